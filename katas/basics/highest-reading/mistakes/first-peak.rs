// You stop as soon as a reading is lower than the one before it. A higher one
// may still come, so look at them all.

pub fn highest_reading(readings: &[i64]) -> i64 {
    let mut best = readings[0];
    for &reading in readings {
        if reading > best {
            best = reading;
        } else if reading < best {
            break;
        }
    }
    best
}
