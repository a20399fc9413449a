/// The first `n` items (or all, if there are fewer), and the others.
pub fn split_at<T>(n: usize, xs: &[T]) -> (&[T], &[T]) {
    let cut = n.min(xs.len());
    (&xs[..cut], &xs[cut..])
}
