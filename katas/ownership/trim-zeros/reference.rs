/// The part of the list that lies between its leading and its trailing zeros.
pub fn trim_zeros(numbers: &[i64]) -> &[i64] {
    let mut start = 0;
    let mut end = numbers.len();
    while start < end && numbers[start] == 0 {
        start += 1;
    }
    while start < end && numbers[end - 1] == 0 {
        end -= 1;
    }
    &numbers[start..end]
}
