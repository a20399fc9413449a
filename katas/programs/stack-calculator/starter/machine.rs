use super::tokens::Token;

/// The one number that the tokens leave on the stack.
pub fn run(program: &[Token]) -> Result<i64, String> {
    todo!()
}
