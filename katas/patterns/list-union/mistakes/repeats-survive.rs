// Items that the lists share appear once, but repeats within one list survive.
// An item can be a repeat of any earlier item, whichever list that came from.

pub fn list_union<T: PartialEq + Clone>(xs: &[T], ys: &[T]) -> Vec<T> {
    xs.iter().chain(ys.iter().filter(|y| !xs.contains(y))).cloned().collect()
}
