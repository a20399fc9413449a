//! You are measuring strings in bytes. In UTF-8 a character such as é takes
//! more than one byte, so "café" is five bytes long but has four characters.

pub fn odd_lengths(strings: Vec<String>) -> Vec<String> {
    strings.into_iter().filter(|string| string.len() % 2 == 1).collect()
}
