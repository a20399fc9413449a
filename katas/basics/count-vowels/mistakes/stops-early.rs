// You stop at the first character that is no vowel. It adds nothing to the
// count, but there may be more vowels after it.

pub fn count_vowels(text: &str) -> usize {
    let mut count = 0;
    for c in text.chars() {
        if "aeiouAEIOU".contains(c) {
            count += 1;
        } else {
            break;
        }
    }
    count
}
