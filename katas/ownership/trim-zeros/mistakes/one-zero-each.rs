// Only one zero is taken from each end. There may be several in a row, so keep
// going until you meet another number.

pub fn trim_zeros(numbers: &[i64]) -> &[i64] {
    let mut start = 0;
    let mut end = numbers.len();
    if start < end && numbers[start] == 0 {
        start += 1;
    }
    if start < end && numbers[end - 1] == 0 {
        end -= 1;
    }
    &numbers[start..end]
}
