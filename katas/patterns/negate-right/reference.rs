/// Changes the sign of a success, and leaves a failure as it is.
pub fn negate_right<E>(outcome: Result<i64, E>) -> Result<i64, E> {
    match outcome {
        Ok(n) => Ok(-n),
        Err(reason) => Err(reason),
    }
}
