/// Items from `xs` and `ys` in turn, then the rest of the longer one.
pub fn interleave<T: Clone>(xs: &[T], ys: &[T]) -> Vec<T> {
    todo!()
}
