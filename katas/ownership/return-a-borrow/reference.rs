/// The text with more characters, or the first if they tie.
pub fn longer<'a>(first: &'a str, second: &'a str) -> &'a str {
    if second.chars().count() > first.chars().count() { second } else { first }
}

/// The text after the prefix, or all of it if it starts otherwise.
pub fn without_prefix<'a>(text: &'a str, prefix: &str) -> &'a str {
    text.strip_prefix(prefix).unwrap_or(text)
}
