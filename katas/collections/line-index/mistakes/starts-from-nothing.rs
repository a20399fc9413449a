// Your search never finds a line. It starts from the empty set, and an
// intersection can only make a set smaller. Start from the first word's lines.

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
    let sets = wanted.iter().map(|word| index.get(word).cloned().unwrap_or_default());
    sets.fold(BTreeSet::new(), |found, lines| found.intersection(&lines).copied().collect())
}
