/// What follows "Hello, ", if the text starts with that.
pub fn name_in(text: &str) -> Option<&str> {
    todo!()
}

/// The name itself, or the first thing that is wrong with it.
pub fn check_name(name: &str) -> Result<String, &'static str> {
    todo!()
}

/// The checked name in a greeting, or the first thing that is wrong.
pub fn validate_greeting(text: &str) -> Result<String, &'static str> {
    todo!()
}
