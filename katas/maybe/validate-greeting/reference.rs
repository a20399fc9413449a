/// What follows "Hello, ", if the text starts with that.
pub fn name_in(text: &str) -> Option<&str> {
    text.strip_prefix("Hello, ")
}

/// The name itself, or the first thing that is wrong with it.
pub fn check_name(name: &str) -> Result<String, &'static str> {
    if name.is_empty() {
        Err("no name")
    } else if !name.chars().all(|c| c.is_ascii_alphabetic()) {
        Err("not a letter")
    } else if name.chars().count() > 8 {
        Err("too long")
    } else {
        Ok(name.to_owned())
    }
}

/// The checked name in a greeting, or the first thing that is wrong.
pub fn validate_greeting(text: &str) -> Result<String, &'static str> {
    let name = name_in(text).ok_or("not a greeting")?;
    check_name(name)
}
