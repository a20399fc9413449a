//! Judges one run by what its case expects.

use serde::{Deserialize, Serialize};

use crate::course::{Case, Check, Dialogue};
use crate::grade::outcome::Verdict;
use crate::language::{Fault, Run};

/// A way in which a run falls short of its case, other than by a fault or by differing from an expected result.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Shortfall {
    /// By the check's `accepts`. The reason may be empty.
    Refused {
        reason: String,
    },
    /// `printed` is what came before each read, and after the last. `turn` is the place where the two part.
    Dialogue {
        printed: Vec<String>,
        turn: usize,
    },
    Stdout,
    ExitCode {
        actual: i32,
    },
    Stderr,
    /// `None` if it is missing.
    File {
        path: String,
        actual: Option<String>,
    },
}

/// An answer that the check's `accepts` has not been asked about is wrong: [`super::Conditions::verdict`] asks.
pub fn verdict_of(check: &Check, case: &Case, run: &Run) -> Verdict {
    let shortfalls = shortfalls(check, case, run);
    let of_ending = match &run.fault {
        // Whoever typed would have stopped there.
        Some(_) if matches!(shortfalls[..], [Shortfall::Dialogue { .. }, ..]) => Verdict::Wrong,
        Some(Fault::Time { .. }) => Verdict::Timeout,
        Some(Fault::Memory { .. }) => Verdict::Memory,
        Some(Fault::Output { .. } | Fault::EndlessResult { .. } | Fault::DeepResult { .. }) => {
            Verdict::OutputLimit
        }
        Some(Fault::Panic { .. }) if let Some(part) = &case.panics => match &run.thrown {
            thrown if thrown.is_none() || *thrown == case.stub => Verdict::Crash,
            Some(thrown) if thrown.contains(part) => Verdict::Pass,
            _ => Verdict::Wrong,
        },
        Some(_) => Verdict::Crash,
        None if case.panics.is_some() || !has_expected_result(check, case, run) => Verdict::Wrong,
        None => Verdict::Pass,
    };
    if of_ending == Verdict::Pass && !shortfalls.is_empty() { Verdict::Wrong } else { of_ending }
}

fn has_expected_result(check: &Check, case: &Case, run: &Run) -> bool {
    let is_expected =
        |actual| case.expected.iter().any(|expected| check.comparison.accepts(expected, actual));
    case.expected.is_empty() || run.value.as_ref().is_some_and(is_expected)
}

/// Whether the run has an answer for the check's `accepts` to judge.
pub fn needs_ruling(check: &Check, case: &Case, run: &Run) -> bool {
    !check.accepts.is_empty() && case.must_return() && run.fault.is_none()
}

/// The most telling first. After a fault that was not asked for, only what is certain.
pub fn shortfalls(check: &Check, case: &Case, run: &Run) -> Vec<Shortfall> {
    let has_ended = match run.fault {
        None => true,
        Some(Fault::Panic { .. }) => case.panics.is_some(),
        Some(_) => false,
    };
    let mut found =
        Vec::from_iter(case.dialogue.as_ref().and_then(|dialogue| parting(dialogue, run, has_ended)));
    if needs_ruling(check, case, run) && run.ruling != Some(Ok(())) {
        found.push(Shortfall::Refused {
            reason: run.ruling.clone().and_then(Result::err).unwrap_or_default(),
        });
    }
    if case.stdout.as_ref().is_some_and(|expected| !expected.matches(&run.printed.stdout)) {
        found.push(Shortfall::Stdout);
    }
    if !has_ended {
        return found;
    }
    if case.exit_code.is_some_and(|expected| i32::from(expected) != run.exit_code) {
        found.push(Shortfall::ExitCode { actual: run.exit_code });
    }
    if case.stderr.as_ref().is_some_and(|expected| !expected.matches(&run.printed.stderr)) {
        found.push(Shortfall::Stderr);
    }
    for (path, expected) in &case.expected_files {
        let actual = run.files.get(path);
        if !actual.is_some_and(|actual| expected.matches(actual)) {
            found.push(Shortfall::File { path: path.clone(), actual: actual.cloned() });
        }
    }
    found
}

/// Where the run parts from the dialogue.
fn parting(dialogue: &Dialogue, run: &Run, has_ended: bool) -> Option<Shortfall> {
    let printed = printed_in_turns(run);
    let last = printed.len() - 1;
    let is_off = |turn: &usize| {
        let is_as_expected =
            dialogue.printed.get(*turn).is_some_and(|expected| expected.matches(&printed[*turn]));
        match *turn == last {
            true => has_ended && (!is_as_expected || last < dialogue.typed.len()),
            false => !is_as_expected,
        }
    };
    let turn = (0..=last).find(is_off)?;
    Some(Shortfall::Dialogue { printed, turn })
}

fn printed_in_turns(run: &Run) -> Vec<String> {
    let (stdout, mut start, mut printed) = (&run.printed.stdout, 0, Vec::new());
    for end in run.reads.iter().copied().chain([stdout.len()]) {
        printed.push(stdout[start..end].to_owned());
        start = end;
    }
    printed
}
