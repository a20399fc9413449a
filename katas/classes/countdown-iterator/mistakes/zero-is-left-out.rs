// A countdown that reaches 0 ends without it. If 0 stands for "finished", it
// cannot be an item too. Remember the end in some other way.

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
        let current = self.coming.filter(|&n| n > 0)?;
        self.coming = current.checked_sub(self.step);
        Some(current)
    }
}
