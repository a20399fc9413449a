pub trait Weighed {
    /// The weight in grams.
    fn grams(&self) -> i64;

    /// Whether it needs special handling.
    fn is_bulky(&self) -> bool {
        todo!()
    }
}

/// A letter of so many sheets.
pub struct Letter(pub i64);

impl Weighed for Letter {
    fn grams(&self) -> i64 {
        todo!()
    }
}

impl<T: Weighed> Weighed for Vec<T> {
    fn grams(&self) -> i64 {
        todo!()
    }
}

/// How many of the things are bulky.
pub fn count_bulky<T: Weighed>(things: &[T]) -> usize {
    todo!()
}
