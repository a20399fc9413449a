//! The code that a repair is looked for in, and the complaint about it.

use std::ops::Range;

use super::complaint::Stage;
use super::symptoms::Symptoms;
use crate::language::outcome::Fault;

const WRONG: &str = "wrong";
const SYMBOLS: &str = "!#$%&*+./<=>?@\\^|-~:";

/// What the rules are tried on.
#[derive(Default)]
pub struct RepairContext {
    /// The source, with its comments blanked.
    pub code: String,
    pub stage: Stage,
    /// The complaint, as a rule's `when` sees it.
    pub message: String,
    pub line: Option<usize>,
    pub blamed: Option<Range<usize>>,
    /// The parts of the code that an edit may touch.
    pub reach: Vec<Range<usize>>,
    /// The expressions that a layer could be put around, the likeliest first.
    pub expressions: Vec<Range<usize>>,
    /// Of a source that compiles: what each warning points at, and all that it says.
    pub warnings: Vec<(Range<usize>, String)>,
    /// More names that a wording may use.
    pub words: Vec<(String, String)>,
}

impl RepairContext {
    pub fn new(code: String, symptoms: &Symptoms) -> RepairContext {
        let context = RepairContext {
            reach: Vec::from_iter(Some(0..code.len())),
            code,
            stage: symptoms.stage(),
            ..RepairContext::default()
        };
        if let Some(error) = symptoms.complaint() {
            let blamed =
                Some(error.complaint.bytes.clone()).filter(|bytes| context.code.get(bytes.clone()).is_some());
            return RepairContext {
                message: error.complaint.message.clone(),
                line: error.line,
                blamed,
                ..context
            };
        }
        let (message, line) = match symptoms.faults().first() {
            _ if symptoms.runs_away() => ("endless".to_owned(), None),
            Some(Fault::Panic { message, line, .. }) => (format!("crash: {message}"), *line),
            Some(_) => ("stopped".to_owned(), None),
            None => (WRONG.to_owned(), None),
        };
        let warnings =
            symptoms.warnings().iter().map(|it| (it.complaint.bytes.clone(), it.complaint.message.clone()));
        let warnings = warnings.filter(|(bytes, _)| context.code.get(bytes.clone()).is_some()).collect();
        RepairContext { message, line, warnings, ..context }
    }

    /// Whether a case gave a wrong answer, and none gave no answer at all.
    pub fn is_only_wrong(&self) -> bool {
        self.message == WRONG
    }

    pub fn blamed_code(&self) -> &str {
        self.blamed.clone().map_or("", |bytes| &self.code[bytes])
    }

    /// In bytes; 0 if they touch what is blamed.
    pub fn distance(&self, bytes: &Range<usize>) -> usize {
        let gap = |blamed: &Range<usize>| {
            blamed.start.saturating_sub(bytes.end).max(bytes.start.saturating_sub(blamed.end))
        };
        self.blamed.as_ref().map_or(0, gap)
    }

    /// Each place where `token` stands, and is no part of a longer name or operator.
    pub(super) fn tokens(&self, token: &str) -> Vec<Range<usize>> {
        let is_name = |c: char| c.is_alphanumeric() || "_'".contains(c);
        let joins = |a: Option<char>, b: Option<char>| {
            a.zip(b).is_some_and(|(a, b)| {
                (is_name(a) && is_name(b)) || (SYMBOLS.contains(a) && SYMBOLS.contains(b))
            })
        };
        let found = self.code.match_indices(token).map(|(start, _)| start..start + token.len());
        let stands_alone = |bytes: &Range<usize>| {
            !joins(self.code[..bytes.start].chars().last(), token.chars().next())
                && !joins(token.chars().last(), self.code[bytes.end..].chars().next())
        };
        found.filter(stands_alone).collect()
    }
}
