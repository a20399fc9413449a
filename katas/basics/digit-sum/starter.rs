/// The sum of the digits of `n`, whatever its sign.
pub fn digit_sum(n: i64) -> i64 {
    todo!()
}
