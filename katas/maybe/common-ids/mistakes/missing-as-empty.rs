// You treat a missing list as an empty one, and so report that no ids are
// shared. A server that did not answer might have had any ids at all.

pub fn common_ids<T: PartialEq + Clone>(ours: Option<&[T]>, theirs: Option<&[T]>) -> Option<Vec<T>> {
    let (ours, theirs) = (ours.unwrap_or_default(), theirs.unwrap_or_default());
    Some(ours.iter().filter(|id| theirs.contains(id)).cloned().collect())
}
