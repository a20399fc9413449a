// The first part has one item too many. `n` is how many items it holds, not the
// position of its last item.

pub fn split_at<T>(n: usize, xs: &[T]) -> (&[T], &[T]) {
    let cut = (n + 1).min(xs.len());
    (&xs[..cut], &xs[cut..])
}
