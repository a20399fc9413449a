//! What can be said of one value. The words follow the value's name: "is negative", "has one item".

use std::collections::BTreeSet;

use super::condition::Predicate;
use crate::language_id::Language;
use crate::value::{Type, Value, show};

pub type Property = Predicate<Value>;

/// The words, those for the opposite, the cost and the test.
type Row<T> = (&'static str, &'static str, u32, fn(&T) -> bool);

const OF_NUMBERS: &[Row<f64>] =
    &[("is negative", "is 0 or more", 0, |n| *n < 0.0), ("is positive", "is 0 or less", 2, |n| *n > 0.0)];

const OF_FLOATS: &[Row<f64>] = &[
    ("is not a whole number", "is a whole number", 2, |n| n.fract() != 0.0),
    ("lies halfway between two whole numbers", "does not end in .5", 6, |n| n.fract().abs() == 0.5),
    ("lies between -1 and 1", "is at least 1 away from 0", 6, |n| n.abs() < 1.0),
];

const OF_INTEGERS: &[Row<i64>] = &[
    ("is odd", "is even", 2, |n| n % 2 != 0),
    ("has more than one digit", "has one digit", 5, |n| n.unsigned_abs() >= 10),
    ("has more than two digits", "has at most two digits", 5, |n| n.unsigned_abs() >= 100),
    ("has more than three digits", "has at most three digits", 7, |n| n.unsigned_abs() >= 1000),
    ("is a multiple of 10", "is not a multiple of 10", 8, |n| n % 10 == 0),
];

const OF_CHARACTERS: &[Row<char>] = &[
    ("is a capital letter", "is not a capital letter", 1, |c| c.is_uppercase()),
    ("is outside ASCII", "is in ASCII", 1, |c| !c.is_ascii()),
    ("is white space", "is not white space", 2, |c| c.is_whitespace()),
    ("is a digit", "is not a digit", 2, char::is_ascii_digit),
    ("is punctuation", "is not punctuation", 3, char::is_ascii_punctuation),
    ("is something other than a letter", "is a letter", 4, |c| !c.is_alphabetic()),
    ("is a small letter", "is not a small letter", 4, |c| c.is_lowercase()),
];

/// `{}` stands for "item" or "character".
const OF_SEQUENCES: &[Row<Vec<Value>>] = &[
    ("has exactly one {}", "does not have exactly one {}", 2, |items| items.len() == 1),
    ("has an odd length", "has an even length", 1, |items| items.len() % 2 == 1),
    ("has fewer than two {}s", "has two {}s or more", 2, |items| items.len() < 2),
    ("has fewer than three {}s", "has three {}s or more", 3, |items| items.len() < 3),
    ("has fewer than four {}s", "has four {}s or more", 5, |items| items.len() < 4),
    ("has exactly two {}s", "does not have exactly two {}s", 4, |items| items.len() == 2),
    ("has exactly three {}s", "does not have exactly three {}s", 5, |items| items.len() == 3),
    ("has a repeated {}", "has no repeated {}", 2, |items| BTreeSet::from_iter(items).len() < items.len()),
    ("has equal {}s side by side", "has no equal {}s side by side", 5, |items| has_run(items, 2)),
    ("has three equal {}s in a row", "never has three equal {}s in a row", 7, |items| has_run(items, 3)),
    ("has {}s that differ", "has only equal {}s", 7, |items| items.iter().any(|item| *item != items[0])),
    (
        "ends in two equal {}s",
        "does not end in two equal {}s",
        8,
        |items| matches!(&items[..], [.., a, b] if a == b),
    ),
];

const OF_ORDERED_SEQUENCES: &[Row<Vec<Value>>] = &[
    ("has its largest item more than once", "has its largest item only once", 5, |items| {
        is_repeated(items, items.iter().max())
    }),
    ("has its smallest item more than once", "has its smallest item only once", 5, |items| {
        is_repeated(items, items.iter().min())
    }),
    ("is not in ascending order", "is in ascending order", 6, |items| !items.is_sorted()),
    ("is not in descending order", "is in descending order", 8, |items| !items.iter().rev().is_sorted()),
    ("starts with its largest item", "does not start with its largest item", 10, |items| {
        items.first() == items.iter().max()
    }),
    ("ends with its largest item", "does not end with its largest item", 10, |items| {
        items.last() == items.iter().max()
    }),
    ("starts with its smallest item", "does not start with its smallest item", 10, |items| {
        items.first() == items.iter().min()
    }),
    ("ends with its smallest item", "does not end with its smallest item", 10, |items| {
        items.last() == items.iter().min()
    }),
];

const OF_TEXTS: &[Row<String>] = &[
    ("has two spaces in a row", "never has two spaces in a row", 4, |text| text.contains("  ")),
    ("has a space at an end, or two in a row", "has single spaces only between its words", 5, |text| {
        !text.is_empty() && text.split(' ').any(str::is_empty)
    }),
    ("has no words", "has a word", 4, |text| text.trim().is_empty()),
    ("has several words", "has at most one word", 5, |text| text.split_whitespace().count() > 1),
    ("has several lines", "has at most one line", 5, |text| text.lines().count() > 1),
];

/// How many different values may fail, for each to be worth naming.
const MOST_NAMED_VALUES: usize = 3;

pub fn is_number(kind: &Type) -> bool {
    matches!(kind, Type::Int | Type::Sized(_) | Type::Float)
}

pub fn number(value: &Value) -> Option<f64> {
    match value {
        Value::Int(int) => Some(*int as f64),
        Value::HugeInt(digits) => digits.parse().ok(),
        Value::Float(float) => Some(*float),
        _ => None,
    }
}

pub fn integer(value: &Value) -> Option<i64> {
    if let Value::Int(int) = value { Some(*int) } else { None }
}

/// The type of a sequence's items, and the word for one. A map counts as its keys.
pub fn item_of(kind: &Type) -> Option<(&Type, &'static str)> {
    match kind {
        Type::String | Type::Text => Some((&Type::Char, "character")),
        Type::List(item) | Type::Set(item) => Some((item, "item")),
        Type::Map(key, _) => Some((key, "key")),
        _ => None,
    }
}

pub fn items(value: &Value) -> Option<Vec<Value>> {
    match value {
        Value::String(text) => Some(text.chars().map(Value::Char).collect()),
        Value::List(items) | Value::Set(items) => Some(items.clone()),
        Value::Map(entries) => Some(entries.iter().map(|(key, _)| key.clone()).collect()),
        _ => None,
    }
}

/// Those that tell the forms of a type apart: its constructors, and whether it is empty.
pub fn forms(kind: &Type, language: Language) -> Vec<Property> {
    let pick = |value| show(&value, language).split([' ', '(']).next().unwrap_or_default().to_owned();
    let constructor = |name: &str, test: Box<dyn Fn(&Value) -> bool>| {
        Property::new(format!("is `{name}`"), format!("is not `{name}`"), 1, move |value| Some(test(value)))
    };
    match kind {
        Type::Bool => [false, true].map(|flag| equal_to(Value::Bool(flag), 1, language)).into(),
        Type::Option(_) => vec![equal_to(Value::None, 0, language)],
        Type::Result(..) => {
            vec![constructor(
                &pick(Value::Err(Value::None.into())),
                Box::new(|value| matches!(value, Value::Err(_))),
            )]
        }
        Type::Declared(declared) => {
            let mut found = Vec::new();
            for known in declared.constructors() {
                let tag = known.tag.clone();
                let is_it = constructor(
                    &known.tag.name,
                    Box::new(move |it| matches!(it, Value::Data(data) if data.tag == tag)),
                );
                found.push(if known.fields.is_empty() { is_it.pinned() } else { is_it });
            }
            found
        }
        _ if item_of(kind).is_some() => {
            vec![
                Property::new("is empty", "is not empty", 0, |value| Some(items(value)?.is_empty())).pinned(),
            ]
        }
        _ => Vec::new(),
    }
}

/// All that hold by the type alone. The narrower of two comes first, and wins where the inputs cannot part them.
pub fn of(kind: &Type, language: Language) -> Vec<Property> {
    let mut found = forms(kind, language);
    if is_number(kind) {
        found.push(Property::new("is 0", "is not 0", 0, |value| Some(number(value)? == 0.0)).pinned());
        found.extend(from_rows(OF_NUMBERS, "", number));
    }
    match kind {
        Type::Float => found.extend(from_rows(OF_FLOATS, "", number)),
        Type::Int | Type::Sized(_) => found.extend(from_rows(OF_INTEGERS, "", integer)),
        Type::Char => found
            .extend(from_rows(OF_CHARACTERS, "", |it| if let Value::Char(c) = it { Some(*c) } else { None })),
        Type::String | Type::Text => {
            found.extend(from_rows(OF_TEXTS, "", |it| {
                if let Value::String(text) = it { Some(text.clone()) } else { None }
            }));
        }
        Type::List(item) if is_number(item) => {
            found.extend(from_rows(OF_ORDERED_SEQUENCES, "", |value| {
                items(value).filter(|items| !items.is_empty())
            }));
        }
        Type::List(item) if item_of(item).is_some() => {
            found.push(Property::new(
                "has items of different lengths",
                "has items of one length",
                4,
                |value| {
                    let lengths: BTreeSet<_> =
                        items(value)?.iter().filter_map(items).map(|row| row.len()).collect();
                    Some(lengths.len() > 1)
                },
            ));
        }
        Type::Declared(_) | Type::Map(..) => found.extend(of_contents(kind, language)),
        _ => {}
    }
    if let Some((_, noun)) = item_of(kind) {
        found.extend(from_rows(OF_SEQUENCES, noun, items));
    }
    found
}

/// Of what lies anywhere inside a value.
fn of_contents(kind: &Type, language: Language) -> Vec<Property> {
    let anywhere = |what: &str, property: Property| {
        let test = move |value: &Value| Some(value.walk().any(|part| property.holds(part)));
        Property::new(format!("holds a {what}"), format!("holds no {what}"), 4, test)
    };
    let numbers = [("negative number", (|n| n < 0.0) as fn(f64) -> bool), ("0", |n| n == 0.0)];
    let mut found: Vec<_> = numbers
        .map(|(what, test)| anywhere(what, Property::new("", "", 0, move |it| number(it).map(test))))
        .into();
    for declared in kind.declared() {
        let each = declared.constructors().into_iter().zip(forms(&Type::Declared(declared), language));
        found.extend(each.map(|(known, is_it)| anywhere(&format!("`{}`", known.tag.name), is_it)));
    }
    found
}

/// Those that the failing values suggest: one value, or a bound. A number's neighbour must have been tried.
pub fn suggested(failing: &BTreeSet<&Value>, tried: &BTreeSet<&Value>, language: Language) -> Vec<Property> {
    let was_tried =
        |int: i64, step: i64| int.checked_add(step).is_some_and(|next| tried.contains(&Value::Int(next)));
    let mut found = Vec::new();
    for value in failing.iter().filter(|_| failing.len() <= MOST_NAMED_VALUES) {
        match value {
            Value::Int(int) if !was_tried(*int, 1) && !was_tried(*int, -1) => {}
            Value::Int(_) | Value::Char(_) => found.push(equal_to((*value).clone(), 6, language)),
            _ => {}
        }
    }
    if let Some(least) =
        failing.first().and_then(|value| integer(value)).filter(|least| was_tried(*least, -1))
    {
        let test = move |value: &Value| Some(integer(value)? >= least);
        found.push(Property::new(format!("is {least} or more"), format!("is less than {least}"), 12, test));
    }
    if let Some(most) = failing.last().and_then(|value| integer(value)).filter(|most| was_tried(*most, 1)) {
        let test = move |value: &Value| Some(integer(value)? <= most);
        found.push(Property::new(format!("is {most} or less"), format!("is more than {most}"), 12, test));
    }
    found
}

pub fn equal_to(constant: Value, cost: u32, language: Language) -> Property {
    let spelt = show(&constant, language);
    let test = move |value: &Value| Some(*value == constant);
    Property::new(format!("is `{spelt}`"), format!("is not `{spelt}`"), cost, test).pinned()
}

fn from_rows<T>(rows: &'static [Row<T>], noun: &str, view: fn(&Value) -> Option<T>) -> Vec<Property> {
    let property = |(words, opposite, cost, test): &'static Row<T>| {
        let test = move |value: &Value| view(value).map(|it| test(&it));
        Property::new(words.replace("{}", noun), opposite.replace("{}", noun), *cost, test)
    };
    rows.iter().map(property).collect()
}

fn has_run(items: &[Value], length: usize) -> bool {
    items.chunk_by(PartialEq::eq).any(|run| run.len() >= length)
}

fn is_repeated(items: &[Value], item: Option<&Value>) -> bool {
    items.iter().filter(|other| Some(*other) == item).count() > 1
}
