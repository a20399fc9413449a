//! Evaluates a learner's expression, and tells an error in it from one in the file.

use super::Explorer;
use super::copy::summaries;
use super::outcome::{Evaluation, ExploreError};
use crate::course::Case;
use crate::grade::outcome::{Grading, Verdict};
use crate::language::trace::{Probe, Recording, TypeQuery};
use crate::language::{BuildError, BuildFailure, CompilerMessage, Fault, Job, frontend};
use crate::source::{FileId, Source};

type Errors = (BuildFailure, Vec<CompilerMessage>);

impl Explorer<'_> {
    pub(super) fn evaluate(&self, expression: &str) -> Result<Evaluation, ExploreError> {
        let probe = Probe { expression, params: None, recording: Recording::Off };
        match self.run_copy(probe, None, &Case::default())?.map(|ran| ran.evaluation()) {
            Ok(Evaluation { fault: Some(Fault::Panic { file, line: Some(line), .. }), .. })
                if self.is_stand_in(file, line) =>
            {
                Err(self
                    .errors_in(self.source)?
                    .map_or(ExploreError::BadExpression(Vec::new()), does_not_compile))
            }
            Ok(evaluation) => Ok(evaluation),
            Err(errors) => Err(self.whose_error(expression, errors)?),
        }
    }

    /// The value is the expression with its type, as the language writes that.
    pub(super) fn type_of(&self, expression: &str) -> Result<Evaluation, ExploreError> {
        let kind = match self.tracer().type_query(self.runnable, expression) {
            TypeQuery::Known(kind) => kind,
            TypeQuery::Run(probe) => self.evaluate(&probe)?.value,
            TypeQuery::Build { source, read } => {
                let job = Job { source: &source, checks: &[], parts: &[], support: None, ..self.job() };
                let (kind, errors) = match self.toolchain.build(job, self.session) {
                    Ok(built) => {
                        (built.warnings.iter().find_map(|warning| read(&warning.summary)), Vec::new())
                    }
                    Err(error) => (None, summaries(error)?),
                };
                match kind {
                    Some(kind) => kind,
                    None => return Err(self.whose_error(expression, errors)?),
                }
            }
        };
        Ok(Evaluation { value: self.tracer().annotate(expression, &kind), ..Evaluation::default() })
    }

    /// The file is to blame if it does not compile by itself, as far as the expression needs it.
    fn whose_error(&self, expression: &str, errors: Vec<String>) -> Result<ExploreError, ExploreError> {
        let frontend = frontend(self.language);
        let is_in =
            |source: &Source, name: &str| source.texts().any(|text| frontend.mentioned(text).contains(name));
        let is_cut = |name: &String| is_in(self.source, name) && !is_in(self.runnable, name);
        let needed =
            if frontend.mentioned(expression).iter().any(is_cut) { self.source } else { self.runnable };
        Ok(self.errors_in(needed)?.map_or(ExploreError::BadExpression(errors), does_not_compile))
    }

    /// Whether a line holds the trap that replaces a task which does not compile.
    fn is_stand_in(&self, file: FileId, line: usize) -> bool {
        let [own, run] =
            [self.source, self.runnable].map(|it| it.text(file).lines().nth(line.saturating_sub(1)));
        own != run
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
