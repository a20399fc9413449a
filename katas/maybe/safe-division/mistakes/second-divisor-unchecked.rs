// Your first division is safe, but the second still crashes on zero. Wrapping a
// result as an optional value does not protect the work that produces it.

pub fn safe_divide(a: i64, b: i64) -> Option<i64> {
    a.checked_div(b)
}

pub fn divide_twice(a: i64, b: i64, c: i64) -> Option<i64> {
    let quotient = safe_divide(a, b)?;
    Some(quotient / c)
}
