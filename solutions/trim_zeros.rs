pub fn trim_zeros(numbers: &[i64]) -> &[i64] {
    match numbers {
        [0, rest @ ..] | [rest @ .., 0] => trim_zeros(rest),
        _ => numbers,
    }
}
