//! Exit codes.

use std::collections::BTreeSet;

use crate::grade::outcome::{KataResult, Report, Verdict};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    Success = 0,
    Failure = 1,
    NotTheLearnersFault = 2,
}

/// What a run asks for, beyond passing solutions.
pub struct Demands {
    /// Every kata of the report must be started.
    pub every_kata: bool,
    /// A solution may not be skipped for want of its toolchain.
    pub toolchains: bool,
}

impl Exit {
    pub fn of(report: &Report, demands: &Demands) -> Exit {
        let any = |test: &dyn Fn(&KataResult) -> bool| report.results.iter().any(test);
        let has = |verdict: Verdict| any(&|result| result.grading.verdict == verdict);
        let started: BTreeSet<_> =
            report.results.iter().filter(|result| result.started).map(|result| &result.kata).collect();
        let lacks_toolchain = any(&|result| result.started && result.grading.verdict == Verdict::Skipped);
        if has(Verdict::Error) || !report.problems.is_empty() || (demands.toolchains && lacks_toolchain) {
            Exit::NotTheLearnersFault
        } else if any(&|result| result.grading.verdict.is_failure())
            || !has(Verdict::Pass)
            || (demands.every_kata && any(&|result| !started.contains(&result.kata)))
        {
            Exit::Failure
        } else {
            Exit::Success
        }
    }
}
