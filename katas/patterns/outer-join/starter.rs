/// One row for each key of either list. Both are sorted by key, with no key twice.
pub fn outer_join<K: Ord + Clone, A: Clone, B: Clone>(
    left: &[(K, A)],
    right: &[(K, B)],
) -> Vec<(K, Option<A>, Option<B>)> {
    todo!()
}
