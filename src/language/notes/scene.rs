//! The code that a repair is looked for in, and the complaint about it.

use std::ops::Range;

use super::clues::Stage;
use super::symptoms::Symptoms;
use crate::language::outcome::Fault;

const WRONG: &str = "wrong";
const SYMBOLS: &str = "!#$%&*+./<=>?@\\^|-~:";

/// What the families are tried on.
#[derive(Default)]
pub struct Scene {
    /// The source, with its comments blanked.
    pub code: String,
    pub stage: Stage,
    /// The complaint, as a family's `when` sees it.
    pub said: String,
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

impl Scene {
    pub fn new(code: String, symptoms: &Symptoms) -> Scene {
        let scene = Scene {
            reach: Vec::from_iter(Some(0..code.len())),
            code,
            stage: symptoms.stage(),
            ..Scene::default()
        };
        if let Some(error) = symptoms.complaint() {
            let blamed =
                Some(error.clues.bytes.clone()).filter(|bytes| scene.code.get(bytes.clone()).is_some());
            return Scene { said: error.clues.said.clone(), line: error.line, blamed, ..scene };
        }
        let (said, line) = match symptoms.faults().first() {
            _ if symptoms.runs_away() => ("endless".to_owned(), None),
            Some(Fault::Panic { message, line, .. }) => (format!("crash: {message}"), *line),
            Some(_) => ("stopped".to_owned(), None),
            None => (WRONG.to_owned(), None),
        };
        let warnings = symptoms.warnings().iter().map(|it| (it.clues.bytes.clone(), it.clues.said.clone()));
        let warnings = warnings.filter(|(bytes, _)| scene.code.get(bytes.clone()).is_some()).collect();
        Scene { said, line, warnings, ..scene }
    }

    /// Whether a case gave a wrong answer, and none gave no answer at all.
    pub fn is_only_wrong(&self) -> bool {
        self.said == WRONG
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
