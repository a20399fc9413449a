pub fn total(xs: &[i64]) -> i64 {
    todo!()
}

pub fn size(xs: &[i64]) -> usize {
    todo!()
}
