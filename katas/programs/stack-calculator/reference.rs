pub mod machine;
pub mod tokens;

use std::io;

pub fn main() -> io::Result<()> {
    for line in io::stdin().lines() {
        match tokens::tokenize(&line?).and_then(|program| machine::run(&program)) {
            Ok(result) => println!("{result}"),
            Err(message) => println!("error: {message}"),
        }
    }
    Ok(())
}
