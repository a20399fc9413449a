/// Items from `xs` and `ys` in turn, then the rest of the longer one.
pub fn interleave<T: Clone>(xs: &[T], ys: &[T]) -> Vec<T> {
    let paired = xs.len().min(ys.len());
    let turns = xs.iter().zip(ys).flat_map(|(x, y)| [x, y]);
    turns.chain(&xs[paired..]).chain(&ys[paired..]).cloned().collect()
}
