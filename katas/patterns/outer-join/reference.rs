/// One row for each key of either list. Both are sorted by key, with no key twice.
pub fn outer_join<K: Ord + Clone, A: Clone, B: Clone>(
    left: &[(K, A)],
    right: &[(K, B)],
) -> Vec<(K, Option<A>, Option<B>)> {
    let mut left = left.iter().cloned().peekable();
    let mut right = right.iter().cloned().peekable();
    let mut rows = Vec::new();
    loop {
        let key = match (left.peek(), right.peek()) {
            (Some((l, _)), Some((r, _))) => l.min(r).clone(),
            (Some((only, _)), None) | (None, Some((only, _))) => only.clone(),
            (None, None) => return rows,
        };
        // Each side moves on only if it has this key.
        let a = left.next_if(|(k, _)| *k == key).map(|(_, a)| a);
        let b = right.next_if(|(k, _)| *k == key).map(|(_, b)| b);
        rows.push((key, a, b));
    }
}
