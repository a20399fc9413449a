// You add 100 for each thing in a parcel. There is one box, however many things
// are in it.

pub trait Weighed {
    fn grams(&self) -> i64;

    fn is_bulky(&self) -> bool {
        self.grams() > 500
    }
}

pub struct Letter(pub i64);

impl Weighed for Letter {
    fn grams(&self) -> i64 {
        10 + 5 * self.0
    }
}

impl<T: Weighed> Weighed for Vec<T> {
    fn grams(&self) -> i64 {
        self.iter().map(|thing| 100 + thing.grams()).sum()
    }
}

pub fn count_bulky<T: Weighed>(things: &[T]) -> usize {
    things.iter().filter(|thing| thing.is_bulky()).count()
}
