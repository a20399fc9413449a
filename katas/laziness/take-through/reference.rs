/// The items up to and including the first that fails `keep`. They may be endless.
pub fn take_through<T>(
    keep: impl Fn(&T) -> bool,
    mut items: impl Iterator<Item = T>,
) -> impl Iterator<Item = T> {
    let mut done = false;
    std::iter::from_fn(move || {
        if done {
            return None;
        }
        let item = items.next()?;
        done = !keep(&item);
        Some(item)
    })
}
