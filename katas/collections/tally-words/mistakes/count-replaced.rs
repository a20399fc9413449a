// Every word has the count 1. When a key comes again, `insert` replaces its
// value, and you need to add to it.

use std::collections::BTreeMap;

pub fn tally_words(text: &str) -> BTreeMap<String, usize> {
    let mut counts = BTreeMap::new();
    for word in text.split_whitespace() {
        counts.insert(word.to_lowercase(), 1);
    }
    counts
}
