use std::error::Error;
use std::io::{self, Write};

pub fn main() -> Result<(), Box<dyn Error>> {
    todo!()
}
