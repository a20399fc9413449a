use std::collections::BTreeMap;

/// How often each word appears, in small letters.
pub fn tally_words(text: &str) -> BTreeMap<String, usize> {
    todo!()
}
