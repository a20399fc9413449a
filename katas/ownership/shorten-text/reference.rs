/// The first `count` characters, or the whole text if it has fewer.
pub fn first_chars(text: &str, count: usize) -> &str {
    match text.char_indices().nth(count) {
        Some((at, _)) => &text[..at],
        None => text,
    }
}

/// The first `limit` characters, and `...` if there were more.
pub fn shorten(text: &str, limit: usize) -> String {
    let mut short = first_chars(text, limit).to_string();
    if short.len() < text.len() {
        short.push_str("...");
    }
    short
}
