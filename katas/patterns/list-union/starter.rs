/// Every item of either list once, in order of first appearance.
pub fn list_union<T: PartialEq + Clone>(xs: &[T], ys: &[T]) -> Vec<T> {
    todo!()
}
