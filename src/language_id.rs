//! The languages that a kata can be written in, and the spellings that specs and reports need of them.

use std::fmt;
use std::path::Path;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

const RUST_KEYWORDS: &[&str] = &[
    "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "crate", "do", "dyn",
    "else", "enum", "extern", "false", "final", "fn", "for", "gen", "if", "impl", "in", "let", "loop",
    "macro", "match", "mod", "move", "mut", "override", "priv", "pub", "ref", "return", "self", "static",
    "struct", "super", "trait", "true", "try", "type", "typeof", "unsafe", "unsized", "use", "virtual",
    "where", "while", "yield",
];
const HASKELL_KEYWORDS: &[&str] = &[
    "case", "class", "data", "default", "deriving", "do", "else", "forall", "foreign", "if", "import", "in",
    "infix", "infixl", "infixr", "instance", "let", "module", "newtype", "of", "then", "type", "where",
];

#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Eq,
    PartialOrd,
    Ord,
    Hash,
    Serialize,
    Deserialize,
    JsonSchema,
    clap::ValueEnum,
)]
#[serde(rename_all = "lowercase")]
pub enum Language {
    #[value(alias = "rs")]
    Rust,
    #[value(alias = "hs")]
    Haskell,
}

impl Language {
    pub const ALL: [Language; 2] = [Language::Rust, Language::Haskell];

    /// The name in specs, flags and reports.
    pub fn id(self) -> &'static str {
        match self {
            Language::Rust => "rust",
            Language::Haskell => "haskell",
        }
    }

    pub fn extension(self) -> &'static str {
        match self {
            Language::Rust => "rs",
            Language::Haskell => "hs",
        }
    }

    pub fn is_keyword(self, word: &str) -> bool {
        match self {
            Language::Rust => RUST_KEYWORDS.contains(&word),
            Language::Haskell => HASKELL_KEYWORDS.contains(&word),
        }
    }

    /// The name that is usual for a file of these words: `sum_three`, `SumThree`.
    pub fn file_stem<'w>(self, words: impl Iterator<Item = &'w str>) -> String {
        let capitalised = |word: &str| {
            let mut letters = word.chars();
            letters
                .next()
                .map(|first| first.to_ascii_uppercase())
                .into_iter()
                .chain(letters)
                .collect::<String>()
        };
        match self {
            Language::Rust => words.map(str::to_ascii_lowercase).collect::<Vec<_>>().join("_"),
            Language::Haskell => words.map(capitalised).collect(),
        }
    }

    /// What code names the module of a file by, given the file's path without its ending.
    pub fn module_name(self, stem: &str) -> String {
        match self {
            Language::Rust => stem.split('/').next().unwrap_or(stem).to_owned(),
            Language::Haskell => stem.replace('/', "."),
        }
    }

    /// What stands between a field's name and its value.
    pub fn field_mark(self) -> &'static str {
        match self {
            Language::Rust => ": ",
            Language::Haskell => " = ",
        }
    }

    /// What a crash is called in prose.
    pub fn a_panic(self) -> &'static str {
        match self {
            Language::Rust => "a panic",
            Language::Haskell => "an error",
        }
    }

    /// Whether a value may never be worked out.
    pub fn is_lazy(self) -> bool {
        self == Language::Haskell
    }

    pub fn of_file(path: &Path) -> Option<Language> {
        if is_literate(path) {
            return Some(Language::Haskell);
        }
        let extension = path.extension()?;
        Language::ALL.into_iter().find(|language| extension.eq_ignore_ascii_case(language.extension()))
    }
}

pub fn is_literate(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("lhs"))
}

/// The name in prose.
impl fmt::Display for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Language::Rust => "Rust",
            Language::Haskell => "Haskell",
        })
    }
}
