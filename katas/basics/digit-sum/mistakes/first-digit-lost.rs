// The first digit is never added. You stop when one digit is left, but that one
// counts too.

pub fn digit_sum(n: i64) -> i64 {
    let mut rest = n.abs();
    let mut total = 0;
    while rest >= 10 {
        total += rest % 10;
        rest /= 10;
    }
    total
}
