/// The sum of the digits of `n`, whatever its sign.
pub fn digit_sum(n: i64) -> i64 {
    let mut rest = n.abs();
    let mut total = 0;
    while rest > 0 {
        total += rest % 10;
        rest /= 10;
    }
    total
}
