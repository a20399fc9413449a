pub mod machine;
pub mod tokens;

use std::io;

pub fn main() -> io::Result<()> {
    todo!()
}
