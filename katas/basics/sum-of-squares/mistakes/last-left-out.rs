// The square of `high` is missing. `low..high` stops just before it, and
// `low..=high` includes it.

pub fn sum_of_squares(low: i64, high: i64) -> i64 {
    let mut total = 0;
    for n in low..high {
        total += n * n;
    }
    total
}
