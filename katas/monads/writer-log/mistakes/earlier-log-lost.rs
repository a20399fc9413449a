// Only the last step's notes survive. A step is given just the value and knows
// nothing of the log so far, so bind has to carry that log forward.

pub struct Logged<T> {
    pub value: T,
    pub log: Vec<String>,
}

impl<T> Logged<T> {
    pub fn unit(value: T) -> Self {
        Logged { value, log: Vec::new() }
    }

    pub fn bind<U>(self, step: impl FnOnce(T) -> Logged<U>) -> Logged<U> {
        step(self.value)
    }
}

pub fn note(message: &str) -> Logged<()> {
    Logged { value: (), log: vec![message.to_owned()] }
}
