//! What verifying found: plain data, which the reporter puts into words.

use std::path::PathBuf;

use crate::course::Problem;
use crate::grade::outcome::{KataResult, Obstacle};
use crate::language_id::Language;

/// Of one kata in one language.
#[derive(Debug)]
pub struct Verification {
    pub kata: String,
    pub language: Language,
    pub findings: Vec<Finding>,
    /// What cut the work short, and is no fault of the kata's.
    pub obstacle: Option<Obstacle>,
}

#[derive(Debug)]
pub struct Finding {
    pub file: PathBuf,
    pub fault: Fault,
    /// The file's grading, where that shows the fault.
    pub evidence: Option<Box<KataResult>>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Fault {
    BrokenSpec(Problem),
    /// One that `check` would report as an `error`.
    Reported(Problem),
    NoTask,
    /// The check lists several right answers for a case, but a generated case has only the reference's.
    SeveralAnswers {
        check: String,
    },
    /// In any language.
    NoReference,
    /// The other language has one.
    NoOwnReference(Language),
    NoStarter(Language),
    DoesNotCompile(Role),
    ReferenceFails,
    /// With this other reference.
    Disagrees(PathBuf),
    StarterPasses,
    NoFeedback,
    /// A mistake passes every case.
    NotCaught,
    /// A mistake fails only hidden cases, which recognition does not look at.
    CaughtOnlyHidden,
    /// A mistake returns nothing that it could be recognised by.
    NeverAnswers,
    /// A mistake behaves like this other one, whose feedback differs.
    BehavesLike(PathBuf),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Reference,
    Starter,
    Mistake,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// Every grade is right, but learners get less help than they could.
    Warning,
    Error,
}

impl Finding {
    pub(super) fn new(file: impl Into<PathBuf>, fault: Fault) -> Finding {
        Finding { file: file.into(), fault, evidence: None }
    }

    pub(super) fn broken_spec(problem: Problem) -> Finding {
        Finding::new(problem.file.clone(), Fault::BrokenSpec(problem))
    }

    pub(super) fn reported(problem: Problem) -> Finding {
        Finding::new(problem.file.clone(), Fault::Reported(problem))
    }

    pub fn severity(&self) -> Severity {
        match self.fault {
            Fault::NoOwnReference(_)
            | Fault::NoStarter(_)
            | Fault::CaughtOnlyHidden
            | Fault::NeverAnswers => Severity::Warning,
            _ => Severity::Error,
        }
    }
}

impl Verification {
    pub fn is_skipped(&self) -> bool {
        matches!(self.obstacle, Some(Obstacle::NoToolchain { .. }))
    }

    /// Whether `grader` or the machine failed.
    pub fn is_undecided(&self) -> bool {
        self.obstacle.is_some() && !self.is_skipped()
    }

    pub fn has(&self, severity: Severity) -> bool {
        self.findings.iter().any(|finding| finding.severity() == severity)
    }

    pub fn is_sound(&self) -> bool {
        self.obstacle.is_none() && !self.has(Severity::Error)
    }
}
