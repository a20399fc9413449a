// This crashes when the input ends before any stop word. There isn't always a
// next line, and running out of them is a normal way to finish, not an error.
use std::io;

pub fn read_until(stop: &str) -> io::Result<()> {
    loop {
        let line = io::stdin().lines().next().unwrap()?;
        if line == stop {
            return Ok(());
        }
        println!("{}", line.split_whitespace().rev().collect::<Vec<_>>().join(" "));
    }
}
