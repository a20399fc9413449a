// You give only unbroken stretches of the list. A sublist may skip items in the
// middle, because each item is in or out whatever its neighbours are.

pub fn powerset<T: Clone>(xs: &[T]) -> Vec<Vec<T>> {
    let stretches = (1..=xs.len()).flat_map(|length| xs.windows(length)).map(<[T]>::to_vec);
    stretches.chain([Vec::new()]).collect()
}
