pub struct Countdown {
    coming: Option<u32>,
    step: u32,
}

impl Countdown {
    /// Counts down from `start`, by `step` at a time.
    pub fn new(start: u32, step: u32) -> Self {
        Countdown { coming: Some(start), step }
    }
}

impl Iterator for Countdown {
    type Item = u32;

    fn next(&mut self) -> Option<u32> {
        let current = self.coming?;
        self.coming = current.checked_sub(self.step);
        Some(current)
    }
}
