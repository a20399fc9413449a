//! You keep exactly the strings that should go. A filter's test says which
//! items stay, not which are thrown out.

pub fn odd_lengths(strings: Vec<String>) -> Vec<String> {
    strings.into_iter().filter(|string| string.chars().count() % 2 == 0).collect()
}
