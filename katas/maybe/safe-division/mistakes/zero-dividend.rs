// You refuse to divide zero by another number. That is a sound division with a
// result; only dividing by zero has none.

pub fn safe_divide(a: i64, b: i64) -> Option<i64> {
    if a == 0 || b == 0 { None } else { Some(a / b) }
}

pub fn divide_twice(a: i64, b: i64, c: i64) -> Option<i64> {
    let quotient = safe_divide(a, b)?;
    safe_divide(quotient, c)
}
