//! Says what all the failing cases have in common.

use super::reading::is_plain_call;
use crate::course::Case;
use crate::grade::outcome::{CaseDetail, Grading, Verdict};
use crate::grade::suite::Suite;
use crate::language::{Job, Note};
use crate::value::Value;

type Relation<T> = (&'static str, fn(&T, &T) -> bool);

/// Each takes what was expected, and then what was given. The most telling come first.
const OF_LISTS: &[Relation<[Value]>] = &[
    ("reversed", |wanted, got| wanted.iter().eq(got.iter().rev())),
    ("first-lost", |wanted, got| wanted.split_first().is_some_and(|(_, rest)| rest == got)),
    ("last-lost", |wanted, got| wanted.split_last().is_some_and(|(_, rest)| rest == got)),
    ("extra-last", |wanted, got| got.split_last().is_some_and(|(_, rest)| rest == wanted)),
    ("extra-first", |wanted, got| got.split_first().is_some_and(|(_, rest)| rest == wanted)),
    ("empty", |_, got| got.is_empty()),
    ("only-first", |wanted, got| got.len() == 1 && wanted.starts_with(got)),
    ("stops-early", |wanted, got| wanted.starts_with(got)),
    ("goes-on", |wanted, got| got.starts_with(wanted)),
    ("each-reversed", |wanted, got| {
        each(wanted, got, |wanted, got| {
            items(wanted).zip(items(got)).is_some_and(|(wanted, got)| wanted.iter().eq(got.iter().rev()))
        })
    }),
    ("order", |wanted, got| sorted(wanted) == sorted(got)),
    ("repeats", |wanted, got| got.len() > wanted.len() && distinct(wanted) == distinct(got)),
    ("each-one-more", |wanted, got| each(wanted, got, |wanted, got| difference(wanted, got) == Some(1))),
    ("each-one-less", |wanted, got| each(wanted, got, |wanted, got| difference(wanted, got) == Some(-1))),
];

const OF_VALUES: &[Relation<Value>] = &[
    ("one-more", |wanted, got| difference(wanted, got) == Some(1)),
    ("one-less", |wanted, got| difference(wanted, got) == Some(-1)),
    (
        "sign",
        |wanted, got| matches!((wanted, got), (Value::Int(a), Value::Int(b)) if a.checked_neg() == Some(*b)),
    ),
    (
        "swapped",
        |wanted, got| matches!((wanted, got), (Value::Tuple(a), Value::Tuple(b)) if a.iter().eq(b.iter().rev())),
    ),
];

const OF_OUTPUT: &[Relation<str>] = &[
    ("nothing-printed", |_, got| got.is_empty()),
    ("extra-newline", |wanted, got| got.strip_suffix('\n') == Some(wanted)),
    ("no-newline", |wanted, got| wanted.strip_suffix('\n') == Some(got) || wanted.replace('\n', "") == got),
    ("blank-lines", |wanted, got| wanted.replace('\n', "\n\n") == got),
    ("quotes", |wanted, got| got.contains('"') && got.replace('"', "") == wanted.replace('"', "")),
    ("spacing", |wanted, got| wanted.split_whitespace().eq(got.split_whitespace())),
];

type Trait = (&'static str, fn(&Case) -> bool);

const OF_INPUTS: &[Trait] = &[
    ("only-empty", |case| lengths(case).contains(&0)),
    ("only-single", |case| lengths(case) == [1]),
    ("only-unequal", |case| lengths(case).windows(2).any(|pair| pair[0] != pair[1])),
    ("only-negative", |case| case.input.iter().any(has_negative)),
];

pub fn of_failures(job: &Job, suite: &Suite, grading: &Grading) -> Option<Note> {
    let failures = grading.cases.iter().filter(|case| case.failed() && !case.hidden);
    let failures: Vec<_> = failures.filter_map(|case| case.detail.as_ref()).collect();
    let mut plain: Vec<_> =
        failures.iter().copied().filter(|it| is_plain_call(&it.call, job.source.root())).collect();
    plain.sort_by_key(|detail| (&detail.case.input, &detail.case.stdin));
    plain.dedup_by_key(|detail| (&detail.case.input, &detail.case.stdin));
    let has_answers = plain.len() > 1 && failures.iter().all(|detail| detail.fault.is_none());
    let in_answers = has_answers.then(|| in_output(&plain).or_else(|| in_results(&plain))).flatten();
    let kind = in_answers.or_else(|| in_inputs(&failures, suite, grading))?;
    Some(super::note(kind))
}

fn shared<T: ?Sized>(relations: &[Relation<T>], pairs: &[(&T, &T)]) -> Option<&'static str> {
    relations
        .iter()
        .find(|(_, holds)| pairs.iter().all(|(wanted, got)| holds(wanted, got)))
        .map(|(kind, _)| *kind)
}

fn in_output<'a>(failures: &[&'a CaseDetail]) -> Option<&'static str> {
    let pair = |detail: &&'a CaseDetail| {
        Some((detail.case.stdout.as_ref()?.exact()?, detail.stdout.as_str()))
            .filter(|(wanted, got)| wanted != got)
    };
    shared(OF_OUTPUT, &failures.iter().map(pair).collect::<Option<Vec<_>>>()?)
}

fn in_results<'a>(failures: &[&'a CaseDetail]) -> Option<&'static str> {
    let pair = |detail: &&'a CaseDetail| match (detail.case.expected.first()?, detail.actual.as_ref()?) {
        (wanted, got) if detail.comparison.accepts(wanted, got) => None,
        (Value::Some(wanted), Value::Some(got)) | (Value::Ok(wanted), Value::Ok(got)) => {
            Some((&**wanted, &**got))
        }
        pair => Some(pair),
    };
    let pairs = failures.iter().map(pair).collect::<Option<Vec<_>>>()?;
    let lists: Option<Vec<_>> = pairs.iter().map(|(wanted, got)| items(wanted).zip(items(got))).collect();
    let of_lists =
        lists.filter(|_| failures.iter().all(|detail| !detail.comparison.unordered)).and_then(|lists| {
            shared(OF_LISTS, &lists.iter().map(|(wanted, got)| (&wanted[..], &got[..])).collect::<Vec<_>>())
        });
    let is_unchanged =
        |detail: &&CaseDetail| detail.case.input.iter().any(|it| Some(it) == detail.actual.as_ref());
    let is_constant = pairs.iter().all(|(_, got)| *got == pairs[0].1)
        && pairs.iter().any(|(wanted, _)| *wanted != pairs[0].0);
    (of_lists.or_else(|| shared(OF_VALUES, &pairs)))
        .or((pairs.len() > 2 && failures.iter().all(is_unchanged)).then_some("unchanged"))
        .or((pairs.len() > 2 && is_constant).then_some("constant"))
}

/// Only one failing generated case of a check is at hand, but all of them were counted.
fn in_inputs(failures: &[&CaseDetail], suite: &Suite, grading: &Grading) -> Option<&'static str> {
    let visible = || grading.cases.iter().filter(|case| !case.hidden);
    let failed: usize = grading.generated.iter().map(|tally| tally.failed).sum();
    let is_complete = visible().all(|case| case.verdict.is_some())
        && grading.generated.iter().all(|tally| tally.passed + tally.failed == tally.total);
    let passes = visible().filter(|case| case.verdict == Some(Verdict::Pass)).count();
    let explains = |has: &fn(&Case) -> bool| {
        let generated =
            suite.trials.iter().filter(|trial| trial.origin.is_generated() && has(&trial.case)).count();
        failures.iter().all(|detail| has(&detail.case)) && (generated / 4..=generated).contains(&failed)
    };
    OF_INPUTS
        .iter()
        .find(|(_, has)| is_complete && passes > 1 && !failures.is_empty() && explains(has))
        .map(|(kind, _)| *kind)
}

fn items(value: &Value) -> Option<Vec<Value>> {
    match value {
        Value::List(items) => Some(items.clone()),
        Value::String(text) => Some(text.chars().map(Value::Char).collect()),
        _ => None,
    }
}

fn lengths(case: &Case) -> Vec<usize> {
    let lists = case.input.iter().filter(|value| case.input.len() == 1 || matches!(value, Value::List(_)));
    lists.filter_map(items).map(|items| items.len()).collect()
}

fn each(wanted: &[Value], got: &[Value], holds: fn(&Value, &Value) -> bool) -> bool {
    wanted.len() == got.len() && wanted.iter().zip(got).all(|(wanted, got)| holds(wanted, got))
}

fn difference(wanted: &Value, got: &Value) -> Option<i64> {
    if let (Value::Int(wanted), Value::Int(got)) = (wanted, got) { got.checked_sub(*wanted) } else { None }
}

fn has_negative(value: &Value) -> bool {
    match value {
        Value::Int(number) => *number < 0,
        Value::List(items) | Value::Tuple(items) => items.iter().any(has_negative),
        Value::Some(content) | Value::Ok(content) => has_negative(content),
        _ => false,
    }
}

fn sorted(items: &[Value]) -> Vec<&Value> {
    let mut items = Vec::from_iter(items);
    items.sort();
    items
}

fn distinct(items: &[Value]) -> Vec<&Value> {
    let mut items = sorted(items);
    items.dedup();
    items
}
