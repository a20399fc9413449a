/// The total of the numbers, in constant memory.
pub fn strict_sum(numbers: impl Iterator<Item = i64>) -> i64 {
    todo!()
}
