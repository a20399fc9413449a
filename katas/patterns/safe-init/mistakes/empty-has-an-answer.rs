// The empty list gets an answer, so a caller cannot tell it from a list of one
// item. Having no last item to remove is different from having nothing left
// afterwards.

pub fn safe_init<T>(xs: &[T]) -> Option<&[T]> {
    Some(&xs[..xs.len().saturating_sub(1)])
}
