/// The sum of the squares from `low` to `high`, both included.
pub fn sum_of_squares(low: i64, high: i64) -> i64 {
    let mut total = 0;
    for n in low..=high {
        total += n * n;
    }
    total
}
