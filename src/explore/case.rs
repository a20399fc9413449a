//! Chooses one of the kata's cases, and traces it.

use super::Explorer;
use super::outcome::{BrokenHelper, Evaluation, ExploreError, Step, StepKind, Trace};
use super::trace::recording;
use crate::course::{Case, Check};
use crate::grade::Trial;
use crate::grade::outcome::{CaseDetail, CaseResult, Verdict};
use crate::grade::{input_size, is_plain_call};
use crate::language::trace::Probe;
use crate::language::{BuildError, Job};
use crate::value::{Value, show};

impl Explorer<'_> {
    /// The smallest visible case that fails, or else the first example.
    pub(super) fn trace_telling_case(&self) -> Result<Trace, ExploreError> {
        let grading = self.grade(self.source)?;
        if grading.verdict == Verdict::CompileError {
            return Err(ExploreError::DoesNotCompile(Box::new(grading)));
        }
        let visible = || grading.cases.iter().filter(|case| !case.hidden && case.verdict.is_some());
        let failure = self.most_telling(visible().filter(|case| case.failed()));
        let mut case = failure.or(visible().next()).ok_or(ExploreError::NoVisibleCase)?;
        let mut trace = self.trace_result(case)?;
        trace.fails_unseen = !case.failed() && grading.cases.iter().any(CaseResult::failed);

        let (whole, mut callers) = (grading.with_every_part(), Vec::from_iter(self.function_of(case)));
        while case.failed()
            && let Some((name, failures)) = self.broken_helper(&trace, &whole, &callers)
            && let Some(own) = self.most_telling(failures.into_iter())
        {
            callers.push(name.clone());
            let broken_helper = Some(BrokenHelper { name, caller: Some(case.check.clone()) });
            (trace, case) = (Trace { broken_helper, ..self.trace_result(own)? }, own);
        }
        Ok(trace)
    }

    /// The smallest, and a plain call before one that goes on to work with the result.
    fn most_telling<'g>(&self, failures: impl Iterator<Item = &'g CaseResult>) -> Option<&'g CaseResult> {
        failures.min_by_key(|case| {
            case.detail
                .as_ref()
                .map(|it| (!is_plain_call(self.language, &it.call, self.source.root()), input_size(it)))
        })
    }

    fn trace_result(&self, case: &CaseResult) -> Result<Trace, ExploreError> {
        let check = self.kata_sources.kata.check_of(&case.check);
        match check.zip(case.detail.as_ref()).ok_or(ExploreError::NoVisibleCase)? {
            (check, detail) if check.selection().is_some() => self.trace_test(check, case, detail),
            (check, detail) => self.trace_case(check, case, detail),
        }
    }

    pub(super) fn trace_case(
        &self,
        check: &Check,
        case: &CaseResult,
        detail: &CaseDetail,
    ) -> Result<Trace, ExploreError> {
        let spelt = |value: Option<&Value>| value.map(|value| show(value, self.language)).unwrap_or_default();
        let real = Evaluation {
            value: spelt(detail.actual.as_ref()),
            is_cut: false,
            fault: detail.fault.clone(),
            stdout: detail.stdout.clone(),
            stderr: detail.stderr.clone(),
        };
        let probe =
            Probe { expression: &detail.call, params: Some(&check.params), recording: recording(&real) };
        let ran = self.run_copy(probe, Some(check), &detail.case)?.map_err(|_| ExploreError::Untraceable)?;
        // A hash set may come in another order each time.
        let both = detail.actual.as_ref().zip(ran.run.value.as_ref());
        let is_alike = both.is_some_and(|(real, traced)| check.comparison.accepts(real, traced));
        let value = if is_alike { real.value.clone() } else { spelt(ran.run.value.as_ref()) };
        let mut trace = self.assemble(
            probe,
            self.with_inputs(detail),
            real,
            &ran,
            &Evaluation { value, ..ran.evaluation() },
        )?;
        if case.failed() {
            let is_right =
                |actual| detail.case.expected.iter().any(|right| check.comparison.accepts(right, actual));
            let expected =
                detail.case.expected.first().filter(|_| !detail.actual.as_ref().is_some_and(is_right));
            trace.steps[0].expected = expected.map(|value| show(value, self.language));
            self.blame(&mut trace, Some(check));
        }
        Ok(Trace { case: Some(case.clone()), ..trace })
    }

    /// A grading keeps a test's code and its assertion's sides, and not what its call returned.
    fn trace_test(
        &self,
        check: &Check,
        case: &CaseResult,
        shown: &CaseDetail,
    ) -> Result<Trace, ExploreError> {
        let suite = self.grader.suite(self.kata_sources, self.language)?;
        let is_it = |trial: &&Trial| trial.origin == case.origin && trial.case.name == shown.case.name;
        let trial = suite.trials.iter().find(is_it).ok_or(ExploreError::NoVisibleCase)?;
        let real = self.run_untraced(check, &trial.case, self.job().limits.time_ms)?;
        let mut trace = self.trace_case(check, case, &real)?;
        let spelt = |value: &Value| show(value, self.language);
        let kind = StepKind::expression(case.check.clone());
        let result = real.fault.is_none().then(|| shown.actual.iter().map(spelt).collect());
        trace.steps[0] =
            Step { expected: shown.case.expected.first().map(spelt), ..Step::new(0, kind, result) };
        trace.evaluation.fault = shown.fault.clone();
        Ok(trace)
    }

    pub(super) fn run_untraced(
        &self,
        check: &Check,
        case: &Case,
        time_ms: u64,
    ) -> Result<CaseDetail, ExploreError> {
        let job =
            Job { source: self.runnable, checks: std::slice::from_ref(check), parts: &[], ..self.job() };
        let run = match self.toolchain.build(job, self.session) {
            Ok(mut built) => built.program.run(0, case, time_ms)?,
            Err(BuildError::Tool(trouble)) => return Err(trouble.into()),
            Err(_) => return Err(ExploreError::Untraceable),
        };
        Ok(CaseDetail::of(check, self.language, case, run))
    }

    /// The check's call, with each param's value where its name stood.
    fn with_inputs(&self, detail: &CaseDetail) -> String {
        let inputs = detail.params.iter().zip(&detail.case.input);
        let values: Vec<_> =
            inputs.map(|(param, value)| (&param.name[..], show(value, self.language))).collect();
        self.tracer().substitute(detail.call.trim(), &values)
    }
}
