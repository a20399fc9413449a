/// The sum of the throws, or `None` if one of them is a 4.
pub fn exploding_four(throws: &[i64]) -> Option<i64> {
    todo!()
}
