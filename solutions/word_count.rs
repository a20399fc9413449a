use std::process::ExitCode;
use std::{env, fs};

pub fn main() -> ExitCode {
    let names: Vec<String> = env::args().skip(1).collect();
    if names.is_empty() {
        eprintln!("usage: count FILE...");
        return ExitCode::from(2);
    }
    let mut total = 0;
    let mut code = ExitCode::SUCCESS;
    for name in &names {
        match fs::read_to_string(name) {
            Ok(text) => {
                let count = text.split_whitespace().count();
                println!("{count} {name}");
                total += count;
            }
            Err(_) => {
                eprintln!("cannot read {name}");
                code = ExitCode::from(1);
            }
        }
    }
    if names.len() > 1 {
        println!("{total} total");
    }
    code
}
