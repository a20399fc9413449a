/// The text with more characters, or the first if they tie.
pub fn longer(first: &str, second: &str) -> &str {
    todo!()
}

/// The text after the prefix, or all of it if it starts otherwise.
pub fn without_prefix(text: &str, prefix: &str) -> &str {
    todo!()
}
