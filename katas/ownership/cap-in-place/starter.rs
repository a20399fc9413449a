/// Lowers each number above `limit` to it, and says how many there were.
pub fn cap(numbers: &mut [i64], limit: i64) -> usize {
    todo!()
}
