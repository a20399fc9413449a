// A text with accents gets dots though nothing was cut off. `len()` counts
// bytes, and the limit is in characters.

pub fn first_chars(text: &str, count: usize) -> &str {
    match text.char_indices().nth(count) {
        Some((at, _)) => &text[..at],
        None => text,
    }
}

pub fn shorten(text: &str, limit: usize) -> String {
    let mut short = first_chars(text, limit).to_string();
    if text.len() > limit {
        short.push_str("...");
    }
    short
}
