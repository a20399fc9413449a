// The hours and minutes are right, but the seconds that you were given are
// missing from the total.

pub fn to_seconds(hours: i64, minutes: i64, seconds: i64) -> i64 {
    hours * 3600 + minutes * 60
}
