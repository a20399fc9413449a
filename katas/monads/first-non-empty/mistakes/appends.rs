// You join the two lists. That is a lawful monoid, but not this one: a choice
// keeps one list whole and drops the other.

pub struct Choice<T>(pub Vec<T>);

impl<T> Choice<T> {
    pub fn neutral() -> Self {
        Choice(Vec::new())
    }

    pub fn or(self, other: Self) -> Self {
        Choice(self.0.into_iter().chain(other.0).collect())
    }
}

pub fn first_non_empty<T>(lists: Vec<Vec<T>>) -> Vec<T> {
    lists.into_iter().map(Choice).fold(Choice::neutral(), Choice::or).0
}
