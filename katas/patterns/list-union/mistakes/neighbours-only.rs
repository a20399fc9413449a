// Only repeats that stand next to each other are removed, which is all that
// `dedup` does. An equal item may be anywhere earlier in the lists.

pub fn list_union<T: PartialEq + Clone>(xs: &[T], ys: &[T]) -> Vec<T> {
    let mut union = [xs, ys].concat();
    union.dedup();
    union
}
