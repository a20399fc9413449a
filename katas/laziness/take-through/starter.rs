/// The items up to and including the first that fails `keep`. They may be endless.
pub fn take_through<T>(keep: impl Fn(&T) -> bool, items: impl Iterator<Item = T>) -> impl Iterator<Item = T> {
    std::iter::from_fn(move || todo!())
}
