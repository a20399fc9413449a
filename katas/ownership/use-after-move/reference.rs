fn shout(mut text: String) -> String {
    text.push('!');
    text
}

/// The text with `!` added, and how many characters it had before.
pub fn shout_and_count(text: String) -> (String, usize) {
    let count = text.chars().count();
    let loud = shout(text);
    (loud, count)
}
