pub trait Weighed {
    /// The weight in grams.
    fn grams(&self) -> i64;

    /// Whether it needs special handling.
    fn is_bulky(&self) -> bool {
        self.grams() > 500
    }
}

/// A letter of so many sheets.
pub struct Letter(pub i64);

impl Weighed for Letter {
    fn grams(&self) -> i64 {
        10 + 5 * self.0
    }
}

impl<T: Weighed> Weighed for Vec<T> {
    fn grams(&self) -> i64 {
        100 + self.iter().map(T::grams).sum::<i64>()
    }
}

/// How many of the things are bulky.
pub fn count_bulky<T: Weighed>(things: &[T]) -> usize {
    things.iter().filter(|thing| thing.is_bulky()).count()
}
