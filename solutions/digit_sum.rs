pub fn digit_sum(n: i64) -> i64 {
    n.to_string().chars().filter_map(|c| c.to_digit(10)).map(i64::from).sum()
}
