use std::io;

/// Prints each line of input with its words in reverse order, until the line `stop`.
pub fn read_until(stop: &str) -> io::Result<()> {
    let mut buffer = String::new();
    while io::stdin().read_line(&mut buffer)? > 0 {
        let line = buffer.strip_suffix('\n').unwrap_or(&buffer);
        if line == stop {
            break;
        }
        let mut words: Vec<&str> = line.split([' ', '\t']).filter(|word| !word.is_empty()).collect();
        words.reverse();
        println!("{}", words.join(" "));
        buffer.clear();
    }
    Ok(())
}
