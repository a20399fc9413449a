//! Reads a rule as an instructor may spell it.

use std::sync::LazyLock;

use super::name::{LibraryName, is_identifier};
use super::rule::Rule;
use crate::text::{fold_name, nearest};

/// Words that name a construct rather than a library item, with the rule that bans it.
const CONSTRUCT_WORDS: [(&str, Rule); 12] = [
    ("recursion", Rule::NoRecursion),
    ("for", Rule::NoLoops),
    ("while", Rule::NoLoops),
    ("loop", Rule::NoLoops),
    ("loops", Rule::NoLoops),
    ("mut", Rule::NoMutation),
    ("mutation", Rule::NoMutation),
    ("indexing", Rule::NoIndexing),
    ("unsafe", Rule::NoUnsafe),
    ("do", Rule::NoDoNotation),
    ("if", Rule::NoIf),
    ("guards", Rule::NoIf),
];

/// The rules that take no argument, each with its loose spelling.
static PLAIN_RULES: LazyLock<Vec<(String, Rule)>> =
    LazyLock::new(|| Rule::PLAIN.map(|rule| (loosely(&rule.to_string()), rule)).into());

const WITH_ARGUMENTS: [&str; 5] =
    ["point-free NAME", "imports only A, B", "forbid a, b", "uses a", "max N lines"];

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum RuleError {
    #[error("unknown rule `{0}`")]
    Unknown(String),
    #[error("the rule `{rule}` is incomplete")]
    MissingArgument { rule: String, example: &'static str },
    #[error("`{argument}` is not {expected}")]
    BadArgument { argument: String, expected: &'static str, example: &'static str },
    #[error("`{word}` is part of the language, not a library function")]
    NotInLibrary { word: String, instead: Option<Rule> },
}

impl RuleError {
    /// The next step.
    pub fn help(&self) -> String {
        match self {
            RuleError::Unknown(text) => match suggestion(text) {
                Some(rule) => format!("did you mean `{rule}`?"),
                None => format!("the rules are: {}", known_rules().join("; ")),
            },
            RuleError::MissingArgument { example, .. } | RuleError::BadArgument { example, .. } => {
                format!("write it like `{example}`")
            }
            RuleError::NotInLibrary { instead: Some(rule), .. } => format!("did you mean `{rule}`?"),
            RuleError::NotInLibrary { instead: None, .. } => {
                format!("the rules are: {}", known_rules().join("; "))
            }
        }
    }
}

impl Rule {
    /// Ignores letter case, `-`, `_` and a plural's `s` in the rule's name, but not in its arguments.
    pub fn parse(text: &str) -> Result<Rule, RuleError> {
        let text = text.trim();
        let spelling = loosely(text);
        if let Some((_, rule)) = PLAIN_RULES.iter().find(|(plain, _)| *plain == spelling) {
            return Ok(rule.clone());
        }
        let after = |keywords: &[&str]| keywords.iter().find_map(|keyword| after_keyword(text, keyword));
        if let Some(rest) = after(&["forbid", "forbids"]) {
            forbid(Arguments { rule: text, rest, example: "forbid sum, product" })
        } else if let Some(rest) = after(&["uses", "use"]) {
            uses(Arguments { rule: text, rest, example: "uses map, foldr or foldl" })
        } else if let Some(rest) = after(&["importsonly", "importonly"]) {
            imports_only(Arguments { rule: text, rest, example: "imports only Data.List, std::collections" })
        } else if let Some(rest) = after(&["pointfree"]) {
            point_free(Arguments { rule: text, rest, example: "point-free total" })
        } else if let Some(rest) = after(&["max"]) {
            max_lines(Arguments { rule: text, rest, example: "max 10 lines" })
        } else {
            Err(RuleError::Unknown(text.to_owned()))
        }
    }
}

/// What follows a rule's keyword.
struct Arguments<'a> {
    rule: &'a str,
    rest: &'a str,
    example: &'static str,
}

impl<'a> Arguments<'a> {
    fn list(&self) -> Result<Vec<&'a str>, RuleError> {
        let items: Vec<_> = self.rest.split(',').map(str::trim).filter(|item| !item.is_empty()).collect();
        if items.is_empty() {
            return Err(RuleError::MissingArgument { rule: self.rule.to_owned(), example: self.example });
        }
        Ok(items)
    }

    fn bad(&self, argument: &str, expected: &'static str) -> RuleError {
        RuleError::BadArgument { argument: argument.to_owned(), expected, example: self.example }
    }

    fn library_name(&self, text: &str) -> Result<LibraryName, RuleError> {
        LibraryName::parse(text)
            .ok_or_else(|| self.bad(text, "the name of a function, method, operator or macro"))
    }
}

fn forbid(arguments: Arguments) -> Result<Rule, RuleError> {
    let name = |text: &str| match CONSTRUCT_WORDS.into_iter().find(|(word, _)| *word == text) {
        Some((word, rule)) => Err(RuleError::NotInLibrary { word: word.to_owned(), instead: Some(rule) }),
        None => arguments.library_name(text),
    };
    arguments.list()?.into_iter().map(name).collect::<Result<_, _>>().map(Rule::Forbid)
}

fn uses(arguments: Arguments) -> Result<Rule, RuleError> {
    // Read as a function's name, a slip such as `uses recusion` would fail every solution.
    let spelling = loosely(arguments.rule);
    let is_slip = |plain: &str| {
        plain.len().abs_diff(spelling.len()) <= 2 && strsim::damerau_levenshtein(plain, &spelling) <= 2
    };
    if PLAIN_RULES.iter().any(|(plain, _)| is_slip(plain)) {
        return Err(RuleError::Unknown(arguments.rule.to_owned()));
    }
    let name = |text: &str| match text {
        "match" | "case" => {
            Err(RuleError::NotInLibrary { word: text.to_owned(), instead: Some(Rule::UsesPatternMatching) })
        }
        _ if CONSTRUCT_WORDS.iter().any(|(word, _)| *word == text) => {
            Err(RuleError::NotInLibrary { word: text.to_owned(), instead: None })
        }
        _ => arguments.library_name(text),
    };
    let group = |text: &str| {
        let words: Vec<_> = text.split_whitespace().collect();
        if words.len() % 2 == 0
            || !words.iter().skip(1).step_by(2).all(|word| word.eq_ignore_ascii_case("or"))
        {
            return Err(arguments.bad(text, "a name, or names joined by `or`"));
        }
        words.into_iter().step_by(2).map(name).collect()
    };
    arguments.list()?.into_iter().map(group).collect::<Result<_, _>>().map(Rule::Uses)
}

fn imports_only(arguments: Arguments) -> Result<Rule, RuleError> {
    let module = |text: &str| {
        let valid = text.split("::").all(is_identifier) || text.split('.').all(is_identifier);
        valid.then(|| text.to_owned()).ok_or_else(|| arguments.bad(text, "a module or a path into `std`"))
    };
    arguments.list()?.into_iter().map(module).collect::<Result<_, _>>().map(Rule::ImportsOnly)
}

fn point_free(arguments: Arguments) -> Result<Rule, RuleError> {
    arguments.list()?;
    match LibraryName::parse(arguments.rest) {
        Some(name) if !name.is_qualified() => Ok(Rule::PointFree(name.name().to_owned())),
        _ => Err(arguments.bad(arguments.rest, "the name of one function")),
    }
}

fn max_lines(arguments: Arguments) -> Result<Rule, RuleError> {
    arguments.list()?;
    let unit = arguments.rest.trim_start_matches(|c: char| c.is_ascii_digit());
    match arguments.rest[..arguments.rest.len() - unit.len()].parse() {
        Ok(limit @ 1..) if loosely(unit) == "line" => Ok(Rule::MaxLines(limit)),
        _ => Err(arguments.bad(arguments.rest, "a number of lines from 1 up")),
    }
}

fn loosely(name: &str) -> String {
    let words = name.split(|c: char| c.is_whitespace() || matches!(c, '-' | '_')).map(fold_name);
    let name = words.collect::<String>();
    let name = name.strip_prefix("uses").map_or_else(|| name.clone(), |rest| format!("use{rest}"));
    name.strip_suffix('s').unwrap_or(&name).to_owned()
}

/// What follows `keyword`, which is given folded, if `text` starts with it as a whole word.
fn after_keyword<'a>(text: &'a str, keyword: &str) -> Option<&'a str> {
    let is_separator = |c: char| c.is_whitespace() || matches!(c, '-' | '_');
    let mut rest = text;
    for letter in keyword.chars() {
        rest = rest.trim_start_matches(is_separator).strip_prefix([letter, letter.to_ascii_uppercase()])?;
    }
    if rest.is_empty() { Some(rest) } else { rest.strip_prefix(is_separator).map(str::trim) }
}

fn known_rules() -> Vec<String> {
    Rule::PLAIN.iter().map(Rule::to_string).chain(WITH_ARGUMENTS.map(String::from)).collect()
}

fn suggestion(text: &str) -> Option<String> {
    let known = known_rules();
    let whole = nearest(text, known.iter().map(String::as_str));
    let close = whole.filter(|rule| strsim::jaro_winkler(&fold_name(rule), &fold_name(text)) > 0.85);
    let with_arguments = || {
        let (keyword, rest) = text.split_once(' ')?;
        let keyword = match fold_name(keyword).as_str() {
            "no" | "ban" => "forbid",
            _ => nearest(keyword, ["forbid", "uses", "point-free", "max"])?,
        };
        Rule::parse(&format!("{keyword} {rest}")).ok().map(|rule| rule.to_string())
    };
    close.map(String::from).or_else(with_arguments).or(whole.map(String::from))
}
