/// `text` with each character of `plain` replaced by the one at the same place in `cipher`.
pub fn encipher(plain: &str, cipher: &str, text: &str) -> String {
    let substitute = |letter| {
        plain.chars().zip(cipher.chars()).find(|&(from, _)| from == letter).map_or(letter, |(_, to)| to)
    };
    text.chars().map(substitute).collect()
}
