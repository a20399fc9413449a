/// A value, and the notes that were made on the way to it, oldest first.
pub struct Logged<T> {
    pub value: T,
    pub log: Vec<String>,
}

impl<T> Logged<T> {
    /// The value with nothing to report.
    pub fn unit(value: T) -> Self {
        Self { value, log: vec![] }
    }

    /// Runs `step` on the value, and keeps the notes of both.
    pub fn bind<U>(self, step: impl FnOnce(T) -> Logged<U>) -> Logged<U> {
        let mut next = step(self.value);
        next.log.splice(..0, self.log);
        next
    }
}

/// A log of one message.
pub fn note(message: &str) -> Logged<()> {
    Logged { log: vec![message.into()], ..Logged::unit(()) }
}
