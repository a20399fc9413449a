use super::tokens::Token;

/// The one number that the tokens leave on the stack.
pub fn run(program: &[Token]) -> Result<i64, String> {
    let mut stack = Vec::new();
    for token in program {
        let result = match token {
            Token::Number(number) => *number,
            Token::Plus => pop(&mut stack)? + pop(&mut stack)?,
            Token::Times => pop(&mut stack)? * pop(&mut stack)?,
            Token::Minus => {
                let right = pop(&mut stack)?;
                pop(&mut stack)? - right
            }
        };
        stack.push(result);
    }
    let result = pop(&mut stack)?;
    if stack.is_empty() { Ok(result) } else { Err("too many numbers".to_owned()) }
}

fn pop(stack: &mut Vec<i64>) -> Result<i64, String> {
    stack.pop().ok_or_else(|| "too few numbers".to_owned())
}
