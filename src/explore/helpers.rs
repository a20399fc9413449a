//! Finds a helper that fails its own cases, since whatever calls it fails with it.

use super::Explorer;
use super::outcome::Trace;
use crate::grade::outcome::{CaseResult, Grading};

impl Explorer<'_> {
    /// The first function called in the trace that has a visible failure, with the failures of its own.
    pub(super) fn broken_helper<'g>(
        &self,
        trace: &Trace,
        grading: &'g Grading,
        callers: &[String],
    ) -> Option<(String, Vec<&'g CaseResult>)> {
        let failures = grading.cases.iter().filter(|case| case.failed() && !case.hidden);
        let failures: Vec<_> = failures.filter_map(|case| Some((self.function_of(case)?, case))).collect();
        let mut called = trace.steps.iter().filter_map(|step| Some(&step.own_call()?.function));
        let helper =
            called.find(|name| !callers.contains(name) && failures.iter().any(|(own, _)| own == *name))?;
        let own = failures.iter().filter(|(function, _)| function == helper).map(|(_, case)| *case);
        Some((helper.clone(), own.collect()))
    }

    /// `None` unless the case's call is one function applied to its arguments.
    pub(super) fn function_of(&self, case: &CaseResult) -> Option<String> {
        Some(self.tracer().split_call(&case.detail.as_ref()?.call)?.0)
    }
}
