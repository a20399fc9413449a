/// A numerator and a denominator.
#[derive(Clone, Copy, Debug)]
pub struct Fraction(pub i64, pub i64);

impl PartialEq for Fraction {
    fn eq(&self, other: &Self) -> bool {
        todo!()
    }
}
