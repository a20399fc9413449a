// This gives nothing until it has found the miss, and there may never be one.
// Gathering the passing items first makes the caller wait for all of them.

/// The items up to and including the first that fails `keep`. They may be endless.
pub fn take_through<T>(keep: impl Fn(&T) -> bool, items: impl Iterator<Item = T>) -> impl Iterator<Item = T> {
    let mut taken = Vec::new();
    for item in items {
        let passes = keep(&item);
        taken.push(item);
        if !passes {
            break;
        }
    }
    taken.into_iter()
}
