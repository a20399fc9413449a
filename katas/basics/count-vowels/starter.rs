/// How many of the characters are vowels.
pub fn count_vowels(text: &str) -> usize {
    todo!()
}
