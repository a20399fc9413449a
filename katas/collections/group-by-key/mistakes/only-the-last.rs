// Each key keeps only its last value. A new pair replaces the key's list, where
// it should add to it.

use std::collections::BTreeMap;

pub fn group_by_key<K: Ord, V>(pairs: Vec<(K, V)>) -> BTreeMap<K, Vec<V>> {
    let mut groups: BTreeMap<K, Vec<V>> = BTreeMap::new();
    for (key, value) in pairs {
        groups.insert(key, vec![value]);
    }
    groups
}
