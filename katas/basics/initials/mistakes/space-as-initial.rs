// A space becomes an initial when it follows another space, or opens the name.
// Only a letter can start a word.

pub fn initials(name: &str) -> String {
    let mut letters = String::new();
    let mut at_start = true;
    for c in name.chars() {
        if at_start {
            letters.push(c.to_ascii_uppercase());
            letters.push('.');
        }
        at_start = c == ' ';
    }
    letters
}
