/// The first number to the power 1, the second to the power 2, and so on.
pub fn rising_powers(numbers: &[i64]) -> Vec<i64> {
    todo!()
}
