/// The strings that have an odd number of characters, in order.
pub fn odd_lengths(strings: Vec<String>) -> Vec<String> {
    strings.into_iter().filter(|string| string.chars().count() % 2 == 1).collect()
}
