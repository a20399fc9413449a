// This crashes when there is nothing but zeros. The search for another number
// runs off the end of the list, so check the position before you look there.

pub fn trim_zeros(numbers: &[i64]) -> &[i64] {
    let mut start = 0;
    let mut end = numbers.len();
    while end > 0 && numbers[start] == 0 {
        start += 1;
    }
    while start < end && numbers[end - 1] == 0 {
        end -= 1;
    }
    &numbers[start..end]
}
