/// The counter after all the flags, or the first unknown flag.
pub fn flag_counter(flags: &[String]) -> Result<i64, &str> {
    todo!()
}

/// Prints the outcome for the command-line arguments.
pub fn main() {
    todo!()
}
