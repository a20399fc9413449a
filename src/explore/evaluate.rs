//! Evaluates a learner's expression, and tells an error in it from one in the file.

use super::Explorer;
use super::outcome::{Evaluation, ExploreError};
use crate::course::Case;
use crate::grade::outcome::{Grading, Verdict};
use crate::language::trace::{Probe, Recording};
use crate::language::{BuildError, BuildFailure, CompilerMessage, Fault, Job, words};
use crate::source::Source;

/// What a function says whose body was taken out.
const STUB_SIGN: &str = "this function does not compile";

type Errors = (BuildFailure, Vec<CompilerMessage>);

impl Explorer<'_> {
    pub(super) fn evaluate(&self, expression: &str) -> Result<Evaluation, ExploreError> {
        let probe = Probe { expression, params: None, recording: Recording::Off };
        let outcome = self.run_copy(probe, None, &Case::default())?.map(|ran| ran.evaluation());
        let is_cut = |name: &String| {
            words(self.source.root()).contains(name) && !words(self.runnable.root()).contains(name)
        };
        let (culprit, errors) = match outcome {
            Ok(Evaluation { fault: Some(Fault::Panic { message, .. }), .. })
                if self.runnable != self.source && message.contains(STUB_SIGN) =>
            {
                (self.source, Vec::new())
            }
            Ok(evaluation) => return Ok(evaluation),
            Err(errors) if words(expression).iter().any(is_cut) => (self.source, errors),
            Err(errors) => (self.runnable, errors),
        };
        Err(self.errors_in(culprit)?.map_or(ExploreError::BadExpression(errors), does_not_compile))
    }

    /// With no call at all.
    fn errors_in(&self, source: &Source) -> Result<Option<Errors>, ExploreError> {
        match self
            .toolchain
            .build(Job { source, checks: &[], parts: &[], support: None, ..self.job() }, self.session)
        {
            Err(BuildError::Failed(failure, compiler)) => Ok(Some((failure, compiler))),
            Err(BuildError::Tool(trouble)) => Err(trouble.into()),
            _ => Ok(None),
        }
    }
}

fn does_not_compile((failure, compiler): Errors) -> ExploreError {
    let grading = Grading { build_failure: Some(failure), compiler, ..Grading::new(Verdict::CompileError) };
    ExploreError::DoesNotCompile(Box::new(grading))
}
