/// The hour, from 0 to 23, that comes `shift` hours after `hour`.
pub fn clock_hour(hour: i64, shift: i64) -> i64 {
    todo!()
}
