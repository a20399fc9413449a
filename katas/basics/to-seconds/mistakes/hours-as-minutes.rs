// An hour counts as only 60 seconds here. Multiplying hours by 60 gives
// minutes, and those must be multiplied by 60 again.

pub fn to_seconds(hours: i64, minutes: i64, seconds: i64) -> i64 {
    hours * 60 + minutes * 60 + seconds
}
