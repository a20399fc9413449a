/// `text` with each character of `plain` replaced by the one at the same place in `cipher`.
pub fn encipher(plain: &str, cipher: &str, text: &str) -> String {
    todo!()
}
