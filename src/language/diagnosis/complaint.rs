//! A compiler's message as data, for repairs to match.

use std::ops::Range;

use serde::Deserialize;

use super::candidate::{Edit, quoted};

/// All its ranges are bytes of the file that the message is about.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Complaint {
    pub stage: Stage,
    /// The compiler's code for it, or our own where the compiler has none.
    pub kind: String,
    /// What it points at.
    pub bytes: Range<usize>,
    /// The compiler's own words: the message, and then each label and note.
    pub remarks: Vec<String>,
    /// The names and types that the message quotes, in order.
    pub names: Vec<String>,
    pub found: Option<Type>,
    pub expected: Option<Type>,
    /// The class or trait that the `found` type lacks.
    pub lacks: Option<String>,
    pub role: Role,
    pub argument: Option<Argument>,
    /// Whether the errors inside its bytes follow from this one.
    pub is_cause: bool,
    /// Whether a wrong repair of it shows only as an error of a later stage, as a wrong lifetime does.
    pub shifts_easily: bool,
    pub labels: Vec<Label>,
    pub suggestions: Vec<Suggestion>,
}

/// How far a source got. An error at one stage hides those of the next.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Stage {
    Syntax,
    Names,
    #[default]
    Types,
    Ownership,
    /// It compiles.
    Cases,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Type {
    pub spelling: String,
    /// Such as "a list (`[a]`)".
    pub description: String,
    /// The part of it that differs from the other type, if that is not the whole.
    pub differing_part: Option<String>,
    /// Of that part, or else of the whole.
    pub sort: Sort,
}

/// Types as a beginner would tell them apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Sort {
    Unit,
    Bool,
    Char,
    Number,
    Text,
    List,
    Tuple,
    Optional,
    Result,
    Function,
    Action,
    Iterator,
    Reference,
    /// A type variable.
    Variable,
    /// A type variable with an argument, such as a monad's.
    Wrapped,
    /// Any other type.
    Named,
}

/// What the blamed code is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Role {
    #[default]
    Expression,
    Pattern,
    /// A step of a block of actions.
    Statement,
    /// What a comprehension draws its items from.
    Generator,
}

/// The blamed code is this argument of a function or an operator.
#[derive(Clone, Debug, PartialEq)]
pub struct Argument {
    /// Such as "second".
    pub ordinal: String,
    pub function: String,
    pub is_operand: bool,
}

/// A place that the message points at, with what it says there.
#[derive(Clone, Debug, PartialEq)]
pub struct Label {
    pub bytes: Range<usize>,
    pub text: String,
}

/// A repair that the compiler offers.
#[derive(Clone, Debug, PartialEq)]
pub struct Suggestion {
    pub message: String,
    pub edits: Vec<Edit>,
    /// Whether the compiler is sure that it is what was meant.
    pub is_certain: bool,
}

impl Complaint {
    pub fn says(&self, phrase: &str) -> bool {
        self.remarks.iter().any(|remark| remark.contains(phrase))
    }

    pub fn label(&self, phrases: &[&str]) -> Option<&Label> {
        self.labels.iter().find(|label| phrases.iter().any(|phrase| label.text.contains(phrase)))
    }

    pub fn found_sort(&self) -> Option<Sort> {
        self.found.as_ref().map(|found| found.sort)
    }

    pub fn expected_sort(&self) -> Option<Sort> {
        self.expected.as_ref().map(|expected| expected.sort)
    }

    /// Whether a type of this sort is found where another is expected, or the reverse.
    pub fn involves(&self, sort: Sort) -> bool {
        self.found_sort() == Some(sort) || self.expected_sort() == Some(sort)
    }

    /// Which type the blamed `code` has and which it needs, in plain words.
    pub fn mismatch_in_words(&self, code: &str) -> Option<String> {
        let (found, expected) = (self.found.as_ref()?, self.expected.as_ref()?);
        let (code, has, needs) = (quoted(code), &found.description, &expected.description);
        let place = match &self.argument {
            Some(Argument { ordinal, function, is_operand: true }) => {
                format!("the {} side of `{function}`", if ordinal == "first" { "left" } else { "right" })
            }
            Some(Argument { ordinal, function, .. }) => {
                format!("the {ordinal} argument of `{}`", quoted(function))
            }
            None => "what stands here".to_owned(),
        };
        let mut words = if self.role == Role::Pattern {
            format!("The pattern `{code}` fits what is {has}, but the value that it is given is {needs}.")
        } else {
            format!("`{code}` is {has}, but {place} has to be {needs}.")
        };
        if let (Some(has), Some(needs)) = (&found.differing_part, &expected.differing_part) {
            words += &format!(" Inside, it has `{has}` where `{needs}` belongs.");
        }
        Some(words)
    }
}
