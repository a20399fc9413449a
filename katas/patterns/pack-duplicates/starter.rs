/// Puts each stretch of equal neighbours into a group of its own.
pub fn pack_duplicates<T: PartialEq + Clone>(xs: &[T]) -> Vec<Vec<T>> {
    todo!()
}
