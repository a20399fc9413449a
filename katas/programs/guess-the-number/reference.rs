use std::cmp::Ordering;
use std::error::Error;
use std::io::{self, Write};

pub fn main() -> Result<(), Box<dyn Error>> {
    let secret: i64 = std::env::args().nth(1).ok_or("no secret number")?.parse()?;
    let mut tries = 0;
    loop {
        print!("Guess: ");
        io::stdout().flush()?;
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
