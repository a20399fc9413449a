//! A finding, put into words for the learner.

use serde::{Deserialize, Serialize};

use super::facts::{Construct, ConstructKind, Position, Unanalysable};
use super::findings::{Finding, Unused};
use super::rule::{Rule, joined};
use crate::growth::Evidence;
use crate::language_id::Language;
use crate::source::FileId;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Violation {
    pub rule: String,
    #[serde(default, skip_serializing_if = "FileId::is_root")]
    pub file: FileId,
    pub line: usize,
    pub column: usize,
    /// What was found.
    pub message: String,
    /// What to try instead.
    pub help: String,
    /// For recursion, the definitions on the cycle; the first is also the last.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub cycle: Vec<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub growth: Option<Evidence>,
}

impl Violation {
    pub fn at(rule: impl ToString, position: Position, message: String, help: &str) -> Violation {
        let Position { file, line, column } = position;
        let (rule, help) = (rule.to_string(), help.to_owned());
        Violation { rule, file, line, column, message, help, cycle: Vec::new(), growth: None }
    }

    /// `subject` names the code that was judged.
    pub(super) fn new(
        rule: &Rule,
        language: Language,
        position: Position,
        finding: &Finding,
        subject: &str,
    ) -> Violation {
        let cycle = match finding {
            Finding::Cycle(names) => names.iter().map(|name| name.to_string()).collect(),
            _ => Vec::new(),
        };
        let message = message(rule, finding, subject);
        Violation { cycle, ..Violation::at(rule, position, message, &rule.explain(language).instead) }
    }
}

/// The violation of a solution that keeps `rule` from being judged. `None` if that is no doing of its own.
pub fn evasion(rule: &Rule, failure: &Unanalysable) -> Option<Violation> {
    let message = format!("the kata's rules cannot be checked, because {}", failure.reason);
    Some(Violation::at(rule, failure.position.unwrap_or(Position::START), message, failure.cure?))
}

fn message(rule: &Rule, finding: &Finding, subject: &str) -> String {
    match finding {
        Finding::Cycle(names) if *rule == Rule::TailRecursionOnly => {
            format!(
                "this recursive call is not the last thing that `{}` does: {}",
                names[0],
                names.join(" → ")
            )
        }
        Finding::Cycle(names) => format!("`{}` is recursive: {}", names[0], names.join(" → ")),
        Finding::Construct(construct) => banned(rule, construct),
        Finding::Forbidden(name) => format!("this uses the library's `{name}`, which the kata forbids"),
        Finding::ForbiddenOfStarter(name) => {
            format!("this uses the starter's `{name}`, which the kata forbids")
        }
        Finding::Import(path) if *rule == Rule::PreludeOnly => format!("`{path}` is outside the prelude"),
        Finding::Import(path) => format!("`{path}` is not among the imports that the kata allows"),
        Finding::Parameter(name) => format!("`{name}` names its argument, so it is not point-free"),
        Finding::Undefined(name) => format!("the solution does not define `{name}`"),
        Finding::TooLong { lines, limit } => {
            format!("{subject} has {lines} lines of code, and the limit is {limit}")
        }
        Finding::Missing { only_in_unreached_code } => {
            let wanted = match rule {
                Rule::UsesListComprehension => "a list comprehension",
                Rule::UsesDoNotation => "`do` notation",
                Rule::UsesPatternMatching => "pattern matching",
                _ => "recursion",
            };
            absent(subject, wanted, *only_in_unreached_code)
        }
        Finding::Unused(Unused { names, only_in_unreached_code, has_namesake }) => {
            let message =
                absent(subject, &format!("`{}`", joined(*names, "` or `")), *only_in_unreached_code);
            if *has_namesake {
                format!("{message} (your own definition of that name is not the library's)")
            } else {
                message
            }
        }
    }
}

fn absent(subject: &str, wanted: &str, only_in_unreached_code: bool) -> String {
    if only_in_unreached_code {
        format!("{subject} uses {wanted} only in code that the kata's calls never reach")
    } else {
        format!("{subject} does not use {wanted}")
    }
}

fn banned(rule: &Rule, Construct { kind, spelling, .. }: &Construct) -> String {
    match kind {
        ConstructKind::Loop => format!("`{spelling}` starts a loop"),
        ConstructKind::Mutation => format!("`{spelling}` lets a value be changed in place"),
        ConstructKind::Indexing => format!("`{spelling}` looks an item up by its index"),
        ConstructKind::PartialFunction => format!("`{spelling}` is partial: it crashes on some inputs"),
        ConstructKind::Unsafe => format!("`{spelling}` sets the compiler's guarantees aside"),
        ConstructKind::ListComprehension => "this is a list comprehension".to_owned(),
        ConstructKind::DoNotation => format!("`{spelling}` starts a block in do notation"),
        ConstructKind::Conditional if spelling == "|" => "a guard is an `if` in another form".to_owned(),
        ConstructKind::Conditional => format!("`{spelling}` branches on a condition"),
        ConstructKind::PatternMatch => "this pattern takes a value apart".to_owned(),
        ConstructKind::FixedPoint { .. } if *rule == Rule::TailRecursionOnly => {
            format!("the recursion through `{spelling}` has a call that is not in tail position")
        }
        ConstructKind::FixedPoint { .. } => {
            format!("`{spelling}` hands a function to itself, which is recursion")
        }
    }
}
