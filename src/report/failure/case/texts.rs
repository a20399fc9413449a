//! How a text differs from what a case expects of it.

use crate::course::Text;
use crate::language_id::Language;
use crate::report::failure::diff::{diff_lines, shortened};
use crate::report::text::style::{BAD, paint};
use crate::report::text::{broken, excerpt, fits, stack};
use crate::value::{Value, show};

const TEXT_LINES: usize = 12;

/// A text that a case judges.
pub struct Judged<'a> {
    /// Such as "the output".
    pub name: &'a str,
    /// How the solution made it, such as "printed".
    pub verb: &'a str,
    pub expected: &'a Text,
    pub actual: &'a str,
    pub language: Language,
}

pub fn quoted(text: &str, language: Language, width: usize) -> String {
    shortened(&Value::String(text.to_owned()), language, width)
}

/// Such as `"7\n"`, or `a text with "usage" and "NAME"`.
pub fn described(expected: &Text, language: Language, width: usize) -> String {
    let quoted = |text: &String| quoted(text, language, width);
    match expected {
        Text::Exact(text) => quoted(text),
        Text::Words { words } => format!("{}, spaced in any way", quoted(words)),
        Text::Contains { contains } => format!("a text with {}", stack(contains.iter().map(quoted), " and ")),
        Text::Regex { regex } => format!("a text that matches /{}/", excerpt(regex, 1, width)),
    }
}

impl Judged<'_> {
    /// In one line, the most telling wording first.
    pub fn outcomes(&self, width: usize) -> Vec<String> {
        let Judged { name, verb, expected, actual, language } = *self;
        let whole = |text: Option<&str>| {
            text.map_or("nothing".to_owned(), |text| show(&Value::String(text.to_owned()), language))
        };
        let (telling, brief) = match expected {
            Text::Exact(text) => {
                let (place, wanted, got) =
                    first_difference(text.split_inclusive('\n'), actual.split_inclusive('\n'));
                let telling = format!("line {place}: expected {}, {verb} {}", whole(wanted), whole(got));
                (telling, format!("{name} differs at line {place}"))
            }
            Text::Words { words } => {
                let (place, wanted, got) =
                    first_difference(words.split_whitespace(), actual.split_whitespace());
                let telling = format!("word {place}: expected {}, {verb} {}", whole(wanted), whole(got));
                (telling, format!("{name} differs at word {place}"))
            }
            Text::Contains { contains } => {
                let lacking = contains.iter().find(|part| !actual.contains(*part));
                return vec![format!(
                    "{name} lacks {}",
                    quoted(lacking.map_or("", |part| part), language, width / 2)
                )];
            }
            Text::Regex { regex } => {
                let brief = format!("{name} does not match the pattern");
                let telling = format!("{brief} /{}/", excerpt(regex, 1, width));
                return fits(&telling, width).then_some(telling).into_iter().chain([brief]).collect();
            }
        };
        let telling = if name == super::program::OUTPUT { telling } else { format!("{name}, {telling}") };
        fits(&telling, width).then_some(telling).into_iter().chain([brief]).collect()
    }

    pub fn in_full(&self, width: usize) -> String {
        if let Some(expected) = self.expected.exact() {
            return diff_lines(expected, self.actual, self.verb, width);
        }
        let expected = format!("expected {}", described(self.expected, self.language, 2 * width));
        let actual = match self.actual.trim_end_matches('\n').contains('\n') {
            true => format!("{}\n{}", self.verb, excerpt(self.actual, TEXT_LINES, width)),
            false => {
                broken(&format!("{} {}", self.verb, quoted(self.actual, self.language, 2 * width)), width)
            }
        };
        let place = paint(BAD, broken(&self.outcomes(width).swap_remove(0), width));
        stack([broken(&expected, width), actual, place], "\n")
    }
}

/// The place, from 1, and what each side has there.
fn first_difference<'a>(
    mut expected: impl Iterator<Item = &'a str>,
    mut actual: impl Iterator<Item = &'a str>,
) -> (usize, Option<&'a str>, Option<&'a str>) {
    let mut place = 1;
    loop {
        match (expected.next(), actual.next()) {
            (Some(wanted), Some(got)) if wanted == got => place += 1,
            (wanted, got) => return (place, wanted, got),
        }
    }
}
