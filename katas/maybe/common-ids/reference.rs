/// The ids of `ours` that are also in `theirs`, or `None` if either list is missing.
pub fn common_ids<T: PartialEq + Clone>(ours: Option<&[T]>, theirs: Option<&[T]>) -> Option<Vec<T>> {
    let (ours, theirs) = (ours?, theirs?);
    Some(ours.iter().filter(|id| theirs.contains(id)).cloned().collect())
}
