// The start is missing. You move on first and then return the new number. Keep
// the current one aside, move on, and return the one that you kept.

pub struct Countdown {
    coming: Option<u32>,
    step: u32,
}

impl Countdown {
    pub fn new(start: u32, step: u32) -> Self {
        Countdown { coming: Some(start), step }
    }
}

impl Iterator for Countdown {
    type Item = u32;

    fn next(&mut self) -> Option<u32> {
        let current = self.coming?;
        self.coming = current.checked_sub(self.step);
        self.coming
    }
}
