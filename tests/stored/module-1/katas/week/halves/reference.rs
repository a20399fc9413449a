pub fn half(n: i64) -> i64 {
    n / 2
}
