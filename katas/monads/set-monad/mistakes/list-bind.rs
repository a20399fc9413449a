// This is bind for lists: the steps' results are simply laid end to end.
// Joining two sets that way can leave members out of order, or there twice.

pub struct SortedSet<T>(pub Vec<T>);

impl<T> SortedSet<T> {
    pub fn unit(value: T) -> Self {
        SortedSet(vec![value])
    }

    pub fn bind<U: Ord>(self, step: impl Fn(T) -> SortedSet<U>) -> SortedSet<U> {
        SortedSet(self.0.into_iter().flat_map(|member| step(member).0).collect())
    }
}
