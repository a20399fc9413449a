pub fn total(xs: &[i64]) -> i64 {
    xs.iter().sum()
}

pub fn size(xs: &[i64]) -> usize {
    xs.len()
}
