//! You pad the left list, but stop as soon as the right one ends. Either side
//! may be the shorter.

pub fn zip_padded<A: Clone, B: Clone>(xpad: A, ypad: B, xs: &[A], ys: &[B]) -> Vec<(A, B)> {
    xs.iter().cloned().chain(std::iter::repeat(xpad)).zip(ys.iter().cloned()).collect()
}
