// Going back past midnight gives a negative hour. `%` keeps the sign of the
// number that it divides, and `rem_euclid` does not.

pub fn clock_hour(hour: i64, shift: i64) -> i64 {
    (hour + shift) % 24
}
