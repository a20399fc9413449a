/// The content of item `n`, or the placeholder if there is none.
pub fn pick_or_missing<T: Clone>(placeholder: T, n: usize, items: &[Option<T>]) -> T {
    todo!()
}
