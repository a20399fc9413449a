/// The part of the list that lies between its leading and its trailing zeros.
pub fn trim_zeros(numbers: &[i64]) -> &[i64] {
    todo!()
}
