// The stop line is left out, but the lines after it are still printed. Passing
// over a line is not the same as leaving the loop.
use std::io;

pub fn read_until(stop: &str) -> io::Result<()> {
    for line in io::stdin().lines() {
        let line = line?;
        if line != stop {
            println!("{}", line.split_whitespace().rev().collect::<Vec<_>>().join(" "));
        }
    }
    Ok(())
}
