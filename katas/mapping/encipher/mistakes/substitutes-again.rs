//! A character that was already replaced gets replaced again by a later letter
//! of the alphabet. Decide about each character of the original text just once.

pub fn encipher(plain: &str, cipher: &str, text: &str) -> String {
    plain
        .chars()
        .zip(cipher.chars())
        .fold(text.to_string(), |text, (from, to)| text.replace(from, &to.to_string()))
}
