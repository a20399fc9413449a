//! Each number appears twice in your result. A map keeps the length of the
//! list: it is the value of each item that should double.

pub fn double_all(numbers: &[i64]) -> Vec<i64> {
    numbers.iter().flat_map(|&n| [n, n]).collect()
}
