// Fractions such as 1/2 and 2/3 come out equal. Dividing whole numbers drops
// the remainder, so both become 0.

#[derive(Clone, Copy, Debug)]
pub struct Fraction(pub i64, pub i64);

impl PartialEq for Fraction {
    fn eq(&self, other: &Self) -> bool {
        let (Fraction(a, b), Fraction(c, d)) = (self, other);
        a / b == c / d
    }
}
