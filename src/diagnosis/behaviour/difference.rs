//! Says how the wrong answers differ from the right ones, if they all do so in one way.

use std::collections::BTreeMap;

use super::note;
use crate::grade::is_plain_call;
use crate::grade::outcome::CaseDetail;
use crate::language::{Job, Note};
use crate::value::Value;

/// So many inputs must repeat the length of another, before positions are said to decide.
const ENOUGH_OF_ONE_LENGTH: usize = 10;

/// What is seen, and where to look for its cause.
type Wording = (&'static str, &'static str);
type Relation<T> = (Wording, fn(&T, &T) -> bool);

/// Each takes what was expected, and then what was given. The most telling come first.
const OF_LISTS: &[Relation<[Value]>] = &[
    (
        (
            "the result is empty",
            "Look for the place where items should be added, and whether what it makes is kept.",
        ),
        |_, got| got.is_empty(),
    ),
    (("the right answer is empty, and the result is not", ""), |wanted, _| wanted.is_empty()),
    (
        ("the items are right, but in reverse order", "Look at which end each new item is added to."),
        |wanted, got| wanted.iter().eq(got.iter().rev()),
    ),
    (("the first item is missing, and the rest is right", "Look at how the work starts."), |wanted, got| {
        wanted.split_first().is_some_and(|(_, rest)| rest == got)
    }),
    (
        (
            "the last item is missing, and the rest is right",
            "Look at how the work ends: is something still held when the input runs out?",
        ),
        |wanted, got| wanted.split_last().is_some_and(|(_, rest)| rest == got),
    ),
    (
        ("there is one item too many at the end", "Look at the base case, or at the last step."),
        |wanted, got| got.split_last().is_some_and(|(_, rest)| rest == wanted),
    ),
    (
        ("there is one item too many at the front", "Look at the starting value, or at the first step."),
        |wanted, got| got.split_first().is_some_and(|(_, rest)| rest == wanted),
    ),
    (
        ("only the first item is there", "The work stops after one step, instead of going on with the rest."),
        |wanted, got| got.len() == 1 && wanted.starts_with(got),
    ),
    (
        (
            "the result starts right, and stops too early",
            "Look at what ends the work: should it skip an item there, and go on?",
        ),
        |wanted, got| wanted.starts_with(got),
    ),
    (("the result starts right, and then goes on where it should stop", ""), |wanted, got| {
        got.starts_with(wanted)
    }),
    (
        (
            "the inner lists hold the right items, but in reverse order",
            "Look at which end each new item is added to.",
        ),
        |wanted, got| {
            each(wanted, got, |wanted, got| {
                items(wanted).zip(items(got)).is_some_and(|(wanted, got)| wanted.iter().eq(got.iter().rev()))
            })
        },
    ),
    (("the items are right, but in another order", ""), |wanted, got| sorted(wanted) == sorted(got)),
    (("the right items are there, but some of them too often", ""), |wanted, got| {
        got.len() > wanted.len() && distinct(wanted) == distinct(got)
    }),
    (("each number is one too large", "Do you count from 1 where the task counts from 0?"), |wanted, got| {
        each(wanted, got, |wanted, got| difference(wanted, got) == Some(1))
    }),
    (("each number is one too small", "Do you count from 0 where the task counts from 1?"), |wanted, got| {
        each(wanted, got, |wanted, got| difference(wanted, got) == Some(-1))
    }),
];

const OF_VALUES: &[Relation<Value>] = &[
    (
        ("the result is one too large", "Look at the starting value, and at the ends of the range."),
        |wanted, got| difference(wanted, got) == Some(1),
    ),
    (
        ("the result is one too small", "Look at the starting value, and at the ends of the range."),
        |wanted, got| difference(wanted, got) == Some(-1),
    ),
    (
        ("the result has the wrong sign", "Look at the order of a subtraction."),
        |wanted, got| matches!((wanted, got), (Value::Int(a), Value::Int(b)) if a.checked_neg() == Some(*b)),
    ),
    (
        ("the parts of the tuple are right, but have changed places", ""),
        |wanted, got| matches!((wanted, got), (Value::Tuple(a), Value::Tuple(b)) if a.iter().eq(b.iter().rev())),
    ),
];

const OF_OUTPUT: &[Relation<str>] = &[
    (("nothing is printed", "Making a text, or returning it, does not print it."), |_, got| got.is_empty()),
    (("the output is right but for one more newline at its end", ""), |wanted, got| {
        got.strip_suffix('\n') == Some(wanted)
    }),
    (("the text is right, but a newline is missing: each line has to be ended", ""), |wanted, got| {
        wanted.strip_suffix('\n') == Some(got) || wanted.replace('\n', "") == got
    }),
    (("each line is followed by an empty one: it gets a newline twice", ""), |wanted, got| {
        wanted.replace('\n', "\n\n") == got
    }),
    (
        ("the text is printed with quotes around it, as code would spell it", "Print the string itself."),
        |wanted, got| got.contains('"') && got.replace('"', "") == wanted.replace('"', ""),
    ),
    (("the words are right, and only the spaces or line ends between them differ", ""), |wanted, got| {
        wanted.split_whitespace().eq(got.split_whitespace())
    }),
];

const UNCHANGED: Wording =
    ("the result is the input, unchanged", "Is the new value that you make the one that you return?");
const CONSTANT: Wording = (
    "the result is the same, whatever the input",
    "Look for a starting value or a base case that decides everything, or a result that is made and not kept.",
);

const BY_VALUE: Wording = (
    "which items are kept depends on their values, though the right answer goes by their positions",
    "Does the task speak of an item, or of the place where it stands?",
);

/// The advice is about the solution as a whole, so it does not suit one that only forgot a case.
pub fn shared_by(failures: &[&CaseDetail], job: &Job, gives_advice: bool) -> Option<Note> {
    let mut plain: Vec<_> = failures
        .iter()
        .copied()
        .filter(|it| is_plain_call(job.language, &it.call, job.source.root()))
        .collect();
    plain.sort_by_key(|detail| (&detail.case.input, &detail.case.stdin));
    plain.dedup_by_key(|detail| (&detail.case.input, &detail.case.stdin));
    if plain.len() < 2 || failures.iter().any(|detail| detail.fault.is_some()) {
        return None;
    }
    let (seen, advice) = in_output(&plain).or_else(|| in_results(&plain))?;
    if !gives_advice && (seen, advice) == CONSTANT {
        return None;
    }
    let text = format!("In every failing case, {seen}. {}", if gives_advice { advice } else { "" });
    Some(note("same-difference", text.trim_end().to_owned()))
}

fn shared<T: ?Sized>(relations: &[Relation<T>], pairs: &[(&T, &T)]) -> Option<Wording> {
    relations
        .iter()
        .find(|(_, holds)| pairs.iter().all(|(wanted, got)| holds(wanted, got)))
        .map(|(wording, _)| *wording)
}

fn in_output<'a>(failures: &[&'a CaseDetail]) -> Option<Wording> {
    let pair = |detail: &&'a CaseDetail| {
        Some((detail.case.stdout.as_ref()?.exact()?, detail.stdout.as_str()))
            .filter(|(wanted, got)| wanted != got)
    };
    shared(OF_OUTPUT, &failures.iter().map(pair).collect::<Option<Vec<_>>>()?)
}

fn in_results<'a>(failures: &[&'a CaseDetail]) -> Option<Wording> {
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
    // Of several params of the result's type, as for `max`, the answer is one anyway.
    let is_unchanged = |detail: &&CaseDetail| {
        let place = detail.case.input.iter().position(|it| Some(it) == detail.actual.as_ref());
        let kind = place.and_then(|place| detail.params.get(place)).map(|param| &param.kind);
        kind.is_some() && detail.params.iter().filter(|param| Some(&param.kind) == kind).count() == 1
    };
    let is_constant = pairs.iter().all(|(_, got)| *got == pairs[0].1)
        && pairs.iter().any(|(wanted, _)| *wanted != pairs[0].0);
    (keeps_by_value(failures).then_some(BY_VALUE))
        .or(of_lists)
        .or_else(|| shared(OF_VALUES, &pairs))
        .or((pairs.len() > 2 && failures.iter().all(is_unchanged)).then_some(UNCHANGED))
        .or((pairs.len() > 2 && is_constant).then_some(CONSTANT))
}

/// The items of a case's one input, of its right answer and of the result.
struct Picking {
    input: Vec<Value>,
    wanted: Vec<Value>,
    got: Vec<Value>,
}

impl Picking {
    fn of(detail: &CaseDetail) -> Option<Picking> {
        let ([input], [wanted]) = (&detail.case.input[..], &detail.case.expected[..]) else { return None };
        Some(Picking { input: items(input)?, wanted: items(wanted)?, got: items(detail.actual.as_ref()?)? })
    }

    /// The items of another input at the positions that this right answer keeps.
    fn same_positions<'v>(&self, other: &'v [Value]) -> impl Iterator<Item = &'v Value> {
        self.input.iter().zip(other).filter(|(own, _)| self.wanted.contains(own)).map(|(_, item)| item)
    }
}

/// Whether both answers pick from the one input list, the right one by position and the result by value.
fn keeps_by_value(failures: &[&CaseDetail]) -> bool {
    let Some(all) = failures.iter().map(|detail| Picking::of(detail)).collect::<Option<Vec<_>>>() else {
        return false;
    };
    // Only an input with no repeats shows which positions are kept.
    let telling = all.iter().filter(|it| distinct(&it.input).len() == it.input.len());
    let by_length: BTreeMap<_, _> = telling.map(|it| (it.input.len(), it)).collect();
    let (mut is_kept, mut compared) = (BTreeMap::new(), 0);
    for Picking { input, wanted, got } in &all {
        if let Some(model) = by_length.get(&input.len()) {
            if !model.same_positions(input).eq(wanted) {
                return false;
            }
            compared += usize::from(model.input != *input);
        }
        let kept = input.iter().filter(|item| *is_kept.entry(*item).or_insert(got.contains(item)));
        if !kept.eq(got) {
            return false;
        }
    }
    compared >= ENOUGH_OF_ONE_LENGTH && [true, false].iter().all(|fate| is_kept.values().any(|it| it == fate))
}

fn items(value: &Value) -> Option<Vec<Value>> {
    match value {
        Value::List(items) => Some(items.clone()),
        Value::String(text) => Some(text.chars().map(Value::Char).collect()),
        _ => None,
    }
}

fn each(wanted: &[Value], got: &[Value], holds: fn(&Value, &Value) -> bool) -> bool {
    wanted.len() == got.len() && wanted.iter().zip(got).all(|(wanted, got)| holds(wanted, got))
}

fn difference(wanted: &Value, got: &Value) -> Option<i64> {
    if let (Value::Int(wanted), Value::Int(got)) = (wanted, got) { got.checked_sub(*wanted) } else { None }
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
