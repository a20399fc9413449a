//! Runs changed copies of a source, for repairs and for mutants, with as few builds as possible.

use std::borrow::Cow;

use crate::course::Case;
use crate::grade::Trial;
use crate::language::{BuildError, Job, Mutation, Program, Run, Session, ToolError, Toolchain};
use crate::source::FileId;
use crate::value::Value;

/// A built copy, whether or not it shares its program with others.
pub struct BuiltCopy<'p, 'a> {
    program: &'p mut Program<'a>,
    choice: Option<usize>,
}

/// One program that holds several copies.
pub struct SharedBuild<'a> {
    program: Program<'a>,
    /// The indices of the mutations that are in it. The others do not compile.
    pub members: Vec<usize>,
}

impl<'p, 'a> BuiltCopy<'p, 'a> {
    pub fn alone(program: &'p mut Program<'a>) -> Self {
        BuiltCopy { program, choice: None }
    }

    pub fn run(&mut self, check: usize, case: &Case, time_ms: u64) -> Result<Run, ToolError> {
        self.program.run(check, &self.addressed(case), time_ms)
    }

    /// See [`Program::run_ahead`].
    pub fn run_ahead(&mut self, trials: &[&Trial], time_ms: u64) -> Result<Vec<Run>, ToolError> {
        let trials = trials.iter().take(self.program.batch_size());
        let cases: Vec<_> = trials.map(|trial| (trial.check, self.addressed(&trial.case))).collect();
        self.program.run_ahead(cases.iter().map(|(check, case)| (*check, case.as_ref())), time_ms)
    }

    /// In a shared build, a case's first input chooses the copy.
    fn addressed<'c>(&self, case: &'c Case) -> Cow<'c, Case> {
        let Some(choice) = self.choice else { return Cow::Borrowed(case) };
        let input = [Value::Int(choice as i64)].into_iter().chain(case.input.iter().cloned()).collect();
        Cow::Owned(Case { input, ..case.clone() })
    }
}

impl<'a> SharedBuild<'a> {
    /// By its place among the members. Any other place gives the source as it was.
    pub fn copy(&mut self, place: usize) -> BuiltCopy<'_, 'a> {
        BuiltCopy { program: &mut self.program, choice: Some(place) }
    }
}

/// Builds these changes to one file of the job's source together, and hands the result to `run`.
/// `None` if they cannot share a build.
pub fn with_shared_build<R>(
    toolchain: &dyn Toolchain,
    job: Job,
    session: &Session,
    (file, mutations): (FileId, &[&Mutation]),
    run: impl FnOnce(SharedBuild) -> R,
) -> Result<Option<R>, BuildError> {
    let mut members: Vec<_> = (0..mutations.len()).collect();
    members.sort_by_key(|index| mutations[*index].body.as_ref().map(|body| body.start));
    while !members.is_empty() {
        let chosen: Vec<_> = members.iter().map(|index| mutations[*index]).collect();
        let Some(combined) = job.frontend().combine(job.source.text(file), &chosen, job.checks) else {
            break;
        };
        let source = job.source.with_text(file, combined.source);
        let messages =
            match toolchain.build(Job { source: &source, checks: &combined.checks, ..job }, session) {
                Ok(built) => return Ok(Some(run(SharedBuild { program: built.program, members }))),
                Err(BuildError::Failed(_, messages)) if !messages.is_empty() => messages,
                Err(error) => return Err(error),
            };
        let errors = messages.iter().filter(|message| message.is_error && message.file == file);
        let broken: Vec<_> = errors.filter_map(|error| error.line).collect();
        let (before, mut lines) = (members.len(), combined.lines.iter());
        members.retain(|_| lines.next().is_some_and(|own| !broken.iter().any(|line| own.contains(line))));
        if members.len() == before {
            break;
        }
    }
    Ok(None)
}
