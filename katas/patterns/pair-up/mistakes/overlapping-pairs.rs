// Your pairs overlap: the second item of one is also the first of the next.
// Making a pair uses up both of its items, so look at where the next step
// starts.

pub fn pair_up<T: Clone>(xs: &[T]) -> Vec<(T, T)> {
    match xs {
        [a, b, ..] => [vec![(a.clone(), b.clone())], pair_up(&xs[1..])].concat(),
        _ => Vec::new(),
    }
}

pub fn unpair<T: Clone>(pairs: &[(T, T)]) -> Vec<T> {
    pairs.iter().cloned().flat_map(|(a, b)| [a, b]).collect()
}
