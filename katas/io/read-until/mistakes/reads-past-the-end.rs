// This never finishes when the input ends before any stop word. At the end,
// `read_line` does not fail: it succeeds in reading nothing, as often as you
// ask.

use std::io;

/// Prints each line of input with its words in reverse order, until the line `stop`.
pub fn read_until(stop: &str) -> io::Result<()> {
    loop {
        let mut line = String::new();
        io::stdin().read_line(&mut line)?;
        if line.trim_end_matches('\n') == stop {
            return Ok(());
        }
        println!("{}", line.split_whitespace().rev().collect::<Vec<_>>().join(" "));
    }
}
