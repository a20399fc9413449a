// The empty list makes your function panic. It has no last item, and no
// position before its end, so it has to be dealt with before you cut.

/// Every item but the last, or `None` if there is no last item.
pub fn safe_init<T>(xs: &[T]) -> Option<&[T]> {
    Some(&xs[..xs.len() - 1])
}
