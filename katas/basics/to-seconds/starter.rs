/// The whole length of time, in seconds.
pub fn to_seconds(hours: i64, minutes: i64, seconds: i64) -> i64 {
    todo!()
}
