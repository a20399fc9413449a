use std::collections::BTreeMap;

/// The values of each key, in the order in which they came.
pub fn group_by_key<K: Ord, V>(pairs: Vec<(K, V)>) -> BTreeMap<K, Vec<V>> {
    todo!()
}
