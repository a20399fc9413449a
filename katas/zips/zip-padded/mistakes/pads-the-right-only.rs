//! You pad the right list, but stop as soon as the left one ends. Either side
//! may be the shorter.

pub fn zip_padded<A: Clone, B: Clone>(xpad: A, ypad: B, xs: &[A], ys: &[B]) -> Vec<(A, B)> {
    xs.iter().cloned().zip(ys.iter().cloned().chain(std::iter::repeat(ypad))).collect()
}
