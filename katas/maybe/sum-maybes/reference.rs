/// The total of the readings, or `None` if any is missing.
pub fn sum_maybes(readings: &[Option<i64>]) -> Option<i64> {
    readings.iter().try_fold(0, |total, &reading| Some(total + reading?))
}
