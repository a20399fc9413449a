// Your count goes by weight, so it misses the balloons. A type may replace the
// default, so ask each thing whether it is bulky.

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
        100 + self.iter().map(T::grams).sum::<i64>()
    }
}

pub fn count_bulky<T: Weighed>(things: &[T]) -> usize {
    things.iter().filter(|thing| thing.grams() > 500).count()
}
