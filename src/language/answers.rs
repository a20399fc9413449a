//! What a language reads in a file of answers, so that a kata can be made from it.

use std::ops::Range;

use crate::value::definition::{Definition, Definitions, Written};
use crate::value::{Type, Value};

pub trait AnswerReader: Sync {
    /// `modules` are the texts of the modules that it may take types from.
    fn read(&self, text: &str, modules: &[&str]) -> AnswerFile;

    /// A spec's name for a type of the language's own, and its arguments.
    fn built_in<'w>(&self, written: &'w Written) -> Option<(&'static str, &'w [Written])>;

    /// `None` unless the code is a plain literal of the type.
    fn literal(&self, code: &str, kind: &Type) -> Option<Value>;

    fn condition(&self, precondition: &Precondition) -> String;
}

/// As the name of a built-in type: a tuple, and a function, whose last argument is its result.
pub const TUPLE: &str = "()";
pub const FUNCTION: &str = "fn";

#[derive(Default)]
pub struct AnswerFile {
    /// The comment that opens the file.
    pub doc: String,
    /// Those that are public.
    pub functions: Vec<Function>,
    pub types: Definitions<()>,
}

pub struct Function {
    pub name: String,
    pub line: usize,
    pub doc: String,
    /// As it is written.
    pub header: String,
    pub signature: Result<Signature, Untestable>,
    pub examples: Vec<Example>,
    /// What the starter has in place of these bytes. `None` for what it keeps whole.
    pub stub: Option<(Range<usize>, String)>,
}

/// With each type variable replaced.
pub struct Signature {
    /// Each with its name, if the code gives it one.
    pub params: Vec<(Option<String>, Written)>,
    /// `None` if the function only prints.
    pub result: Option<Written>,
    /// With [`hole`]s for the params.
    pub call: String,
    /// Where the result may have no end, a call that gives its start.
    pub call_of_start: Option<String>,
}

#[derive(Clone)]
pub struct Example {
    pub call: String,
    pub arguments: Vec<String>,
    pub result: String,
}

/// Why a function gets no check.
#[derive(Clone, Debug)]
pub enum Untestable {
    NoSignature,
    Method,
    /// It takes nothing, and its effects depend on the world.
    Program,
    ReturnsFunction,
    /// A type that is neither built in nor defined in the file.
    UnknownType(String),
    /// What the spec's reader or the compiler said of its check.
    Refused(String),
    /// The reference gave no answer to any input that was tried.
    NoAnswer,
    /// The reference does not give the same answers twice.
    Unrepeatable,
}

/// What a function may ask of its params.
#[derive(Clone, Debug, PartialEq)]
pub enum Precondition {
    /// A number, or each number of a list, against 0.
    Sign {
        param: String,
        sign: Sign,
        is_float: bool,
        is_list: bool,
    },
    LongerThan {
        param: String,
        length: usize,
    },
    NoItemEmpty {
        param: String,
    },
    /// With `is_strict`, the number is an index of the list.
    WithinLength {
        number: String,
        list: String,
        is_strict: bool,
    },
    SameLength(String, String),
    InOrder(String, String),
    NotConstructor {
        param: String,
        family: String,
        constructor: String,
    },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Sign {
    NotNegative,
    NotZero,
    Positive,
}

/// Where a call takes the param at this place.
pub fn hole(place: usize) -> String {
    format!("<param {place}>")
}

pub(super) fn without_homes<T>(Definitions { types, aliases }: Definitions<T>) -> Definitions<()> {
    let homeless =
        |Definition { name, parameters, cases, .. }| Definition { name, parameters, cases, home: () };
    Definitions { types: types.into_iter().map(homeless).collect(), aliases }
}

/// The comments that stand directly above an offset, with no empty line between.
pub fn comments_above<'c>(text: &str, comments: &'c [Range<usize>], offset: usize) -> &'c [Range<usize>] {
    let last = comments.partition_point(|comment| comment.end <= offset);
    let (mut first, mut below) = (last, offset);
    while let Some(comment) = first.checked_sub(1).map(|at| &comments[at]) {
        let (before, gap) = (&text[..comment.start], &text[comment.end..below]);
        let starts_line = before.rsplit('\n').next().is_some_and(|margin| margin.trim().is_empty());
        if !starts_line || !gap.trim().is_empty() || gap.matches('\n').count() > 1 {
            break;
        }
        (first, below) = (first - 1, comment.start);
    }
    &comments[first..last]
}
