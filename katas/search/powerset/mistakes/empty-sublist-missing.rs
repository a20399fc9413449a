// The empty sublist is missing. Leaving every item out is one of the outcomes,
// even when there are no items.

pub fn powerset<T: Clone>(xs: &[T]) -> Vec<Vec<T>> {
    let chosen = |bits: usize| (0..xs.len()).filter(|i| bits >> i & 1 == 1).map(|i| xs[i].clone()).collect();
    (1..1 << xs.len()).map(chosen).collect()
}
