// Your prompt is printed, but not yet shown when the program starts to wait.
// Output is held back until a line is complete, so flush it after the prompt.

use std::cmp::Ordering;
use std::error::Error;
use std::io::{self, Write};

pub fn main() -> Result<(), Box<dyn Error>> {
    let secret: i64 = std::env::args().nth(1).ok_or("no secret number")?.parse()?;
    let mut tries = 0;
    loop {
        print!("Guess: ");
        let mut line = String::new();
        if io::stdin().read_line(&mut line)? == 0 {
            println!("\nThe number was {secret}.");
            return Ok(());
        }
        let Ok(guess) = line.trim().parse::<i64>() else {
            println!("That is no number.");
            continue;
        };
        tries += 1;
        match guess.cmp(&secret) {
            Ordering::Less => println!("Too low."),
            Ordering::Greater => println!("Too high."),
            Ordering::Equal => {
                println!("Right, in {tries} {}.", if tries == 1 { "try" } else { "tries" });
                return Ok(());
            }
        }
    }
}
