// A negative number gives 0, since you stop as soon as the number is not above
// 0. Take off its sign before you begin.

pub fn digit_sum(n: i64) -> i64 {
    let mut rest = n;
    let mut total = 0;
    while rest > 0 {
        total += rest % 10;
        rest /= 10;
    }
    total
}
