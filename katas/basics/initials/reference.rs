/// The capital first letter of each word, each with a dot after it.
pub fn initials(name: &str) -> String {
    let mut letters = String::new();
    let mut at_start = true;
    for c in name.chars() {
        if at_start && c != ' ' {
            letters.push(c.to_ascii_uppercase());
            letters.push('.');
        }
        at_start = c == ' ';
    }
    letters
}
