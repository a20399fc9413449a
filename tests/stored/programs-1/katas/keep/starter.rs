pub fn pick(wanted: impl Fn(i64) -> bool, xs: &[i64]) -> i64 {
    todo!()
}

pub fn echo() {
    todo!()
}
