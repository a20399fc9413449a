// A list of one item loses that item. "A first item and the rest" fits such a
// list too, with an empty rest, and the first pattern that fits is the one that
// is used.

pub fn double_or_tail(xs: &[i64]) -> Vec<i64> {
    match xs {
        [] => Vec::new(),
        [_, rest @ ..] => rest.to_vec(),
        [x] => vec![2 * x],
    }
}
