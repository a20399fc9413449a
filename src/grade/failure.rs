//! What a grading hands to whatever finds the notes on its failures.

use super::attempt::Graded;
use super::outcome::Grading;
use super::plan::{Excerpt, Unit};
use super::salvage::Salvage;
use super::{Grader, KataSources, Suite};
use crate::language::{BuildFailure, Job, Program, Session, ToolError, Toolchain};
use crate::source::Source;

/// One failed part, and all that it takes to build and run copies of its code.
#[derive(Clone, Copy)]
pub struct FailedPart<'a> {
    pub grader: &'a Grader,
    pub kata_sources: &'a KataSources<'a>,
    pub toolchain: &'a dyn Toolchain,
    pub job: Job<'a>,
    pub session: &'a Session,
    pub suite: &'a Suite,
}

/// Adds notes to each grading. The program is the solution as it was graded, if that is still loaded.
pub type Diagnose = fn(Vec<(FailedPart, &mut Grading)>, Option<Program>) -> Result<(), ToolError>;

#[derive(Clone, Copy)]
pub struct Notes {
    pub diagnose: Diagnose,
    /// Whether each failing part of a sheet gets a note, and not only the first.
    pub for_every_part: bool,
}

/// What the job of one part borrows.
struct PartCode {
    excerpt: Option<Excerpt>,
    source: Source,
    suite: Suite,
}

impl Notes {
    /// For the parts that fail and that the learner has begun. `whole` stands for the solution with all its parts.
    pub(super) fn add<'p>(
        self,
        whole: FailedPart,
        salvage: Option<&Salvage>,
        parts: impl Iterator<Item = (&'p mut Graded, &'p Unit<'p>)>,
        program: Option<Program>,
    ) -> Result<(), ToolError> {
        let mut failed: Vec<_> =
            parts.filter(|(part, _)| part.grading.verdict.is_failure() && !part.is_untouched).collect();
        failed.truncate(if self.for_every_part { usize::MAX } else { 1 });
        let codes: Vec<_> =
            failed.iter().map(|(part, unit)| PartCode::of(whole, salvage, &part.grading, unit)).collect();
        let mut failures = Vec::new();
        for ((part, unit), PartCode { excerpt, source, suite }) in failed.into_iter().zip(&codes) {
            let job = excerpt.as_ref().map_or(whole.job, |excerpt| excerpt.job(whole.job));
            let has_stand_ins = source != whole.job.source;
            let job = Job { source, needs_reach: false, has_stand_ins, limits: unit.limits, ..job };
            failures.push((FailedPart { job, suite, ..whole }, &mut part.grading));
        }
        (self.diagnose)(failures, program)
    }
}

impl PartCode {
    fn of(whole: FailedPart, salvage: Option<&Salvage>, grading: &Grading, unit: &Unit) -> PartCode {
        let is_rejected = grading.build_failure == Some(BuildFailure::Rejected);
        PartCode {
            excerpt: whole.kata_sources.kata.is_sheet.then(|| Excerpt::of(&whole.job, &[unit])),
            source: match salvage {
                Some(salvage) if is_rejected => salvage.copy_but_for(&grading.compiler),
                Some(salvage) => salvage.copy().clone(),
                None => whole.job.source.clone(),
            },
            suite: whole.suite.only(&unit.checks),
        }
    }
}
