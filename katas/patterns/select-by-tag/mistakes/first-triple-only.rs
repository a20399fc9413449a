// Only the first triple is looked at. Whether or not it has the tag, the rest
// of the list may hold more that do.

pub fn select_by_tag<K: PartialEq, A, B: Clone>(tag: &K, triples: &[(K, A, B)]) -> Vec<B> {
    match triples {
        [(key, _, value), ..] => (key == tag).then(|| value.clone()).into_iter().collect(),
        [] => Vec::new(),
    }
}
