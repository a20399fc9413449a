/// The highest of the readings. There is at least one.
pub fn highest_reading(readings: &[i64]) -> i64 {
    let mut best = readings[0];
    for &reading in readings {
        if reading > best {
            best = reading;
        }
    }
    best
}
