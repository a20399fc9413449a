//! What a program does on the visible cases, in a form that two programs can be compared by.

use serde_json::Value as Json;

use super::cases::{Shortfall, shortfalls};
use super::outcome::Verdict;
use super::suite::Suite;
use crate::course::{Behaviour, Case, Check, Text};
use crate::language::{Fault, Run};
use crate::value::{Value, plain};

/// What came of one case.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Sign {
    #[default]
    NotRun,
    Right,
    /// A digest of the answer.
    Wrong(u32),
    Crash,
    /// Which limit endless work meets first depends on the language and the machine.
    Limit,
}

const NOT_RUN: &str = "?";
const RIGHT: &str = ".";
const CRASH: &str = "!";
const LIMIT: &str = "~";

impl Sign {
    pub fn of(check: &Check, case: &Case, run: &Run, verdict: Verdict) -> Sign {
        match run.fault {
            _ if verdict == Verdict::Pass => Sign::Right,
            None => {
                let digest = blake3::hash(answer(check, case, run).to_string().as_bytes());
                Sign::Wrong(u32::from_be_bytes(std::array::from_fn(|index| digest.as_bytes()[index])))
            }
            Some(
                Fault::Panic { .. }
                | Fault::Exit { .. }
                | Fault::FailedMain { .. }
                | Fault::Signal { .. }
                | Fault::Garbled,
            ) => Sign::Crash,
            Some(_) => Sign::Limit,
        }
    }

    fn word(self) -> String {
        match self {
            Sign::NotRun => NOT_RUN.to_owned(),
            Sign::Right => RIGHT.to_owned(),
            Sign::Wrong(digest) => format!("{digest:08x}"),
            Sign::Crash => CRASH.to_owned(),
            Sign::Limit => LIMIT.to_owned(),
        }
    }
}

/// All that the case judges of a run. Exported courses hold digests of this.
fn answer(check: &Check, case: &Case, run: &Run) -> Json {
    let value = run.value.as_ref().map(|value| plain(&normalised(value, check)));
    let exact_stdout = case.stdout.as_ref().and_then(Text::exact).map(|_| run.printed.stdout.as_str());
    let mut parts = vec![Json::from(value), exact_stdout.into()];
    let words = |text: &str| Json::from_iter(text.split_whitespace());
    for shortfall in shortfalls(check, case, run) {
        parts.extend(match shortfall {
            Shortfall::Refused { .. } => None,
            Shortfall::Stdout => exact_stdout.is_none().then(|| words(&run.printed.stdout)),
            Shortfall::Stderr => Some(words(&run.printed.stderr)),
            other => serde_json::to_value(other).ok(),
        });
    }
    parts.into()
}

/// Answers that the check would not tell apart become equal, or nearly always so.
fn normalised(value: &Value, check: &Check) -> Value {
    let rounded = rounded(value, check.comparison.tolerance.is_some());
    match rounded {
        Value::List(mut items) if check.comparison.unordered => {
            items.sort();
            Value::List(items)
        }
        other => other,
    }
}

fn rounded(value: &Value, roughly: bool) -> Value {
    let all = |items: &[Value]| items.iter().map(|item| rounded(item, roughly)).collect();
    match value {
        Value::Float(float) if roughly => Value::String(format!("{:.5e}", float + 0.0)),
        Value::Float(float) => Value::Float(float + 0.0),
        Value::List(items) => Value::List(all(items)),
        Value::Tuple(fields) => Value::Tuple(all(fields)),
        Value::Some(content) => Value::Some(Box::new(rounded(content, roughly))),
        Value::Ok(content) => Value::Ok(Box::new(rounded(content, roughly))),
        Value::Data(_) => value.map_parts(|field| rounded(field, roughly)),
        other => other.clone(),
    }
}

pub fn behaviour(checks: &[Check], suite: &Suite, signs: impl Iterator<Item = Sign>) -> Behaviour {
    let mut behaviour = Behaviour::new();
    for (trial, sign) in suite.trials.iter().zip(signs).filter(|(trial, _)| !trial.case.hidden) {
        let words = behaviour.entry(checks[trial.check].label(&trial.case).to_owned()).or_default();
        words.extend([if words.is_empty() { "" } else { " " }, &sign.word()]);
    }
    behaviour
}

/// Whether there is enough to go on: a failure, and at least one answer. A stub that only crashes has none.
pub fn is_telling(behaviour: &Behaviour) -> bool {
    let words = || behaviour.values().flat_map(|words| words.split(' '));
    words().any(is_failure) && words().any(|word| ![NOT_RUN, CRASH, LIMIT].contains(&word))
}

/// Whether a case failed in a way that more time would not have mended.
pub fn fails_for_sure(behaviour: &Behaviour) -> bool {
    behaviour.values().flat_map(|words| words.split(' ')).any(|word| is_failure(word) && word != LIMIT)
}

/// Whether the two agree on every case that both ran, and these include every failure of the solution's.
pub fn is_alike(solution: &Behaviour, mistake: &Behaviour) -> bool {
    solution.iter().all(|(check, own)| match mistake.get(check) {
        None => !own.split(' ').any(is_failure),
        Some(other) => {
            let agree = |(own, other)| {
                own == other || own == NOT_RUN || (other == NOT_RUN && [RIGHT, LIMIT].contains(&own))
            };
            own.split(' ').count() == other.split(' ').count()
                && own.split(' ').zip(other.split(' ')).all(agree)
        }
    }) && solution.iter().any(|(check, own)| {
        let other = mistake.get(check).map_or("", String::as_str);
        own.split(' ').zip(other.split(' ')).any(|(own, other)| own == other && is_failure(own))
    })
}

fn is_failure(word: &str) -> bool {
    ![NOT_RUN, RIGHT].contains(&word)
}
