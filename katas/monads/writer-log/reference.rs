/// A value, and the notes that were made on the way to it, oldest first.
pub struct Logged<T> {
    pub value: T,
    pub log: Vec<String>,
}

impl<T> Logged<T> {
    /// The value with nothing to report.
    pub fn unit(value: T) -> Self {
        Logged { value, log: Vec::new() }
    }

    /// Runs `step` on the value, and keeps the notes of both.
    pub fn bind<U>(self, step: impl FnOnce(T) -> Logged<U>) -> Logged<U> {
        let next = step(self.value);
        let mut log = self.log;
        log.extend(next.log);
        Logged { value: next.value, log }
    }
}

/// A log of one message.
pub fn note(message: &str) -> Logged<()> {
    Logged { value: (), log: vec![message.to_owned()] }
}
