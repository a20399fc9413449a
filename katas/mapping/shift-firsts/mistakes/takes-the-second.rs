//! You add 8 to the second number of each pair instead of the first. The fields
//! of a tuple are counted from 0.

pub fn shift_firsts(pairs: &[(i64, i64)]) -> Vec<i64> {
    pairs.iter().map(|pair| pair.1 + 8).collect()
}
