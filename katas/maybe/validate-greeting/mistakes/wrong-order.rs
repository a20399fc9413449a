// A long name with a bad character in it gets "too long" from you. When several
// things are wrong, only the first failure is reported, so the order of your
// checks is part of the answer.

pub fn name_in(text: &str) -> Option<&str> {
    text.strip_prefix("Hello, ")
}

pub fn check_name(name: &str) -> Result<String, &'static str> {
    if name.is_empty() {
        Err("no name")
    } else if name.chars().count() > 8 {
        Err("too long")
    } else if !name.chars().all(|c| c.is_ascii_alphabetic()) {
        Err("not a letter")
    } else {
        Ok(name.to_owned())
    }
}

pub fn validate_greeting(text: &str) -> Result<String, &'static str> {
    let name = name_in(text).ok_or("not a greeting")?;
    check_name(name)
}
