// Your rows stop as soon as one list runs out. The keys that are left in the
// other list have no partner, but each still gets a row.

pub fn outer_join<K: Ord + Clone, A: Clone, B: Clone>(
    left: &[(K, A)],
    right: &[(K, B)],
) -> Vec<(K, Option<A>, Option<B>)> {
    let (mut left, mut right) = (left, right);
    let mut rows = Vec::new();
    while let ([(l, a), left_rest @ ..], [(r, b), right_rest @ ..]) = (left, right) {
        rows.push((l.min(r).clone(), (l <= r).then(|| a.clone()), (r <= l).then(|| b.clone())));
        if l <= r {
            left = left_rest;
        }
        if r <= l {
            right = right_rest;
        }
    }
    rows
}
