// Your markers end their groups. The cut belongs on the other side of a marker,
// so that it opens a group as a heading does.

pub fn split_before<T: Clone>(is_marker: impl Fn(&T) -> bool, xs: &[T]) -> Vec<Vec<T>> {
    xs.split_inclusive(is_marker).map(<[T]>::to_vec).collect()
}
