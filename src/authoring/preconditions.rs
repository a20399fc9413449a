//! The preconditions that could keep a function from the inputs that it has no answer for.

use crate::course::Param;
use crate::language::answers::{Precondition, Sign};
use crate::value::{Type, Value};

/// The usual and the weaker ones first.
pub fn candidates(params: &[Param]) -> Vec<Precondition> {
    let is_number = |kind: &Type| matches!(kind, Type::Int | Type::Sized(_) | Type::Float);
    let has_length =
        |kind: &Type| matches!(kind, Type::List(_) | Type::Set(_) | Type::Map(..) | Type::String);
    let (mut usual, mut rare) = (Vec::new(), Vec::new());
    for (place, Param { name, kind }) in params.iter().enumerate() {
        let signs = |number: &Type, is_list| {
            let is_float = *number == Type::Float;
            [Sign::NotNegative, Sign::NotZero, Sign::Positive].map(|sign| Precondition::Sign {
                param: name.clone(),
                sign,
                is_float,
                is_list,
            })
        };
        match kind {
            _ if is_number(kind) => usual.extend(signs(kind, false)),
            Type::List(item) if is_number(item) => rare.extend(signs(item, true)),
            Type::List(item) if has_length(item) => {
                rare.push(Precondition::NoItemEmpty { param: name.clone() })
            }
            Type::Declared(declared) => usual.extend(declared.constructors().into_iter().map(|it| {
                let (family, constructor) = (declared.name().to_owned(), it.tag.name.clone());
                Precondition::NotConstructor { param: name.clone(), family, constructor }
            })),
            _ => {}
        }
        if has_length(kind) {
            usual.push(Precondition::LongerThan { param: name.clone(), length: 0 });
        }
        if let Type::List(_) = kind {
            rare.extend([1, 2].map(|length| Precondition::LongerThan { param: name.clone(), length }));
        }
        for (other_place, other) in params.iter().enumerate().filter(|(other, _)| *other != place) {
            let (a, b) = (name.clone(), other.name.clone());
            match (kind, &other.kind) {
                (Type::Int | Type::Sized(_), Type::List(_)) => usual.extend([false, true].map(|is_strict| {
                    Precondition::WithinLength { number: a.clone(), list: b.clone(), is_strict }
                })),
                (Type::List(_), Type::List(_)) if place < other_place => {
                    usual.push(Precondition::SameLength(a, b))
                }
                _ if is_number(kind) && *kind == other.kind => rare.push(Precondition::InOrder(a, b)),
                _ => {}
            }
        }
    }
    [usual, rare].concat()
}

/// With "positive" for "not negative and not 0".
pub fn simplified(mut all: Vec<Precondition>) -> Vec<Precondition> {
    let with_sign = |precondition: &Precondition, wanted: Sign| {
        let mut changed = precondition.clone();
        let Precondition::Sign { sign, .. } = &mut changed else { return None };
        *sign = wanted;
        Some(changed)
    };
    for one in all.clone() {
        let both = [Sign::NotNegative, Sign::NotZero].map(|sign| with_sign(&one, sign));
        if both.iter().all(|it| it.as_ref().is_some_and(|it| all.contains(it))) {
            all.retain(|other| !both.iter().flatten().any(|it| it == other));
            all.extend(with_sign(&one, Sign::Positive));
        }
    }
    all
}

pub fn holds(precondition: &Precondition, params: &[Param], input: &[Value]) -> bool {
    let value = |name: &str| &input[params.iter().position(|param| param.name == name).unwrap_or_default()];
    match precondition {
        Precondition::Sign { param, sign, is_list, .. } => {
            let numbers = if *is_list { value(param).parts() } else { vec![value(param)] };
            numbers.into_iter().map(number).all(|number| match sign {
                Sign::NotNegative => number >= 0.0,
                Sign::NotZero => number != 0.0,
                Sign::Positive => number > 0.0,
            })
        }
        Precondition::LongerThan { param, length: least } => length(value(param)) > *least,
        Precondition::NoItemEmpty { param } => value(param).parts().into_iter().all(|item| length(item) > 0),
        Precondition::WithinLength { number: index, list, is_strict } => {
            number(value(index)) + f64::from(u8::from(*is_strict)) <= length(value(list)) as f64
        }
        Precondition::SameLength(a, b) => length(value(a)) == length(value(b)),
        Precondition::InOrder(a, b) => value(a) <= value(b),
        Precondition::NotConstructor { param, constructor, .. } => {
            !matches!(value(param), Value::Data(data) if data.tag.name == *constructor)
        }
    }
}

fn number(value: &Value) -> f64 {
    match value {
        Value::Int(whole) => *whole as f64,
        Value::Float(number) => *number,
        Value::HugeInt(digits) => digits.parse().unwrap_or_default(),
        _ => 0.0,
    }
}

fn length(value: &Value) -> usize {
    if let Value::String(text) = value { text.chars().count() } else { value.parts().len() }
}
