/// Prints each string on a line of its own.
pub fn print_lines(texts: &[String]) {
    todo!()
}
