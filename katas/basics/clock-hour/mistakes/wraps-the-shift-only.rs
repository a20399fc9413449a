// Your result can pass 23, because only the shift is brought into range. Put
// brackets round the sum, so that you take the remainder of all of it.

pub fn clock_hour(hour: i64, shift: i64) -> i64 {
    hour + shift.rem_euclid(24)
}
