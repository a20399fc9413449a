//! The sentences that every format shares. They are not yet safe to show, nor wrapped.

use crate::grade::outcome::{CaseResult, GradeError, KataResult, Verdict};
use crate::language::{BuildFailure, Fault, placeholder};
use crate::report::text::count;
use crate::source::FileId;

pub const NOT_YOUR_FAULT: &str = "This is not a fault in your solution.";
pub const ONLY_HIDDEN_CASES: &str =
    "No visible case fails. Read the task again, and think of inputs that its examples leave out.";

/// Such as "runs (Rust)", or "week-1, total (Rust)" for a part.
pub fn name(result: &KataResult) -> String {
    format!("{} ({})", id(result), result.language)
}

/// The same without the language.
pub fn id(result: &KataResult) -> String {
    own_part(result).map_or_else(|| result.kata.clone(), |part| format!("{}, {part}", result.kata))
}

/// The name of the part, if the result is for that part alone.
pub fn own_part(result: &KataResult) -> Option<&str> {
    result.grading.part.as_deref().filter(|_| result.grading.parts.is_empty())
}

/// The verdict, unless it comes from a part that is merely not begun.
pub fn outcome(result: &KataResult) -> &'static str {
    if super::parts::is_unfinished(result) { "unfinished" } else { verdict(result.grading.verdict) }
}

/// Such as "line 3". A module is named too, by its placeholder.
pub fn line(file: FileId, line: usize) -> String {
    if file.is_root() { format!("line {line}") } else { format!("line {line} of {}", placeholder(file)) }
}

pub fn verdict(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Error => "could not be graded",
        Verdict::Skipped => "skipped",
        Verdict::NotStarted => "not started",
        Verdict::CompileError => "does not compile",
        Verdict::Wrong => "wrong answer",
        Verdict::Crash => "crashed",
        Verdict::Timeout => "out of time",
        Verdict::Memory => "out of memory",
        Verdict::OutputLimit => "too much output",
        Verdict::Rule => "breaks a rule",
        Verdict::Pass => "passed",
    }
}

/// To two decimals at most.
pub fn points(amount: f64) -> String {
    ((amount * 100.0).round() / 100.0).to_string()
}

pub fn score(score: f64, max_score: f64) -> String {
    format!("{} of {} point{}", points(score), points(max_score), if max_score == 1.0 { "" } else { "s" })
}

/// Unique among the cases of a result.
pub fn case_name(case: &CaseResult) -> String {
    let name =
        case.detail.as_ref().and_then(|detail| detail.case.name.as_ref().filter(|_| !detail.case.generated));
    let name = name.filter(|name| **name != case.check);
    case_number(case) + &name.map(|name| format!(" ({name})")).unwrap_or_default()
}

/// The same without the name that the spec gives it.
pub fn case_number(case: &CaseResult) -> String {
    let check = &case.check;
    let Some(number) = case.origin.number() else { return format!("{check}, smallest failing input") };
    match &case.detail {
        Some(detail) if detail.case.generated => format!("{check}, generated case {number}"),
        // As a test function is.
        Some(detail) if number == 1 && detail.case.name.as_ref() == Some(check) => check.clone(),
        _ => format!("{check}, case {number}"),
    }
}

pub fn hidden_case(case: &CaseResult) -> String {
    format!("{}: {}; this case is hidden", case_name(case), case.verdict.map_or("not run", verdict))
}

pub fn fault(fault: &Fault) -> String {
    match fault {
        Fault::Panic { message, file, line: Some(at) } => {
            format!("crashed at {}: {message}", line(*file, *at))
        }
        Fault::Panic { message, line: None, .. } => format!("crashed: {message}"),
        Fault::Assertion { message } => message.clone(),
        Fault::StackOverflow => "stack overflow".to_owned(),
        Fault::Exit { code } => format!("ended the program (exit code {code}) instead of returning"),
        Fault::FailedMain { code } => format!("`main` returned a failure (exit code {code})"),
        Fault::Signal { name } => format!("was stopped by the signal {name}"),
        Fault::Time { limit_ms, waiting: false } => format!("ran past the time limit of {limit_ms} ms"),
        Fault::Time { limit_ms, waiting: true } => {
            format!("kept waiting, past the time limit of {limit_ms} ms")
        }
        Fault::Memory { limit_mb } => format!("went over the memory limit of {limit_mb} MB"),
        Fault::Output { limit_kb } => format!("printed more than the output limit of {limit_kb} kB"),
        Fault::EndlessResult { limit_kb } => {
            format!("the result is endless, or over the limit of {limit_kb} kB")
        }
        Fault::DeepResult { limit } => format!("the result is nested more than {limit} levels deep"),
        Fault::TooManyThreads { limit } => format!("went over the limit of {limit} threads and processes"),
        Fault::TooManyFiles => "went over the limit on files that it may write".to_owned(),
        Fault::Garbled => "wrote to the channel that carries its results".to_owned(),
    }
}

/// Where to look first.
pub fn fault_advice(fault: &Fault) -> &'static str {
    match fault {
        Fault::StackOverflow => "Calls nest too deeply. Does every recursive call get closer to a base case?",
        Fault::Exit { .. } => "Return the answer; do not exit.",
        Fault::FailedMain { .. } => {
            "An `Err` from `main`, as after a `?` that fails, fails the whole program."
        }
        Fault::Time { waiting: false, .. } => {
            "Look for a loop or a recursion that never ends, or for work that is done again and again."
        }
        Fault::Time { waiting: true, .. } => "Look for a sleep, or a lock or thread that waits for ever.",
        Fault::Memory { .. } => "Look for something that grows without end, or is kept when it need not be.",
        Fault::Output { .. } => "Look for a print inside a loop or a recursion.",
        Fault::EndlessResult { .. } | Fault::DeepResult { .. } => {
            "Look for the place where the result should stop."
        }
        _ => "",
    }
}

/// `None` if the compiler's own messages tell.
pub fn build_failure(failure: &BuildFailure) -> Option<String> {
    Some(match failure {
        BuildFailure::Rejected => return None,
        BuildFailure::Mismatch(mismatch) if mismatch.missing.is_empty() => {
            "Your code compiles by itself, but its types do not fit the way that the kata calls it."
                .to_owned()
        }
        BuildFailure::Mismatch(mismatch) => {
            format!(
                "The kata needs `{}`, which your solution does not define.",
                mismatch.missing.join(if mismatch.missing.len() == 2 { "` and `" } else { "`, `" })
            )
        }
        BuildFailure::OutOfTime { limit_ms } => {
            format!("Compiling ran past the build time limit of {limit_ms} ms, so no case was run.")
        }
        BuildFailure::OutOfMemory { limit_mb } => {
            format!("Compiling went over the build memory limit of {limit_mb} MB, so no case was run.")
        }
        BuildFailure::Refused { reason, .. } => reason.clone(),
    })
}

pub fn obstacle(obstacle: &GradeError) -> String {
    match obstacle {
        GradeError::NoToolchain { program, install } => {
            format!("`{program}` was not found. To install it: {install}")
        }
        GradeError::Course(problem) => problem.message.clone(),
        GradeError::Unanalysable { line, reason } => {
            let place = line.map(|line| format!(" at line {line}")).unwrap_or_default();
            format!("the solution compiles, but its rules could not be checked{place}: {reason}")
        }
        GradeError::Internal(reason) => format!("grader itself failed: {reason}"),
    }
}

/// Such as "2 of 7 cases failed". Generated cases count one by one.
pub fn tally(result: &KataResult) -> Option<String> {
    let grading = &result.grading;
    if !grading.parts.is_empty() {
        let passed = grading.parts.iter().filter(|part| part.grading.verdict == Verdict::Pass).count();
        let parts = count(grading.parts.len(), "part");
        return match grading.verdict {
            Verdict::Pass => Some(parts),
            verdict => verdict.is_failure().then(|| format!("{passed} of {parts} passed")),
        };
    }
    let listed = || grading.cases.iter().filter(|case| case.origin.is_listed());
    let total = listed().count() + grading.generated.iter().map(|tally| tally.total).sum::<usize>();
    let failed = listed().filter(|case| case.failed()).count()
        + grading.generated.iter().map(|tally| tally.failed).sum::<usize>();
    match grading.verdict {
        _ if total == 0 => None,
        Verdict::Pass => Some(count(total, "case")),
        Verdict::Rule => Some("though every answer is right".to_owned()),
        _ if failed == 0 => None,
        // "1 of 200 failed" would read as if the rest had passed.
        _ if not_run(result) > 0 => {
            Some(format!("{} failed, {} not run", count(failed, "case"), not_run(result)))
        }
        _ => Some(format!("{failed} of {} failed", count(total, "case"))),
    }
}

/// The cases that were left out after another hit a limit.
fn not_run(result: &KataResult) -> usize {
    let grading = &result.grading;
    let generated =
        grading.generated.iter().map(|tally| tally.total.saturating_sub(tally.passed + tally.failed));
    grading.cases.iter().filter(|case| case.verdict.is_none()).count() + generated.sum::<usize>()
}

/// A command that a POSIX shell reads back as these words.
pub fn command<'a>(words: impl IntoIterator<Item = &'a str>) -> String {
    let quoted = words.into_iter().map(|word| {
        let is_bare = !word.is_empty() && word.chars().all(|c| c.is_alphanumeric() || "-_./=:+,".contains(c));
        if is_bare { word.to_owned() } else { format!("'{}'", word.replace('\'', r"'\''")) }
    });
    quoted.collect::<Vec<_>>().join(" ")
}
