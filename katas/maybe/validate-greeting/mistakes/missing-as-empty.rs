// A text that is no greeting gets "no name" from you, as if it held an empty
// name. The optional step failed, and that failure needs a reason of its own.

pub fn name_in(text: &str) -> Option<&str> {
    text.strip_prefix("Hello, ")
}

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

pub fn validate_greeting(text: &str) -> Result<String, &'static str> {
    let name = name_in(text).unwrap_or("");
    check_name(name)
}
