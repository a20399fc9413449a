//! Places in a TOML document, which become lines and columns only when something is wrong.

use std::ops::Range;
use std::path::Path;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use crate::course::FileDiagnostic;
use crate::text::nearest;
use crate::value::deep_toml::{self, Shallow};
use crate::value::{Type, Value};

/// The way from the top of a document to one value.
#[derive(Clone, Copy)]
pub enum Place<'a> {
    Top,
    Key(&'a Place<'a>, &'a str),
    Index(&'a Place<'a>, usize),
}

/// A problem that knows its place but not yet its file.
#[derive(Clone, Debug)]
pub struct SpecError {
    steps: Vec<Step>,
    on_key: bool,
    message: String,
    help: String,
}

#[derive(Clone, Debug)]
enum Step {
    Key(String),
    Index(usize),
}

impl<'a> Place<'a> {
    pub fn key(&'a self, key: &'a str) -> Place<'a> {
        Place::Key(self, key)
    }

    pub fn index(&'a self, index: usize) -> Place<'a> {
        Place::Index(self, index)
    }

    pub fn flaw(&self, message: impl Into<String>, help: impl Into<String>) -> SpecError {
        SpecError { steps: self.steps(), on_key: false, message: message.into(), help: help.into() }
    }

    /// Points at the key rather than its value.
    pub fn key_flaw(&self, message: impl Into<String>, help: impl Into<String>) -> SpecError {
        SpecError { on_key: true, ..self.flaw(message, help) }
    }

    /// Reads the value that is here.
    pub fn value(&self, toml: &toml::Value, kind: &Type) -> Result<Value, SpecError> {
        deep_toml::read(toml, kind).map_err(|error| {
            let mut flaw = self.flaw(error.message, error.help);
            flaw.steps.extend(error.path.into_iter().map(Step::Index));
            flaw
        })
    }

    /// Reads the list of values that is here.
    pub fn values(&self, list: &[toml::Value], kind: &Type) -> Result<Vec<Value>, SpecError> {
        if list.is_empty() {
            return Err(self.flaw("the list is empty", "give at least one value"));
        }
        list.iter().enumerate().map(|(index, toml)| self.index(index).value(toml, kind)).collect()
    }

    fn steps(&self) -> Vec<Step> {
        let (outer, step) = match self {
            Place::Top => return Vec::new(),
            Place::Key(outer, key) => (outer, Step::Key((*key).to_owned())),
            Place::Index(outer, index) => (outer, Step::Index(*index)),
        };
        let mut steps = outer.steps();
        steps.push(step);
        steps
    }
}

impl SpecError {
    pub fn locate(self, file: &Path, text: &str) -> FileDiagnostic {
        locate_all(vec![self], file, text).remove(0)
    }

    /// The span of the place, or of as much of the way to it as exists.
    fn span(&self, document: &Spanned<DeValue>) -> Range<usize> {
        let mut value = document;
        let mut span = value.span();
        for step in &self.steps {
            let entry = match (step, value.get_ref()) {
                (Step::Key(key), DeValue::Table(table)) => {
                    table.iter().find(|(name, _)| name.get_ref() == key)
                }
                (Step::Index(index), DeValue::Table(table)) => table.iter().nth(*index),
                (Step::Index(index), DeValue::Array(items)) if *index < items.len() => {
                    value = &items[*index];
                    span = value.span();
                    continue;
                }
                _ => None,
            };
            let Some((key, inner)) = entry else { break };
            value = inner;
            span = if self.on_key { key.span() } else { inner.span() };
        }
        span
    }
}

pub fn locate_all(flaws: Vec<SpecError>, file: &Path, text: &str) -> Vec<FileDiagnostic> {
    let shallow = Shallow::of(text);
    let (table, _) = DeTable::parse_recoverable(&shallow.text);
    let document = Spanned::new(0..text.len(), DeValue::Table(table.into_inner()));
    let locate = |flaw: SpecError| {
        let span = flaw.span(&document);
        FileDiagnostic::new(file, flaw.message, flaw.help).at(text, span)
    };
    flaws.into_iter().map(locate).collect()
}

/// The next step after an unknown name: the nearest known one, or else all of them.
pub fn suggest(name: &str, known: &[&str], plural: &str) -> String {
    match nearest(name, known.iter().copied()) {
        Some(meant) => format!("did you mean `{meant}`?"),
        None if known.is_empty() => format!("remove it: there are no {plural}"),
        None => format!("the {plural} are `{}`", known.join("`, `")),
    }
}
