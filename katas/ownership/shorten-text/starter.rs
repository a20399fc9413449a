/// The first `count` characters, or the whole text if it has fewer.
pub fn first_chars(text: &str, count: usize) -> &str {
    todo!()
}

/// The first `limit` characters, and `...` if there were more.
pub fn shorten(text: &str, limit: usize) -> String {
    todo!()
}
