/// The items up to and including the first that fails `keep`. They may be endless.
pub fn take_through<T>(keep: impl Fn(&T) -> bool, items: impl Iterator<Item = T>) -> impl Iterator<Item = T> {
    items.scan(true, move |open, item| {
        let was_open = std::mem::replace(open, keep(&item));
        was_open.then_some(item)
    })
}
