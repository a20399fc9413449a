// Every triple is selected, whatever its tag. A name in a pattern compares
// nothing: it is a new variable that fits any value, and it hides a parameter
// of the same name.

pub fn select_by_tag<K: PartialEq, A, B: Clone>(tag: &K, triples: &[(K, A, B)]) -> Vec<B> {
    triples.iter().map(|(tag, _, value)| value.clone()).collect()
}
