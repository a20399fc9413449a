//! What grading found: plain data, which reporters put into words.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::Shortfall;
use crate::course::{Case, FileDiagnostic, Origin, Param};
use crate::language::{BuildFailure, CompilerMessage, Fault, Note, ToolError};
use crate::language_id::Language;
use crate::rules::Violation;
use crate::source::{FileId, Module};
use crate::value::{Comparison, Value};

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Report {
    pub course_title: String,
    /// Where the course is. Paths in the report are absolute, or relative to the current folder.
    pub course_root: PathBuf,
    pub seed: u64,
    /// One for each selected kata and language, in course order.
    pub results: Vec<KataResult>,
    /// Broken specs. Each of those katas also has results, with the verdict `error`.
    pub problems: Vec<FileDiagnostic>,
    /// Such as a file that matches no kata.
    pub warnings: Vec<FileDiagnostic>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Verdict {
    Error,
    Skipped,
    NotStarted,
    CompileError,
    Wrong,
    Crash,
    Timeout,
    Memory,
    OutputLimit,
    Rule,
    Pass,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct KataResult {
    pub kata: String,
    pub title: String,
    pub topic: Option<String>,
    pub language: Language,
    /// The compiler's name and version, such as `ghc 9.6.6`. `None` if there was none to use.
    #[serde(default)]
    pub compiler: Option<String>,
    pub file: Option<PathBuf>,
    /// Whether there is a file, and it is not the untouched starter.
    pub started: bool,
    /// What the kata is worth.
    pub points: f64,
    /// What this solution earns of that.
    pub score: f64,
    /// How many hints the kata has in this language.
    pub hints: usize,
    /// The answer to compare with, if the solution passes and the course has one.
    pub reference: Option<PathBuf>,
    /// The root file as it was graded, for quoting its lines.
    pub source: String,
    /// The solution's other files, in the order of their [`FileId`]s.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub modules: Vec<Module>,
    pub milliseconds: u64,
    pub grading: Grading,
}

/// The part of a result that depends only on what the solution and the kata contain.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Grading {
    pub verdict: Verdict,
    /// Why the verdict is `error` or `skipped`.
    pub obstacle: Option<GradeError>,
    /// Why the verdict is `compile_error`.
    pub build_failure: Option<BuildFailure>,
    /// Errors and warnings. Where their text names the solution, it says [`crate::language::SOLUTION_FILE`].
    pub compiler: Vec<CompilerMessage>,
    /// Every listed case in the order of the spec, then the smallest failing generated case of each check.
    pub cases: Vec<CaseResult>,
    /// One for each check that has generated cases.
    pub generated: Vec<GeneratedTally>,
    pub violations: Vec<Violation>,
    /// The feedback of the known mistake that the solution behaves like.
    pub mistake: Option<Mistake>,
    /// Plain words on a compiler error or a failure.
    pub notes: Vec<Note>,
    /// Whether the machine cut the search for a note short.
    #[serde(skip)]
    pub is_note_unsettled: bool,
    /// For a failure, the declarations that the calls reach.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub reached: Vec<LineRange>,
    /// The part of a sheet that all of the above is about.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub part: Option<String>,
    /// Every part of a sheet. The rest of this grading is then that of the first that does not pass.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub parts: Vec<PartResult>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct PartResult {
    pub name: String,
    pub title: String,
    pub points: f64,
    pub score: f64,
    /// Whether the code that its calls name is still as the starter has it.
    #[serde(default)]
    pub untouched: bool,
    /// How many hints the part has of its own.
    pub hints: usize,
    pub grading: Grading,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct LineRange {
    #[serde(default, skip_serializing_if = "FileId::is_root")]
    pub file: FileId,
    pub first: usize,
    pub last: usize,
}

impl LineRange {
    pub fn contains(self, file: FileId, line: usize) -> bool {
        self.file == file && (self.first..=self.last).contains(&line)
    }
}

/// What kept a solution from being graded, through no fault of the learner's.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum GradeError {
    NoToolchain {
        program: String,
        install: String,
    },
    /// A fault in the course: its spec, its calls, its reference.
    Course(FileDiagnostic),
    /// The solution compiles, but its rules could not be checked.
    Unanalysable {
        line: Option<usize>,
        reason: String,
    },
    /// A fault in `grader` or the machine.
    Internal(String),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct CaseResult {
    pub check: String,
    #[serde(rename = "number")]
    pub origin: Origin,
    /// `Pass`, or one of `Wrong` to `OutputLimit`; `None` if the case was left out after another hit a limit.
    pub verdict: Option<Verdict>,
    pub hidden: bool,
    /// `None` for a hidden case, unless it was revealed: what is not here cannot be shown.
    pub detail: Option<CaseDetail>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct CaseDetail {
    /// The check's expression in the solution's language, over the names of `params`.
    pub call: String,
    pub params: Vec<Param>,
    pub comparison: Comparison,
    pub case: Case,
    /// What was returned. Beside a fault, it is the part that was produced.
    pub actual: Option<Value>,
    /// What was printed, cut short if it is far longer than what was expected.
    pub stdout: String,
    pub stderr: String,
    pub fault: Option<Fault>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub shortfalls: Vec<Shortfall>,
    /// Whether it is a test of the kata's suite. `call` is then the test's code.
    #[serde(default)]
    pub is_test: bool,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct GeneratedTally {
    pub check: String,
    pub total: usize,
    pub passed: usize,
    /// Those that neither passed nor failed were not run.
    pub failed: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Mistake {
    pub name: String,
    pub feedback: String,
}

impl Verdict {
    /// The name in reports.
    pub fn id(self) -> &'static str {
        match self {
            Verdict::Error => "error",
            Verdict::Skipped => "skipped",
            Verdict::NotStarted => "not_started",
            Verdict::CompileError => "compile_error",
            Verdict::Wrong => "wrong",
            Verdict::Crash => "crash",
            Verdict::Timeout => "timeout",
            Verdict::Memory => "memory",
            Verdict::OutputLimit => "output_limit",
            Verdict::Rule => "rule",
            Verdict::Pass => "pass",
        }
    }

    /// Whether a solution was graded and found wanting.
    pub fn is_failure(self) -> bool {
        !matches!(self, Verdict::Error | Verdict::Skipped | Verdict::NotStarted | Verdict::Pass)
    }
}

impl Grading {
    /// Beside a known mistake, a note that points at no line would only say the same less well.
    pub fn notes_to_show(&self) -> impl Iterator<Item = &Note> {
        self.notes.iter().filter(|note| note.line.is_some() || self.mistake.is_none())
    }

    pub fn new(verdict: Verdict) -> Grading {
        Grading {
            verdict,
            obstacle: None,
            build_failure: None,
            compiler: Vec::new(),
            cases: Vec::new(),
            generated: Vec::new(),
            violations: Vec::new(),
            mistake: None,
            notes: Vec::new(),
            is_note_unsettled: false,
            reached: Vec::new(),
            part: None,
            parts: Vec::new(),
        }
    }

    pub fn unbuilt(failure: BuildFailure, compiler: Vec<CompilerMessage>) -> Grading {
        Grading { build_failure: Some(failure), compiler, ..Grading::new(Verdict::CompileError) }
    }

    /// The part that the sheet's verdict comes from, unless all pass.
    pub fn unfinished_part(&self) -> Option<&PartResult> {
        self.parts.iter().find(|part| Some(&part.name) == self.part.as_ref())
    }
}

impl KataResult {
    /// The path and the text of one of the solution's files.
    pub fn source_file(&self, file: FileId) -> (Option<&Path>, &str) {
        match file.0.checked_sub(1).and_then(|index| self.modules.get(index)) {
            Some(module) => (Some(&module.file), &module.text),
            None => (self.file.as_deref(), &self.source),
        }
    }

    /// A sheet's parts, each as a result of its own. Any other kata is its only part.
    pub fn each_part(&self) -> Vec<KataResult> {
        let alone = |part: &PartResult| KataResult {
            title: part.title.clone(),
            points: part.points,
            score: part.score,
            hints: self.hints + part.hints,
            milliseconds: self.milliseconds / self.grading.parts.len() as u64,
            grading: part.grading.clone(),
            reference: None,
            kata: self.kata.clone(),
            topic: self.topic.clone(),
            compiler: self.compiler.clone(),
            file: self.file.clone(),
            source: self.source.clone(),
            modules: self.modules.clone(),
            ..*self
        };
        if self.grading.parts.is_empty() {
            vec![self.clone()]
        } else {
            self.grading.parts.iter().map(alone).collect()
        }
    }
}

impl From<FileDiagnostic> for GradeError {
    fn from(problem: FileDiagnostic) -> GradeError {
        GradeError::Course(problem)
    }
}

impl From<ToolError> for GradeError {
    fn from(trouble: ToolError) -> GradeError {
        GradeError::Internal(trouble.to_string())
    }
}

impl From<GradeError> for Grading {
    fn from(obstacle: GradeError) -> Grading {
        let verdict = match obstacle {
            GradeError::NoToolchain { .. } => Verdict::Skipped,
            _ => Verdict::Error,
        };
        Grading { obstacle: Some(obstacle), ..Grading::new(verdict) }
    }
}

impl CaseResult {
    pub fn failed(&self) -> bool {
        self.verdict.is_some_and(Verdict::is_failure)
    }
}

impl Report {
    /// With a result for each part in place of each sheet's.
    pub fn results_by_part(&self) -> Vec<KataResult> {
        self.results.iter().flat_map(KataResult::each_part).collect()
    }

    /// A kata earns its points once, in the language where it does best.
    pub fn score(&self) -> f64 {
        self.sum_over_katas(|result| result.score)
    }

    pub fn max_score(&self) -> f64 {
        self.sum_over_katas(|result| result.points)
    }

    fn sum_over_katas(&self, amount: impl Fn(&KataResult) -> f64) -> f64 {
        let mut best = BTreeMap::<&str, f64>::new();
        for result in &self.results {
            let so_far = best.entry(&result.kata).or_default();
            *so_far = so_far.max(amount(result));
        }
        best.values().fold(0.0, |sum, amount| sum + amount)
    }
}
