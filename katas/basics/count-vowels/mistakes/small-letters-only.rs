// Capital vowels are not counted. 'A' and 'a' are different characters, so you
// have to look for both.

pub fn count_vowels(text: &str) -> usize {
    let mut count = 0;
    for c in text.chars() {
        if "aeiou".contains(c) {
            count += 1;
        }
    }
    count
}
