pub struct Countdown {
    // What does it need to remember between two calls of `next`?
}

impl Countdown {
    /// Counts down from `start`, by `step` at a time.
    pub fn new(start: u32, step: u32) -> Self {
        todo!()
    }
}

impl Iterator for Countdown {
    type Item = u32;

    fn next(&mut self) -> Option<u32> {
        todo!()
    }
}
