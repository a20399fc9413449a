// You return only the last square. Each turn of the loop replaces the total,
// where it should add to it.

pub fn sum_of_squares(low: i64, high: i64) -> i64 {
    let mut total = 0;
    for n in low..=high {
        total = n * n;
    }
    total
}
