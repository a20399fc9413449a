//! The conditions that a check's params allow: of one value, of its items, and of values against each other.

use std::collections::BTreeSet;

use super::condition::Condition;
use super::properties::{self, Property, is_number, item_of, items, number};
use super::survey::{Observation, Outcome};
use crate::course::{Case, Check};
use crate::language_id::Language;
use crate::value::{Type, Value, label, ordinal};

/// The words, those for the opposite, the cost and the test. `{a}` and `{b}` stand for the two names.
type Row = (&'static str, &'static str, u32, fn(&Value, &Value) -> Option<bool>);

const OF_EQUAL_TYPES: &[Row] = &[("{a} and {b} are equal", "{a} and {b} differ", 1, |a, b| Some(a == b))];

const OF_TWO_NUMBERS: &[Row] = &[
    ("{a} is more than {b}", "{a} is at most {b}", 2, |a, b| Some(a > b)),
    ("{a} is less than {b}", "{a} is at least {b}", 2, |a, b| Some(a < b)),
    (
        "one of {a} and {b} is negative and the other is not",
        "{a} and {b} are on the same side of 0",
        6,
        |a, b| Some((number(a)? < 0.0) != (number(b)? < 0.0)),
    ),
    ("{a} and {b} are equally far from 0", "{a} and {b} are not equally far from 0", 5, |a, b| {
        Some(number(a)?.abs() == number(b)?.abs())
    }),
    ("{a} and {b} are equal but for their signs", "{a} is not the negative of {b}", 6, |a, b| {
        Some(number(a)? == -number(b)? && a != b)
    }),
    ("{a} is nearer to 0 than {b}", "{a} is no nearer to 0 than {b}", 8, |a, b| {
        Some(number(a)?.abs() < number(b)?.abs())
    }),
    ("{b} is nearer to 0 than {a}", "{b} is no nearer to 0 than {a}", 8, |a, b| {
        Some(number(b)?.abs() < number(a)?.abs())
    }),
    ("{a} is not a multiple of {b}", "{a} is a multiple of {b}", 8, |a, b| {
        Some(number(a)? % number(b)? != 0.0)
    }),
];

const OF_NUMBER_AND_SEQUENCE: &[Row] = &[
    ("{a} is more than the length of {b}", "{a} is at most the length of {b}", 4, |a, b| {
        Some(number(a)? > length(b)?)
    }),
    ("{a} is at least as large as the length of {b}", "{a} is less than the length of {b}", 4, |a, b| {
        Some(number(a)? >= length(b)?)
    }),
    ("{a} is the length of {b}", "{a} is not the length of {b}", 2, |a, b| Some(number(a)? == length(b)?)),
    ("{a} is the last index of {b}", "{a} is not the last index of {b}", 7, |a, b| {
        Some(number(a)? + 1.0 == length(b)?)
    }),
    ("the length of {b} is not a multiple of {a}", "the length of {b} is a multiple of {a}", 6, |a, b| {
        Some(length(b)? % number(a)? != 0.0)
    }),
    ("{a} is a multiple of the length of {b}", "{a} is not a multiple of the length of {b}", 8, |a, b| {
        Some(number(a)? % length(b)? == 0.0)
    }),
];

const OF_ITEM_AND_SEQUENCE: &[Row] = &[
    ("{a} is not in {b}", "{a} is in {b}", 2, |a, b| Some(!items(b)?.contains(a))),
    ("{a} is in {b} more than once", "{a} is in {b} at most once", 4, |a, b| {
        Some(items(b)?.iter().filter(|item| *item == a).count() > 1)
    }),
    ("{b} starts with {a}", "{b} does not start with {a}", 6, |a, b| Some(items(b)?.first() == Some(a))),
    ("{b} ends with {a}", "{b} does not end with {a}", 6, |a, b| Some(items(b)?.last() == Some(a))),
    ("{a} is more than all of {b}", "{a} is at most the largest of {b}", 7, |a, b| {
        Some(items(b)?.iter().all(|item| item < a))
    }),
    ("{a} is less than all of {b}", "{a} is at least the smallest of {b}", 7, |a, b| {
        Some(items(b)?.iter().all(|item| item > a))
    }),
];

const OF_TWO_SEQUENCES: &[Row] = &[
    ("{a} and {b} differ in length", "{a} and {b} are equally long", 1, |a, b| {
        Some(length(a)? != length(b)?)
    }),
    ("{a} is longer than {b}", "{a} is no longer than {b}", 2, |a, b| Some(length(a)? > length(b)?)),
    ("{b} is longer than {a}", "{b} is no longer than {a}", 2, |a, b| Some(length(a)? < length(b)?)),
    ("{a} and {b} have an item in common", "{a} and {b} have no item in common", 5, |a, b| {
        let others = items(b)?;
        Some(items(a)?.iter().any(|item| others.contains(item)))
    }),
];

/// `{all}` stands for the names of three numbers or more.
type GroupRow = (&'static str, &'static str, u32, fn(&[&Value]) -> bool);

const OF_SEVERAL_NUMBERS: &[GroupRow] = &[
    ("two of {all} are equal", "{all} all differ", 0, |all| BTreeSet::from_iter(all).len() < all.len()),
    ("{all} are all equal", "{all} are not all equal", 2, |all| all.iter().all(|other| *other == all[0])),
    ("{all} are not in ascending order", "{all} are in ascending order", 5, |all| !all.is_sorted()),
    ("{all} are not in descending order", "{all} are in descending order", 6, |all| {
        !all.iter().rev().is_sorted()
    }),
    (
        "{all} are in neither ascending nor descending order",
        "{all} are in ascending or descending order",
        7,
        |all| !all.is_sorted() && !all.iter().rev().is_sorted(),
    ),
];

/// A param, or a field of one.
#[derive(Clone)]
struct Subject {
    name: String,
    kind: Type,
    param: usize,
    field: Option<usize>,
}

impl Subject {
    fn value<'c>(&self, case: &'c Case) -> Option<&'c Value> {
        let whole = case.input.get(self.param)?;
        self.field.map_or(Some(whole), |field| whole.parts().get(field).copied())
    }

    fn has(&self, property: Property) -> Condition {
        let (words, opposite) =
            (format!("{} {}", self.name, property.words), format!("{} {}", self.name, property.opposite));
        let (subject, cost, is_pinned) = (self.clone(), property.cost, property.is_pinned);
        let mut condition =
            Condition::new(words, opposite, cost, move |case| property.test(subject.value(case)?));
        condition.is_pinned = is_pinned;
        condition
    }
}

pub fn candidates(check: &Check, observations: &[Observation], language: Language) -> Vec<Condition> {
    let subjects = subjects(check, language);
    let mut found = Vec::new();
    for (place, subject) in subjects.iter().enumerate() {
        let own = properties::of(&subject.kind, language).into_iter().chain(suggested(
            subject,
            observations,
            language,
        ));
        found.extend(own.map(|property| subject.has(property)));
        found.extend(of_items(subject, observations, language));
        found.extend(subjects[place + 1..].iter().flat_map(|other| of_pair(subject, other)));
    }
    found.extend(of_numbers(subjects.into_iter().filter(|subject| is_number(&subject.kind)).collect()));
    found.extend(check.returns.iter().flat_map(|kind| of_answers(kind, language)));
    let opposites: Vec<_> = found.iter().map(Condition::negated).collect();
    found.extend(opposites);
    found
}

fn subjects(check: &Check, language: Language) -> Vec<Subject> {
    let mut subjects = Vec::new();
    for (index, param) in check.params.iter().enumerate() {
        let name = format!("`{}`", param.name);
        let fields: Vec<(String, Type)> = match &param.kind {
            Type::Tuple(kinds) => kinds
                .iter()
                .enumerate()
                .map(|(at, kind)| (format!("the {} part of", ordinal(at)), kind.clone()))
                .collect(),
            Type::Option(content) => vec![("the value in".to_owned(), (**content).clone())],
            Type::Declared(declared) if let [only] = &declared.constructors()[..] => {
                let labels = only.tag.labels.iter().map(|name| format!("the `{}` of", label(name, language)));
                labels.zip(only.fields.clone()).collect()
            }
            _ => Vec::new(),
        };
        subjects.push(Subject { name: name.clone(), kind: param.kind.clone(), param: index, field: None });
        for (field, (which, kind)) in fields.into_iter().enumerate() {
            subjects.push(Subject {
                name: format!("{which} {name}"),
                kind,
                param: index,
                field: Some(field),
            });
        }
    }
    subjects
}

fn suggested(subject: &Subject, observations: &[Observation], language: Language) -> Vec<Property> {
    let values = |is_wanted: fn(&&Observation) -> bool| {
        observations.iter().filter(is_wanted).filter_map(|seen| subject.value(&seen.case)).collect()
    };
    let mut found = properties::suggested(&values(|seen| seen.failed()), &values(|_| true), language);
    // Where slow code outruns the budget says more about the budget than about the code.
    if observations.iter().any(|seen| seen.outcome == Outcome::Unfinished) {
        found.retain(|property| property.is_pinned);
    }
    found
}

/// Of some item of a sequence, of all of them, and of those at its ends.
fn of_items(subject: &Subject, observations: &[Observation], language: Language) -> Vec<Condition> {
    let Some((kind, noun)) = item_of(&subject.kind) else { return Vec::new() };
    let mut properties = properties::of(kind, language);
    if *kind == Type::Char {
        let failing = observations
            .iter()
            .filter(|seen| seen.failed())
            .filter_map(|seen| items(subject.value(&seen.case)?));
        let shared = failing.map(BTreeSet::from_iter).reduce(|shared, next| &shared & &next);
        properties.extend(shared.into_iter().flatten().map(|item| properties::equal_to(item, 6, language)));
    }
    type Quantifier = (&'static str, &'static str, u32, fn(&[Value], &Property) -> Option<bool>);
    let quantifiers: [Quantifier; 4] = [
        ("some {of} {is}", "no {of} {is}", 1, |items, it| Some(items.iter().any(|item| it.holds(item)))),
        ("every {of} {is}", "some {of} {is not}", 4, |items, it| {
            items.first().map(|_| items.iter().all(|item| it.holds(item)))
        }),
        ("the first {of} {is}", "the first {of} {is not}", 6, |items, it| it.test(items.first()?)),
        ("the last {of} {is}", "the last {of} {is not}", 6, |items, it| it.test(items.last()?)),
    ];
    let mut found = Vec::new();
    for property in properties {
        let fill = |words: &str| {
            let words = words.replace("{of}", &format!("{noun} of {}", subject.name));
            words.replace("{is}", &property.words).replace("{is not}", &property.opposite)
        };
        for (words, opposite, cost, test) in quantifiers {
            let (subject, own) = (subject.clone(), property.clone());
            let test = move |case: &Case| test(&items(subject.value(case)?)?, &own);
            found.push(Condition::new(fill(words), fill(opposite), property.cost + cost, test));
        }
    }
    found
}

fn of_pair(first: &Subject, second: &Subject) -> Vec<Condition> {
    let mut found = Vec::new();
    let mut add = |applies: bool, rows: &'static [Row], a: &Subject, b: &Subject| {
        for (words, opposite, cost, test) in rows.iter().filter(|_| applies) {
            let fill = |words: &str| words.replace("{a}", &a.name).replace("{b}", &b.name);
            let (own, other) = (a.clone(), b.clone());
            let test = move |case: &Case| test(own.value(case)?, other.value(case)?);
            found.push(Condition::new(fill(words), fill(opposite), *cost, test));
        }
    };
    add(first.kind == second.kind, OF_EQUAL_TYPES, first, second);
    add(first.kind == second.kind && is_number(&first.kind), OF_TWO_NUMBERS, first, second);
    add(item_of(&first.kind).and(item_of(&second.kind)).is_some(), OF_TWO_SEQUENCES, first, second);
    for (a, b) in [(first, second), (second, first)] {
        if let Some((item, _)) = item_of(&b.kind) {
            add(matches!(a.kind, Type::Int | Type::Sized(_)), OF_NUMBER_AND_SEQUENCE, a, b);
            add(*item == a.kind, OF_ITEM_AND_SEQUENCE, a, b);
        }
    }
    found
}

type TestOfNumbers = Box<dyn Fn(&[&Value]) -> bool>;

/// Of all the numbers together.
fn of_numbers(numbers: Vec<Subject>) -> Vec<Condition> {
    let [others @ .., last] = &numbers[..] else { return Vec::new() };
    let all =
        format!("{} and {}", others.iter().map(|it| &it.name[..]).collect::<Vec<_>>().join(", "), last.name);
    let mut found = Vec::new();
    let mut add = |words: &str, opposite: &str, cost: u32, test: TestOfNumbers| {
        let numbers = numbers.clone();
        let test = move |case: &Case| {
            Some(test(&numbers.iter().map(|it| it.value(case)).collect::<Option<Vec<_>>>()?))
        };
        found.push(Condition::new(words.replace("{all}", &all), opposite.replace("{all}", &all), cost, test));
    };
    if numbers.len() > 1 {
        let signs = |all: &[&Value]| all.iter().filter_map(|value| number(value)).collect::<Vec<_>>();
        add(
            "one of {all} is negative",
            "none of {all} is negative",
            1,
            Box::new(move |all| signs(all).iter().any(|n| *n < 0.0)),
        );
        add("one of {all} is 0", "none of {all} is 0", 2, Box::new(move |all| signs(all).contains(&0.0)));
    }
    if numbers.len() > 2 {
        for (words, opposite, cost, test) in OF_SEVERAL_NUMBERS {
            add(words, opposite, *cost, Box::new(test));
        }
        for (place, Subject { name, .. }) in numbers.iter().enumerate() {
            let is_largest = move |all: &[&Value]| all.iter().all(|other| *other <= all[place]);
            let is_smallest = move |all: &[&Value]| all.iter().all(|other| *other >= all[place]);
            let words = |what: &str| (format!("{name} is {what}"), format!("{name} is not {what}"));
            let ranks: [(_, TestOfNumbers); 3] = [
                (words("the largest"), Box::new(is_largest)),
                (words("the smallest"), Box::new(is_smallest)),
                (words("between the others"), Box::new(move |all| !is_largest(all) && !is_smallest(all))),
            ];
            for ((words, opposite), test) in ranks {
                add(&words, &opposite, 6, test);
            }
        }
    }
    found
}

/// A case such as "there is none" shows more plainly in the answer than in the input.
fn of_answers(kind: &Type, language: Language) -> Vec<Condition> {
    const COST: u32 = 14;
    let of_answer = |form: Property| {
        let (words, opposite) =
            (format!("the right answer {}", form.words), format!("the right answer {}", form.opposite));
        Condition::new(words, opposite, COST, move |case| form.test(case.expected.first()?))
    };
    properties::forms(kind, language).into_iter().map(of_answer).collect()
}

fn length(value: &Value) -> Option<f64> {
    Some(items(value)?.len() as f64)
}
