// You pick the right letters, but leave them as they came. Turn each into a
// capital.

pub fn initials(name: &str) -> String {
    let mut letters = String::new();
    let mut at_start = true;
    for c in name.chars() {
        if at_start && c != ' ' {
            letters.push(c);
            letters.push('.');
        }
        at_start = c == ' ';
    }
    letters
}
