use std::fmt::{Display, Formatter, Result};

pub struct Money(i64);

impl Display for Money {
    fn fmt(&self, f: &mut Formatter) -> Result {
        let digits = format!("{:03}", self.0.unsigned_abs());
        let (dollars, cents) = digits.split_at(digits.len() - 2);
        if self.0.is_negative() {
            f.write_str("-")?;
        }
        write!(f, "${dollars}.{cents}")
    }
}
