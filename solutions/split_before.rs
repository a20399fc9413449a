/// Cuts a list into groups, with a new one at each item for which `is_marker` holds.
pub fn split_before<T: Clone>(is_marker: impl Fn(&T) -> bool, xs: &[T]) -> Vec<Vec<T>> {
    let starts = (0..xs.len()).filter(|&at| at == 0 || is_marker(&xs[at]));
    let edges: Vec<usize> = starts.chain([xs.len()]).collect();
    edges.windows(2).map(|edge| xs[edge[0]..edge[1]].to_vec()).collect()
}
