#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Inches(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Height {
    pub feet: u32,
    pub inches: u32,
}

impl From<Inches> for Height {
    fn from(length: Inches) -> Self {
        todo!()
    }
}

impl From<Height> for Inches {
    fn from(height: Height) -> Self {
        todo!()
    }
}

/// How far apart the two lengths are.
pub fn gap(a: impl Into<Inches>, b: impl Into<Inches>) -> Inches {
    todo!()
}
