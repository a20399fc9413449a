/// Prints each string on a line of its own.
pub fn print_lines(texts: &[String]) {
    let page: String = texts.iter().flat_map(|text| [text, "\n"]).collect();
    print!("{page}");
}
