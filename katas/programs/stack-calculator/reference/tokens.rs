#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token {
    Number(i64),
    Plus,
    Minus,
    Times,
}

/// The tokens of one line.
pub fn tokenize(line: &str) -> Result<Vec<Token>, String> {
    line.split_whitespace().map(token).collect()
}

fn token(word: &str) -> Result<Token, String> {
    match word {
        "+" => Ok(Token::Plus),
        "-" => Ok(Token::Minus),
        "*" => Ok(Token::Times),
        _ => word.parse().map(Token::Number).map_err(|_| format!("unknown word: {word}")),
    }
}
