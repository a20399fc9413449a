//! What a language supplies for `try` and `trace`: rewritten copies of a solution, and their spelling.

use super::Job;
use crate::course::{GivenFile, Param};

pub trait Tracer {
    /// Copies that run the probe, the most telling first. Each is for when those before it do not compile.
    fn rewrite(&self, job: &Job, probe: Probe) -> Vec<Rewritten>;

    /// A value in the language's syntax, from the words that a copy logged.
    fn value(&self, logged: &str) -> String;

    /// A call in the language's syntax.
    fn call(&self, site: &Site, arguments: &[String]) -> String;

    /// A value as it is written where a name stood.
    fn operand(&self, value: &str) -> String;

    /// The function and the arguments, if the expression is one call and no more.
    fn split_call(&self, expression: &str) -> Option<(String, Vec<String>)>;
}

#[derive(Clone, Copy)]
pub struct Probe<'a> {
    pub expression: &'a str,
    /// Those of the check whose call it is. `None` for a learner's expression, which logs its own value.
    pub params: Option<&'a [Param]>,
    pub recording: Recording,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Recording {
    Off,
    Whole,
    /// The run is known to hit a limit, so the copy ends it once there is enough to show.
    Start,
}

/// It logs to standard error: a line that starts with U+001E, and has tabs between its fields.
///
/// | Event | Fields |
/// |---|---|
/// | `call` | its number from 1, its parent's or 0, its site, each argument, each watched variable |
/// | `done` | its number, its place among the results, the result, each watched variable |
/// | `full` | none: later calls are not recorded |
/// | `text`, `heap` | code points of the expression's value, or its words for [`Tracer::value`] |
/// | `more` | none: the value goes on |
#[derive(PartialEq)]
pub struct Rewritten {
    pub source: String,
    pub support: Option<String>,
    pub given: Vec<GivenFile>,
    pub call: String,
    /// To run after the call, for a copy that logs only at the end.
    pub closing: Option<&'static str>,
    pub sites: Vec<Site>,
}

/// A place in the source whose calls are recorded.
#[derive(Clone, Debug, PartialEq)]
pub struct Site {
    pub kind: SiteKind,
    /// A name, or the text of a lambda or of a loop's head.
    pub label: String,
    /// The variables whose changes are shown.
    pub watched: Vec<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum SiteKind {
    Function,
    /// Its first argument is the receiver.
    Method,
    Lambda,
    /// One turn of a loop, whose arguments have these names.
    Turn(Vec<String>),
}

impl Site {
    pub(super) fn new(kind: SiteKind, label: &str) -> Site {
        Site { kind, label: label.split_whitespace().collect::<Vec<_>>().join(" "), watched: Vec::new() }
    }

    /// A long lambda is known by its head.
    pub(super) fn lambda(head: &str, whole: &str) -> Site {
        const LONGEST: usize = 32;
        let site = Site::new(SiteKind::Lambda, whole);
        if site.label.chars().count() <= LONGEST && !whole.contains('\n') {
            site
        } else {
            Site::new(site.kind, &format!("{head} …"))
        }
    }
}
