/// The number that is in the middle when the three are sorted.
pub fn middle_number(a: i64, b: i64, c: i64) -> i64 {
    todo!()
}
