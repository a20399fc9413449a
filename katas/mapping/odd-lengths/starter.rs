/// The strings that have an odd number of characters, in order.
pub fn odd_lengths(strings: Vec<String>) -> Vec<String> {
    todo!()
}
