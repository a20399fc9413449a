/// `a / b` rounded towards zero, or `None` if `b` is zero.
pub fn safe_divide(a: i64, b: i64) -> Option<i64> {
    todo!()
}

/// `(a / b) / c`, or `None` if either divisor is zero.
pub fn divide_twice(a: i64, b: i64, c: i64) -> Option<i64> {
    todo!()
}
