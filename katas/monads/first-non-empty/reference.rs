/// A list that gives way to another only when it is empty.
pub struct Choice<T>(pub Vec<T>);

impl<T> Choice<T> {
    /// The choice that changes nothing, on either side of `or`.
    pub fn neutral() -> Self {
        Choice(Vec::new())
    }

    /// This choice unless it is empty, and otherwise `other`.
    pub fn or(self, other: Self) -> Self {
        if self.0.is_empty() { other } else { self }
    }
}

/// The first list that has an item, or an empty list.
pub fn first_non_empty<T>(lists: Vec<Vec<T>>) -> Vec<T> {
    lists.into_iter().map(Choice).fold(Choice::neutral(), Choice::or).0
}
