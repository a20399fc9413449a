// A position past the end makes your function panic. A range does not shrink to
// fit its slice, so the list may be too short for the cut that was asked for.

pub fn split_at<T>(n: usize, xs: &[T]) -> (&[T], &[T]) {
    (&xs[..n], &xs[n..])
}
