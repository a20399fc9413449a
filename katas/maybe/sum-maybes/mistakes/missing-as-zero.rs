// You count a missing reading as if it were 0. But nobody knows what that
// reading was, so nobody knows the total either.

pub fn sum_maybes(readings: &[Option<i64>]) -> Option<i64> {
    readings.iter().try_fold(0, |total, &reading| Some(total + reading.unwrap_or(0)))
}
