pub fn one_digit() -> Parser<i64> {
    Parser::new(|input| {
        let mut chars = input.chars();
        let digit = chars.next()?.to_digit(10)?;
        Some((i64::from(digit), chars.as_str()))
    })
}

pub fn next_chars(count: i64) -> Parser<String> {
    Parser::new(move |input| {
        let mut chars = input.chars();
        let taken = (0..count).map(|_| chars.next()).collect::<Option<String>>()?;
        Some((taken, chars.as_str()))
    })
}

pub fn exactly(wanted: String) -> Parser<String> {
    Parser::new(move |input| Some((wanted.clone(), input.strip_prefix(wanted.as_str())?)))
}
