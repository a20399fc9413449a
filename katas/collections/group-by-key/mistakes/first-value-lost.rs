// The first value of each key is missing. When a key is new you give it an
// empty list, but the value has to go into that list too.

use std::collections::BTreeMap;

pub fn group_by_key<K: Ord, V>(pairs: Vec<(K, V)>) -> BTreeMap<K, Vec<V>> {
    let mut groups: BTreeMap<K, Vec<V>> = BTreeMap::new();
    for (key, value) in pairs {
        groups.entry(key).and_modify(|group| group.push(value)).or_default();
    }
    groups
}
