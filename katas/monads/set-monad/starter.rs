/// The members, in ascending order and without repeats.
pub struct SortedSet<T>(pub Vec<T>);

impl<T> SortedSet<T> {
    /// The set whose only member is `value`.
    pub fn unit(value: T) -> Self {
        todo!()
    }

    /// The union of the sets that `step` gives for the members.
    pub fn bind<U: Ord>(self, step: impl Fn(T) -> SortedSet<U>) -> SortedSet<U> {
        todo!()
    }
}
