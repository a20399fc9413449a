/// The members, in ascending order and without repeats.
pub struct SortedSet<T>(pub Vec<T>);

impl<T> SortedSet<T> {
    /// The set whose only member is `value`.
    pub fn unit(value: T) -> Self {
        SortedSet(vec![value])
    }

    /// The union of the sets that `step` gives for the members.
    pub fn bind<U: Ord>(self, step: impl Fn(T) -> SortedSet<U>) -> SortedSet<U> {
        let mut members: Vec<U> = self.0.into_iter().flat_map(|member| step(member).0).collect();
        members.sort();
        members.dedup();
        SortedSet(members)
    }
}
