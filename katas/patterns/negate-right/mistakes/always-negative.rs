// A negative number stays negative. To negate is to change the sign, whichever
// it was.

pub fn negate_right<E>(outcome: Result<i64, E>) -> Result<i64, E> {
    outcome.map(|n| -n.abs())
}
