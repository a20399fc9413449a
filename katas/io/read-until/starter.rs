use std::io;

/// Prints each line of input with its words in reverse order, until the line `stop`.
pub fn read_until(stop: &str) -> io::Result<()> {
    todo!()
}
