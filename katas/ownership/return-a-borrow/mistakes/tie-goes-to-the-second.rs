// When both texts are as long, you return the second. It should win only if it
// is really longer.

pub fn longer<'a>(first: &'a str, second: &'a str) -> &'a str {
    if second.chars().count() >= first.chars().count() { second } else { first }
}

pub fn without_prefix<'a>(text: &'a str, prefix: &str) -> &'a str {
    text.strip_prefix(prefix).unwrap_or(text)
}
