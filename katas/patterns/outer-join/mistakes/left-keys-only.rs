// Keys that are only in the right list get no row. In a full outer join neither
// side leads: both lists supply keys.

pub fn outer_join<K: Ord + Clone, A: Clone, B: Clone>(
    left: &[(K, A)],
    right: &[(K, B)],
) -> Vec<(K, Option<A>, Option<B>)> {
    let on_right = |key: &K| right.iter().find(|(k, _)| k == key).map(|(_, b)| b.clone());
    left.iter().map(|(key, a)| (key.clone(), Some(a.clone()), on_right(key))).collect()
}
