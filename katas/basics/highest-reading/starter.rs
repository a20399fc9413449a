/// The highest of the readings. There is at least one.
pub fn highest_reading(readings: &[i64]) -> i64 {
    todo!()
}
