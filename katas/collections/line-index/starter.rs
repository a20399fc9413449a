use std::collections::{BTreeMap, BTreeSet};

pub type Index = BTreeMap<String, BTreeSet<usize>>;

/// For each word, the numbers of the lines that it is on.
pub fn build_index(lines: &[String]) -> Index {
    todo!()
}

/// The numbers of the lines that hold all the wanted words.
pub fn search(index: &Index, wanted: &[String]) -> BTreeSet<usize> {
    todo!()
}
