// When both lists have items, you choose the right one. The right one is only a
// fallback, for when the left has nothing to offer.

pub struct Choice<T>(pub Vec<T>);

impl<T> Choice<T> {
    pub fn neutral() -> Self {
        Choice(Vec::new())
    }

    pub fn or(self, other: Self) -> Self {
        if other.0.is_empty() { self } else { other }
    }
}

pub fn first_non_empty<T>(lists: Vec<Vec<T>>) -> Vec<T> {
    lists.into_iter().map(Choice).fold(Choice::neutral(), Choice::or).0
}
