use std::collections::{BTreeMap, BTreeSet};

pub type Index = BTreeMap<String, BTreeSet<usize>>;

/// For each word, the numbers of the lines that it is on.
pub fn build_index(lines: &[String]) -> Index {
    let mut index = Index::new();
    for (number, line) in (1..).zip(lines) {
        for word in line.split_whitespace() {
            index.entry(word.to_owned()).or_default().insert(number);
        }
    }
    index
}

/// The numbers of the lines that hold all the wanted words.
pub fn search(index: &Index, wanted: &[String]) -> BTreeSet<usize> {
    let sets = wanted.iter().map(|word| index.get(word).cloned().unwrap_or_default());
    sets.reduce(|found, lines| found.intersection(&lines).copied().collect()).unwrap_or_default()
}
