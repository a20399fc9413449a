// A failure makes your function crash. A failure is an ordinary value, and it
// is not passed on by itself: your code has to say what becomes of it.

pub fn negate_right<E>(outcome: Result<i64, E>) -> Result<i64, E> {
    let n = outcome.ok().unwrap();
    Ok(-n)
}
