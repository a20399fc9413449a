// Your result is in order, but a value that is reached from two members appears
// twice. No single step repeats a value; their results can still overlap.

pub struct SortedSet<T>(pub Vec<T>);

impl<T> SortedSet<T> {
    pub fn unit(value: T) -> Self {
        SortedSet(vec![value])
    }

    pub fn bind<U: Ord>(self, step: impl Fn(T) -> SortedSet<U>) -> SortedSet<U> {
        let mut members: Vec<U> = self.0.into_iter().flat_map(|member| step(member).0).collect();
        members.sort();
        SortedSet(members)
    }
}
