use std::iter::from_fn;

/// The sums of the first evens, the second evens and so on, then the evens left over.
pub fn add_evens(xs: &[i64], ys: &[i64]) -> Vec<i64> {
    let (mut xs, mut ys) = (evens(xs), evens(ys));
    from_fn(|| match (xs.next(), ys.next()) {
        (Some(x), Some(y)) => Some(x + y),
        (x, y) => x.or(y),
    })
    .collect()
}

fn evens(numbers: &[i64]) -> impl Iterator<Item = i64> {
    numbers.iter().copied().filter(|n| n % 2 == 0)
}
