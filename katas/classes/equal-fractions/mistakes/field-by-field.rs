// You compare numerator with numerator and denominator with denominator. One
// number has many spellings: 1/2 and 2/4 differ in both fields.

#[derive(Clone, Copy, Debug)]
pub struct Fraction(pub i64, pub i64);

impl PartialEq for Fraction {
    fn eq(&self, other: &Self) -> bool {
        let (Fraction(a, b), Fraction(c, d)) = (self, other);
        a == c && b == d
    }
}
