/// `a / b` rounded towards zero, or `None` if `b` is zero.
pub fn safe_divide(a: i64, b: i64) -> Option<i64> {
    a.checked_div(b)
}

/// `(a / b) / c`, or `None` if either divisor is zero.
pub fn divide_twice(a: i64, b: i64, c: i64) -> Option<i64> {
    let quotient = safe_divide(a, b)?;
    safe_divide(quotient, c)
}
