// You find the right ids, but in the order of the second list. The list that
// you walk through decides the order; the other is only for looking up.

pub fn common_ids<T: PartialEq + Clone>(ours: Option<&[T]>, theirs: Option<&[T]>) -> Option<Vec<T>> {
    let (ours, theirs) = (ours?, theirs?);
    Some(theirs.iter().filter(|id| ours.contains(id)).cloned().collect())
}
