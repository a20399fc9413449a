use std::process::ExitCode;
use std::{env, fs};

pub fn main() -> ExitCode {
    todo!()
}
