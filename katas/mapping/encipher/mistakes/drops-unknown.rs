//! Characters that are not in the plain alphabet vanish from your result. A
//! search that finds nothing still has to yield a character.

pub fn encipher(plain: &str, cipher: &str, text: &str) -> String {
    text.chars()
        .filter_map(|letter| plain.chars().zip(cipher.chars()).find(|&(from, _)| from == letter))
        .map(|(_, to)| to)
        .collect()
}
