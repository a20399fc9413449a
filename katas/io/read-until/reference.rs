use std::io;

/// Prints each line of input with its words in reverse order, until the line `stop`.
pub fn read_until(stop: &str) -> io::Result<()> {
    for line in io::stdin().lines() {
        let line = line?;
        if line == stop {
            break;
        }
        println!("{}", reverse_words(&line));
    }
    Ok(())
}

fn reverse_words(line: &str) -> String {
    line.split_whitespace().rev().collect::<Vec<_>>().join(" ")
}
