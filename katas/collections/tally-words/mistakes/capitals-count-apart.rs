// "The" and "the" are different keys in your map. Turn each word into small
// letters before you look it up.

use std::collections::BTreeMap;

pub fn tally_words(text: &str) -> BTreeMap<String, usize> {
    let mut counts = BTreeMap::new();
    for word in text.split_whitespace() {
        *counts.entry(word.to_string()).or_insert(0) += 1;
    }
    counts
}
