//! What a case expects of a text: of what is printed, or of a file.

use regex::{Regex, RegexBuilder};
use serde::{Deserialize, Serialize};

/// Matching takes time in proportion to a regex's compiled size.
const LARGEST_COMPILED_REGEX: usize = 2 << 20;

/// Stored as a spec writes it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(untagged)]
pub enum Text {
    Exact(String),
    /// The same apart from white space.
    Words {
        words: String,
    },
    /// Each of these, in any order.
    Contains {
        contains: Vec<String>,
    },
    /// Matches the whole text.
    Regex {
        regex: String,
    },
}

impl Text {
    pub fn exact(&self) -> Option<&str> {
        if let Text::Exact(text) = self { Some(text) } else { None }
    }

    /// One text that matches, where the form gives one.
    pub fn example(&self) -> Option<&str> {
        match self {
            Text::Exact(text) | Text::Words { words: text } => Some(text),
            Text::Contains { .. } | Text::Regex { .. } => None,
        }
    }

    pub fn matches(&self, actual: &str) -> bool {
        match self {
            Text::Exact(text) => text == actual,
            Text::Words { words } => words.split_whitespace().eq(actual.split_whitespace()),
            Text::Contains { contains } => contains.iter().all(|part| actual.contains(part)),
            Text::Regex { regex } => whole_text_regex(regex).is_ok_and(|regex| regex.is_match(actual)),
        }
    }
}

pub(super) fn whole_text_regex(pattern: &str) -> Result<Regex, regex::Error> {
    let compile = |pattern: &str| RegexBuilder::new(pattern).size_limit(LARGEST_COMPILED_REGEX).build();
    // Alone first, so that a stray bracket cannot pair up with ours.
    compile(pattern)?;
    // A last comment under `(?x)` ends only at a line end.
    compile(&format!(r"\A(?:{pattern})\z")).or_else(|_| compile(&format!("\\A(?:{pattern}\n)\\z")))
}
