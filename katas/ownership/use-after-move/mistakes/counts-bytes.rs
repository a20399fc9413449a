// The count is too high for a text with accents. `len` counts bytes, and a
// character such as é takes more than one.

fn shout(mut text: String) -> String {
    text.push('!');
    text
}

pub fn shout_and_count(text: String) -> (String, usize) {
    let count = text.len();
    let loud = shout(text);
    (loud, count)
}
