//! What exploring found: plain data, which a reporter puts into words. Values are in the solution's syntax.

use std::path::PathBuf;

use crate::course::FileDiagnostic;
use crate::grade::outcome::{CaseResult, GradeError, Grading};
use crate::language::lint::Linting;
use crate::language::trace::Branch;
use crate::language::{Fault, ToolError};

pub enum Finding {
    Value(Evaluation),
    Trace(Box<Trace>),
    Review(Review),
}

/// Why there is nothing to show.
#[derive(Debug)]
pub enum ExploreError {
    NoSolution,
    Unreadable(FileDiagnostic),
    Grade(GradeError),
    /// The solution is at fault, as this tells.
    DoesNotCompile(Box<Grading>),
    /// The solution compiles, and the expression does not. These are the compiler's messages.
    BadExpression(Vec<String>),
    /// Every case is hidden, or only hidden ones fail and there is no example.
    NoVisibleCase,
    /// No traced copy compiles.
    Untraceable,
    /// The traced copy did not do what the real solution does.
    Diverged,
    NotPassed,
}

#[derive(Clone, Debug, Default)]
pub struct Evaluation {
    /// Beside a fault, the part that was produced.
    pub value: String,
    /// Whether the value goes on, perhaps without end.
    pub is_cut: bool,
    pub fault: Option<Fault>,
    pub stdout: String,
    pub stderr: String,
}

#[derive(Debug)]
pub struct Trace {
    /// What was run, unless it was the learner's own expression.
    pub case: Option<CaseResult>,
    /// The real solution's.
    pub evaluation: Evaluation,
    /// Each comes before those inside it. The first is the whole expression.
    pub steps: Vec<Step>,
    /// Whether there were more calls than could be recorded.
    pub is_partial: bool,
    /// Whether the solution fails, but only where it may not be traced.
    pub fails_unseen: bool,
    pub broken_helper: Option<BrokenHelper>,
}

/// A function that fails its own cases, and that the code which was to be traced calls.
#[derive(Debug)]
pub struct BrokenHelper {
    pub name: String,
    /// The failing check that calls it, if the helper's own failure was traced instead.
    pub caller: Option<String>,
}

#[derive(Debug)]
pub struct Step {
    pub depth: usize,
    pub kind: StepKind,
    /// `None` if it never ended, and empty if it has no value to show.
    pub result: Option<String>,
    pub changes: Vec<Change>,
    /// The right result, if this one is known to be wrong.
    pub expected: Option<String>,
    /// It is wrong, though every call of the same function inside it is right.
    pub is_culprit: bool,
}

#[derive(Debug)]
pub enum StepKind {
    Call {
        text: String,
        arguments: Vec<String>,
        own: Option<OwnCall>,
    },
    Loop {
        head: String,
    },
    Turn {
        number: usize,
        bindings: Vec<(String, String)>,
    },
    /// The names of a strict `let`, with their values.
    Let {
        bindings: Vec<(String, String)>,
    },
    /// A lazy definition, whose value is the step's result.
    Definition {
        name: String,
    },
    Branch {
        text: String,
        branch: Branch,
    },
    /// What it yields is the step's result.
    Stage {
        text: String,
    },
}

impl StepKind {
    /// Of something other than a function of the solution.
    pub(super) fn expression(text: String) -> StepKind {
        StepKind::Call { text, arguments: Vec::new(), own: None }
    }
}

/// A call of one of the solution's functions. Its values are as they were logged.
#[derive(Debug)]
pub struct OwnCall {
    pub function: String,
    pub arguments: Vec<String>,
    pub result: Option<String>,
}

#[derive(Debug)]
pub struct Change {
    pub variable: String,
    pub before: String,
    pub after: String,
}

pub struct Review {
    pub answer: String,
    pub reference: Option<(PathBuf, String)>,
    /// Without advice that would break the kata's rules.
    pub linting: Linting,
    /// If the work grows faster than the reference's.
    pub growth: Option<crate::rules::Violation>,
}

impl Step {
    pub(super) fn own_call(&self) -> Option<&OwnCall> {
        if let StepKind::Call { own, .. } = &self.kind { own.as_ref() } else { None }
    }

    pub(super) fn new(depth: usize, kind: StepKind, result: Option<String>) -> Step {
        Step { depth, kind, result, changes: Vec::new(), expected: None, is_culprit: false }
    }
}

impl From<GradeError> for ExploreError {
    fn from(obstacle: GradeError) -> ExploreError {
        ExploreError::Grade(obstacle)
    }
}

impl From<FileDiagnostic> for ExploreError {
    fn from(problem: FileDiagnostic) -> ExploreError {
        ExploreError::Grade(problem.into())
    }
}

impl From<ToolError> for ExploreError {
    fn from(trouble: ToolError) -> ExploreError {
        ExploreError::Grade(trouble.into())
    }
}
