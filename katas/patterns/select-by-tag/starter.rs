/// The third field of every triple whose first field equals `tag`.
pub fn select_by_tag<K: PartialEq, A, B: Clone>(tag: &K, triples: &[(K, A, B)]) -> Vec<B> {
    todo!()
}
