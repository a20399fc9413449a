/// The first number of each pair, plus 8.
pub fn shift_firsts(pairs: &[(i64, i64)]) -> Vec<i64> {
    todo!()
}
