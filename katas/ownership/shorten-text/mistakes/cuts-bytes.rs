// You cut after `count` bytes. A character such as é takes more than one, so
// the cut comes too early, or panics in the middle of it.

pub fn first_chars(text: &str, count: usize) -> &str {
    &text[..count.min(text.len())]
}

pub fn shorten(text: &str, limit: usize) -> String {
    let mut short = first_chars(text, limit).to_string();
    if short.len() < text.len() {
        short.push_str("...");
    }
    short
}
