// Your program stops at the first line that has an error. Each line stands
// alone: print its error, and go on with the next.

pub mod machine;
pub mod tokens;

use std::io;

pub fn main() -> io::Result<()> {
    for line in io::stdin().lines() {
        match tokens::tokenize(&line?).and_then(|program| machine::run(&program)) {
            Ok(result) => println!("{result}"),
            Err(message) => {
                println!("error: {message}");
                break;
            }
        }
    }
    Ok(())
}
