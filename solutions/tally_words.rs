use std::collections::BTreeMap;

pub fn tally_words(text: &str) -> BTreeMap<String, usize> {
    let small = text.to_ascii_lowercase();
    let mut words: Vec<&str> = small.split_ascii_whitespace().collect();
    words.sort_unstable();
    words.chunk_by(PartialEq::eq).map(|same| (same[0].to_owned(), same.len())).collect()
}
