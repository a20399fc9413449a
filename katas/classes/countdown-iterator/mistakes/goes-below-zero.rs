// This crashes on the last number. It is still to be returned, but the one
// after it would be below 0, which a `u32` cannot hold.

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
        self.coming = Some(current - self.step);
        Some(current)
    }
}
