/// A flag for each item, true only at the first item that passes `test`.
pub fn first_match_only<T>(test: impl Fn(&T) -> bool, items: &[T]) -> Vec<bool> {
    todo!()
}
