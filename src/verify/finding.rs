//! What verifying found: plain data, which the reporter puts into words.

use std::ops::Range;
use std::path::PathBuf;

use crate::course::{FileDiagnostic, KATA_FILE, Kata, Snippet};
use crate::grade::outcome::{GradeError, KataResult};
use crate::language_id::Language;

/// Of one kata in one language.
#[derive(Debug)]
pub struct Verification {
    pub kata: String,
    pub language: Language,
    pub findings: Vec<Finding>,
    /// If mutants were tried.
    pub mutants: Option<Tally>,
    /// What cut the work short, and is no fault of the kata's.
    pub obstacle: Option<GradeError>,
}

/// Of the mutants that compile.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tally {
    pub caught: usize,
    /// They pass the kata, and an input shows that they are wrong, or a test suite has none to try.
    pub missed: usize,
    /// They pass the kata, and no input was found that tells them from the reference.
    pub alike: usize,
}

#[derive(Debug)]
pub struct Finding {
    pub file: PathBuf,
    pub snippet: Option<Snippet>,
    /// The part of a sheet that it is about.
    pub part: Option<String>,
    pub fault: Fault,
    /// The file's grading, where that shows the fault.
    pub evidence: Option<Box<KataResult>>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Fault {
    BrokenSpec(FileDiagnostic),
    /// One that `check` would report as an `error`.
    Reported(FileDiagnostic),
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
    /// What the build said of a package that the reference uses, and that is not on every machine.
    UndeclaredPackage(String),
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
    ConstantPasses {
        check: String,
    },
    /// To return this param unchanged would pass.
    InputPasses {
        check: String,
        param: String,
    },
    IdleRule {
        rule: String,
        why: Idleness,
    },
    /// Listed cases give the check standard input, and generated ones give it none.
    GeneratedWithoutStdin {
        check: String,
    },
    /// The reference needs more than half of what is allowed.
    NearLimit {
        language: Language,
        limit: Limit,
        allowed: u64,
    },
    TimeTooShort {
        time_ms: u64,
    },
    /// A crash of the reference, or the inputs' shapes, keep n too small to show how work grows.
    GrowthOutOfReach {
        check: String,
        largest: u64,
    },
    Gap(Gap),
    /// A mutant passes a test suite, which has no further inputs to show whether it is wrong.
    Survivor {
        original: String,
        replacement: String,
    },
}

/// Why a rule, or one name in it, binds nothing.
#[derive(Clone, Debug, PartialEq)]
pub enum Idleness {
    UnknownName {
        name: String,
        nearest: Option<String>,
    },
    /// A ban on a function that the learner writes, and that no library has.
    LeftToWrite {
        name: String,
    },
    OnlyAType {
        name: String,
    },
    NotInLanguage(Language),
    NoSignatures(Language),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    Time,
    Memory,
    Output,
    BuildTime,
    BuildMemory,
}

/// A change to the reference that makes it wrong, and that the kata lets through.
#[derive(Clone, Debug, PartialEq)]
pub struct Gap {
    pub original: String,
    pub replacement: String,
    pub check: String,
    /// One that would catch it, in TOML.
    pub case: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Reference,
    Starter,
    Mistake,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// The kata works, but is weaker or less helpful than it could be.
    Warning,
    Error,
}

impl Limit {
    /// As a spec spells it.
    pub fn key(self) -> &'static str {
        match self {
            Limit::Time => "time_ms",
            Limit::Memory => "memory_mb",
            Limit::Output => "output_kb",
            Limit::BuildTime => "build_time_ms",
            Limit::BuildMemory => "build_memory_mb",
        }
    }
}

impl Finding {
    pub(super) fn new(file: impl Into<PathBuf>, fault: Fault) -> Finding {
        Finding { file: file.into(), snippet: None, part: None, fault, evidence: None }
    }

    /// Points at these bytes of the file's text.
    pub(super) fn at(self, text: &str, span: Range<usize>) -> Finding {
        Finding { snippet: FileDiagnostic::new(&self.file, "", "").at(text, span).snippet, ..self }
    }

    pub(super) fn of_check(self, kata: &Kata, check: usize) -> Finding {
        let part = kata.parts.iter().find(|part| kata.is_sheet && part.checks.contains(&check));
        Finding { part: part.map(|part| part.name.clone()), ..self }
    }

    /// Points at the header of the check's table.
    pub(super) fn at_check(kata: &Kata, check: usize, fault: Fault) -> Finding {
        let finding = Finding::new(kata.folder.join(KATA_FILE), fault).of_check(kata, check);
        let ends = kata.spec.match_indices("check]]").map(|(start, text)| start + text.len());
        let lines = ends.map(|end| kata.spec[..end].rfind('\n').map_or(0, |newline| newline + 1)..end);
        let mut headers = lines.filter(|line| kata.spec[line.clone()].trim_start().starts_with("[["));
        match headers.nth(check) {
            Some(header) => finding.at(&kata.spec, header),
            None => finding,
        }
    }

    pub(super) fn broken_spec(problem: FileDiagnostic) -> Finding {
        Finding::new(problem.file.clone(), Fault::BrokenSpec(problem))
    }

    pub(super) fn reported(problem: FileDiagnostic) -> Finding {
        Finding::new(problem.file.clone(), Fault::Reported(problem))
    }

    pub fn severity(&self) -> Severity {
        match self.fault {
            Fault::NoOwnReference(_)
            | Fault::NoStarter(_)
            | Fault::CaughtOnlyHidden
            | Fault::NeverAnswers
            | Fault::UndeclaredPackage(_)
            | Fault::ConstantPasses { .. }
            | Fault::InputPasses { .. }
            | Fault::IdleRule { .. }
            | Fault::GeneratedWithoutStdin { .. }
            | Fault::NearLimit { .. }
            | Fault::TimeTooShort { .. }
            | Fault::GrowthOutOfReach { .. }
            | Fault::Survivor { .. }
            | Fault::Gap(_) => Severity::Warning,
            _ => Severity::Error,
        }
    }
}

impl Verification {
    pub fn is_skipped(&self) -> bool {
        matches!(self.obstacle, Some(GradeError::NoToolchain { .. }))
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
