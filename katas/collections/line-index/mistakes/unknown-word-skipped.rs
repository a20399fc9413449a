// Your search passes over a word that is not in the index. No line holds that
// word, so no line holds them all.

use std::collections::{BTreeMap, BTreeSet};

pub type Index = BTreeMap<String, BTreeSet<usize>>;

pub fn build_index(lines: &[String]) -> Index {
    let mut index = Index::new();
    for (number, line) in (1..).zip(lines) {
        for word in line.split_whitespace() {
            index.entry(word.to_owned()).or_default().insert(number);
        }
    }
    index
}

pub fn search(index: &Index, wanted: &[String]) -> BTreeSet<usize> {
    let sets = wanted.iter().filter_map(|word| index.get(word).cloned());
    sets.reduce(|found, lines| found.intersection(&lines).copied().collect()).unwrap_or_default()
}
