// You never give a total. One missing value makes the whole sum missing, and
// that is as true of the value that you start from as of any reading.

/// The total of the readings, or `None` if any is missing.
pub fn sum_maybes(readings: &[Option<i64>]) -> Option<i64> {
    readings.iter().fold(None, |total, &reading| Some(total? + reading?))
}
