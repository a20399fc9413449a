// Your `Height` has the right feet, but still all of the inches. Keep only
// those that are left over.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Inches(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Height {
    pub feet: u32,
    pub inches: u32,
}

impl From<Inches> for Height {
    fn from(length: Inches) -> Self {
        Height { feet: length.0 / 12, inches: length.0 }
    }
}

impl From<Height> for Inches {
    fn from(height: Height) -> Self {
        Inches(height.feet * 12 + height.inches)
    }
}

pub fn gap(a: impl Into<Inches>, b: impl Into<Inches>) -> Inches {
    let (Inches(a), Inches(b)) = (a.into(), b.into());
    Inches(a.abs_diff(b))
}
