// The empty list prints an empty line. Putting newlines between the strings and
// one more at the end is not the same as ending each string with one.

/// Prints each string on a line of its own.
pub fn print_lines(texts: &[String]) {
    println!("{}", texts.join("\n"));
}
