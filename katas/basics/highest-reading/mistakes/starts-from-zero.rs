// When every reading is below zero you return 0, which is not in the list.
// Start from a real reading.

pub fn highest_reading(readings: &[i64]) -> i64 {
    let mut best = 0;
    for &reading in readings {
        if reading > best {
            best = reading;
        }
    }
    best
}
