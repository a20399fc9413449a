// Nothing is printed. If the printing is inside `map`, it never happens: an
// iterator does no work until something consumes it.
pub fn print_lines(texts: &[String]) {
    let _ = texts.iter().map(|text| println!("{text}"));
}
