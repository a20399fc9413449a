/// Reads up to each stop in turn, and gives the pieces and what is left.
fn read_each<'a>(text: &'a str, stops: &[char]) -> (Vec<&'a str>, &'a str) {
    let mut reader = Reader::new(text);
    let pieces = stops.iter().map(|&stop| reader.read_until(stop)).collect();
    (pieces, reader.rest())
}
