/// The third field of every triple whose first field equals `tag`.
pub fn select_by_tag<K: PartialEq, A, B: Clone>(tag: &K, triples: &[(K, A, B)]) -> Vec<B> {
    triples.iter().filter(|(key, _, _)| key == tag).map(|(_, _, value)| value.clone()).collect()
}
