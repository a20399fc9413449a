// Two fractions that are very close come out equal. A float keeps only about 16
// digits. Stay with whole numbers, and multiply where you would divide.

#[derive(Clone, Copy, Debug)]
pub struct Fraction(pub i64, pub i64);

impl PartialEq for Fraction {
    fn eq(&self, other: &Self) -> bool {
        let (Fraction(a, b), Fraction(c, d)) = (self, other);
        *a as f64 / *b as f64 == *c as f64 / *d as f64
    }
}
