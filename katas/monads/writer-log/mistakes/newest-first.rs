// All the notes are there, but each step's notes come before the earlier ones.
// That obeys the laws, yet the log should read in the order that things
// happened.

pub struct Logged<T> {
    pub value: T,
    pub log: Vec<String>,
}

impl<T> Logged<T> {
    pub fn unit(value: T) -> Self {
        Logged { value, log: Vec::new() }
    }

    pub fn bind<U>(self, step: impl FnOnce(T) -> Logged<U>) -> Logged<U> {
        let next = step(self.value);
        let mut log = next.log;
        log.extend(self.log);
        Logged { value: next.value, log }
    }
}

pub fn note(message: &str) -> Logged<()> {
    Logged { value: (), log: vec![message.to_owned()] }
}
