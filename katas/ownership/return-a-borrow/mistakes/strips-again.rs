// A prefix that comes twice is taken off twice. `trim_start_matches` goes on
// for as long as it can, and you need to cut just once.

pub fn longer<'a>(first: &'a str, second: &'a str) -> &'a str {
    if second.chars().count() > first.chars().count() { second } else { first }
}

pub fn without_prefix<'a>(text: &'a str, prefix: &str) -> &'a str {
    text.trim_start_matches(prefix)
}
