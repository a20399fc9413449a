//! What a language supplies to watch a solution run: rewritten copies of it, and their spelling.

use super::Job;
use crate::course::{Check, GivenFile, Param};
use crate::source::{FileId, Source};
use crate::value::{Type, Value};

/// Starts each event in a copy's standard error.
const EVENT_MARK: char = '\x1e';

pub trait Tracer {
    /// Copies that run the probe, the most telling first. Each is for when those before it do not compile.
    fn rewrite(&self, job: &Job, probe: Probe) -> Vec<Rewritten>;

    /// A logged value in the language's syntax.
    fn spell(&self, logged: &str) -> String;

    /// A logged value as data. `None` if a part of it was not logged, or it is not of the type.
    fn read(&self, logged: &str, kind: &Type) -> Option<Value>;

    /// A call in the language's syntax.
    fn call(&self, site: &Site, arguments: &[String]) -> String;

    /// The expression, with each name's value where that name stood.
    fn substitute(&self, expression: &str, values: &[(&str, String)]) -> String;

    /// The function and the arguments, if the expression is one call and no more.
    fn split_call(&self, expression: &str) -> Option<(String, Vec<String>)>;

    /// What a copy crashes with once it has used up the budget of [`Recording::Branches`].
    fn out_of_budget(&self) -> &'static str;

    fn type_query(&self, source: &Source, expression: &str) -> TypeQuery;

    /// An expression with its type.
    fn annotate(&self, expression: &str, kind: &str) -> String;
}

/// How to learn the type of an expression.
pub enum TypeQuery {
    /// The source says it.
    Known(String),
    /// Running this expression logs it as its value.
    Run(String),
    /// The compiler warns about this source, and `read` finds the type in that warning's summary.
    Build { source: Source, read: fn(&str) -> Option<String> },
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
    /// Only which branches a case takes. Each case has a short budget of work.
    Branches,
}

/// It logs to standard error: a line that starts with U+001E, and has tabs between its fields.
///
/// | Event | Fields |
/// |---|---|
/// | `call` | its number from 1, its parent's or 0, its site, each argument, each watched variable |
/// | `done` | its number, its place among the results, the result, each watched variable |
/// | `item` | the number of a stage, and one thing that it yields |
/// | `took` | the site of a branch, under [`Recording::Branches`] |
/// | `full` | none: later calls are not recorded |
/// | `text`, `heap` | code points of the expression's value, or its words for [`Tracer::spell`] |
/// | `more` | none: the value goes on |
#[derive(PartialEq)]
pub struct Rewritten {
    pub source: Source,
    pub support: Option<String>,
    pub given: Vec<GivenFile>,
    pub call: String,
    /// To run after the call, for a copy that logs only at the end.
    pub closing: Option<&'static str>,
    pub sites: Vec<Site>,
}

impl Rewritten {
    /// A copy that logs nothing.
    pub fn unchanged(job: &Job, call: &str) -> Rewritten {
        Rewritten {
            source: job.source.clone(),
            support: job.support.map(str::to_owned),
            given: job.given.to_vec(),
            call: call.to_owned(),
            closing: None,
            sites: Vec::new(),
        }
    }

    /// `job`, with this copy in the solution's place.
    pub fn job<'a>(&'a self, job: Job<'a>, checks: &'a [Check]) -> Job<'a> {
        let (source, support, given) = (&self.source, self.support.as_deref(), &self.given[..]);
        Job { source, support, given, checks, parts: &[], rules: &[], needs_reach: false, ..job }
    }
}

/// What the solution itself wrote to standard error, and the fields of each event between that.
pub fn split_events(stderr: &str) -> (String, Vec<Vec<&str>>) {
    let (mut own, mut events) = (String::new(), Vec::new());
    for line in stderr.split_inclusive('\n') {
        let (text, event) = line.split_once(EVENT_MARK).unwrap_or((line, ""));
        own += text;
        if let Some(event) = event.strip_suffix('\n') {
            events.push(event.trim_end_matches('\r').split('\t').collect());
        }
    }
    (own, events)
}

/// A place in the source that logs when it is reached.
#[derive(Clone, Debug, PartialEq)]
pub struct Site {
    pub kind: SiteKind,
    /// A name, or the text of a lambda, a loop's head, a guard and so on.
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
    /// A lambda given to a stage, whose items already show what it did.
    Callback,
    Loop,
    /// One turn of a loop, whose arguments have these names.
    Turn(Vec<String>),
    /// A `let`, whose arguments have these names.
    Let(Vec<String>),
    /// A lazy definition, whose result is its value.
    Definition,
    Branch(Branch),
    /// A step of an iterator chain, or a function in a composition.
    Stage,
}

/// One of the ways that the code can go, and where it is written.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Branch {
    pub kind: BranchKind,
    pub file: FileId,
    pub line: usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum BranchKind {
    Clause,
    Guard,
    Arm,
    /// One side of an `if`.
    Side,
}

impl Site {
    pub(super) fn new(kind: SiteKind, label: &str) -> Site {
        Site { kind, label: label.split_whitespace().collect::<Vec<_>>().join(" "), watched: Vec::new() }
    }

    /// Long code is known by its head.
    pub(super) fn abridged(kind: SiteKind, head: &str, whole: &str) -> Site {
        const LONGEST: usize = 40;
        let is_short = whole.chars().count() <= LONGEST && !whole.contains('\n');
        Site::new(kind, if is_short { whole } else { head })
    }
}
