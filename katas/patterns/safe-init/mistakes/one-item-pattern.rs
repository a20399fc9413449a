// Only a list of exactly one item gets an answer. As a pattern, one name in
// square brackets fits just such a list, although the same brackets in a type
// mean a list of any length.

pub fn safe_init<T>(xs: &[T]) -> Option<&[T]> {
    match xs {
        [_items] => Some(&xs[..xs.len() - 1]),
        _ => None,
    }
}
