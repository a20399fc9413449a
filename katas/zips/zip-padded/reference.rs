use std::iter::repeat;

/// Pairs up `xs` and `ys` to the end of the longer, filling the shorter with its pad.
pub fn zip_padded<A: Clone, B: Clone>(xpad: A, ypad: B, xs: &[A], ys: &[B]) -> Vec<(A, B)> {
    let lefts = xs.iter().cloned().chain(repeat(xpad));
    let rights = ys.iter().cloned().chain(repeat(ypad));
    lefts.zip(rights).take(xs.len().max(ys.len())).collect()
}
