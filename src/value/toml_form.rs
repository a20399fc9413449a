//! Reads values as a spec writes them.

mod declared;

use std::collections::BTreeSet;

use toml::Value as Toml;

use super::{DEEPEST_VALUE, Function, Type, Value, Width};
use crate::text::nearest;

/// A part of a TOML value that is not of its type.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ValueError {
    /// The position of the part in each array or table around it, outermost first.
    pub path: Vec<usize>,
    pub message: String,
    pub help: String,
}

impl ValueError {
    pub(super) fn new(message: impl Into<String>, help: impl Into<String>) -> ValueError {
        ValueError { path: Vec::new(), message: message.into(), help: help.into() }
    }

    pub(super) fn within(mut self, position: usize) -> ValueError {
        self.path.insert(0, position);
        self
    }
}

impl Value {
    pub fn from_toml(toml: &Toml, kind: &Type) -> Result<Value, ValueError> {
        match (kind, toml) {
            (Type::Int, Toml::Integer(int)) => Ok(Value::Int(*int)),
            (Type::Sized(width), _) => sized(toml, *width),
            (Type::Float, Toml::Integer(int)) => Ok(Value::Float(*int as f64)),
            (Type::Float, Toml::Float(float)) => Ok(Value::Float(*float)),
            (Type::Bool, Toml::Boolean(flag)) => Ok(Value::Bool(*flag)),
            (Type::Char, Toml::String(text)) => {
                text.parse().map(Value::Char).map_err(|_| mismatch(toml, kind))
            }
            (Type::String | Type::Text, Toml::String(text)) => Ok(Value::String(text.clone())),
            (Type::List(item), Toml::Array(items)) => {
                parts(items, std::iter::repeat(&**item)).map(Value::List)
            }
            (Type::Set(item), Toml::Array(items)) => {
                collected(Value::Set(parts(items, std::iter::repeat(&**item))?))
            }
            (Type::Tuple(kinds), Toml::Array(fields)) if kinds.len() == fields.len() => {
                parts(fields, kinds).map(Value::Tuple)
            }
            (Type::Option(_), Toml::String(text)) if text == "none" => Ok(Value::None),
            (Type::Option(content), _) if let Some(inner) = tagged(toml, "some") => {
                part(0, inner, content).map(Box::new).map(Value::Some)
            }
            (Type::Result(ok, _), _) if let Some(inner) = tagged(toml, "ok") => {
                part(0, inner, ok).map(Box::new).map(Value::Ok)
            }
            (Type::Result(_, err), _) if let Some(inner) = tagged(toml, "err") => {
                part(0, inner, err).map(Box::new).map(Value::Err)
            }
            (Type::Map(key, value), Toml::Array(entries)) => {
                let pair = Type::Tuple(vec![*key.clone(), *value.clone()]);
                let entries = parts(entries, std::iter::repeat(&pair))?;
                collected(Value::Map(entries.into_iter().filter_map(Value::into_pair).collect()))
            }
            (Type::Function(arguments, result), Toml::Table(keys)) => function(keys, arguments, result),
            (Type::Declared(declared), _) => declared::read(toml, declared),
            _ => Err(mismatch(toml, kind)),
        }
    }
}

pub(super) fn too_deep() -> ValueError {
    ValueError::new(format!("the value is nested more than {DEEPEST_VALUE} deep"), "build it in the call")
}

fn tagged<'a>(toml: &'a Toml, tag: &str) -> Option<&'a Toml> {
    toml.as_table().filter(|table| table.len() == 1)?.get(tag)
}

fn part(position: usize, toml: &Toml, kind: &Type) -> Result<Value, ValueError> {
    Value::from_toml(toml, kind).map_err(|error| error.within(position))
}

fn parts<'a>(items: &[Toml], kinds: impl IntoIterator<Item = &'a Type>) -> Result<Vec<Value>, ValueError> {
    items.iter().zip(kinds).enumerate().map(|(position, (item, kind))| part(position, item, kind)).collect()
}

fn function(keys: &toml::Table, arguments: &[Type], result: &Type) -> Result<Value, ValueError> {
    let table_type = Type::Map(Type::key_of(arguments).into(), result.clone().into());
    let (mut table, mut otherwise) = (Value::Map(Vec::new()), None);
    for (position, (key, toml)) in keys.iter().enumerate() {
        match key.as_str() {
            "table" => table = part(position, toml, &table_type)?,
            "otherwise" => otherwise = Some(part(position, toml, result)?),
            _ => {
                let help = match nearest(key, ["table", "otherwise"]) {
                    Some(meant) => format!("did you mean `{meant}`?"),
                    None => "a function has the keys `table` and `otherwise`".to_owned(),
                };
                return Err(ValueError::new(format!("unknown key `{key}`"), help).within(position));
            }
        }
    }
    let otherwise = otherwise.ok_or_else(|| {
        let help =
            format!("add its result for all other arguments, like `otherwise = {}`", example(result, 1));
        ValueError::new("the function has no `otherwise`", help)
    })?;
    Ok(Value::Function(Box::new(Function { arity: arguments.len(), table, otherwise })))
}

fn sized(toml: &Toml, width: Width) -> Result<Value, ValueError> {
    let value = toml.as_integer().map(Value::Int).or_else(|| Value::integer(toml.as_str()?));
    let value = value.ok_or_else(|| mismatch(toml, &Type::Sized(width)))?;
    match width.bounds() {
        Some((least, greatest)) if !width.holds(&value) => Err(ValueError::new(
            format!("this does not fit in `{}`", width.name()),
            format!("give a number from {least} to {greatest}, or use a wider type"),
        )),
        _ => Ok(value),
    }
}

/// Puts a set or a map in order, and refuses a repeat in it.
fn collected(mut value: Value) -> Result<Value, ValueError> {
    let mut seen = BTreeSet::new();
    match &value {
        Value::Set(items) if let Some(at) = items.iter().position(|item| !seen.insert(item)) => {
            return Err(ValueError::new("the set has this item twice", "remove one of the two").within(at));
        }
        Value::Map(entries) if let Some(at) = entries.iter().position(|(key, _)| !seen.insert(key)) => {
            let error = ValueError::new("the map has this key twice", "remove one of the two entries");
            return Err(error.within(0).within(at));
        }
        _ => {}
    }
    match &mut value {
        Value::Set(items) => items.sort(),
        Value::Map(entries) => entries.sort(),
        _ => {}
    }
    Ok(value)
}

fn mismatch(toml: &Toml, kind: &Type) -> ValueError {
    let found = match (toml, kind) {
        (Toml::String(text), Type::Char) => format!("a string of {} characters", text.chars().count()),
        (Toml::Array(items), Type::Tuple(_)) => format!("a list of length {}", items.len()),
        (Toml::String(_), _) => "a string".to_owned(),
        (Toml::Integer(_), _) => "an int".to_owned(),
        (Toml::Float(_), _) => "a float".to_owned(),
        (Toml::Boolean(_), _) => "a bool".to_owned(),
        (Toml::Datetime(_), _) => "a date".to_owned(),
        (Toml::Array(_), _) => "a list".to_owned(),
        (Toml::Table(_), _) => "a table".to_owned(),
    };
    let other_form = match kind {
        Type::Option(_) => " or `\"none\"`".to_owned(),
        Type::Result(_, err) => format!(" or `{{ err = {} }}`", example(err, 1)),
        Type::Declared(declared) if let Some(second) = declared.constructor(1) => {
            format!(" or `{}`", declared::example_of(&second, 1))
        }
        Type::Int if toml.as_str().and_then(Value::integer).is_some() => {
            "; past 64 bits, the type is `bigint`".to_owned()
        }
        _ => String::new(),
    };
    let help = format!("write it like `{}`{other_form}", example(kind, 2));
    ValueError::new(format!("expected `{kind}`, found {found}"), help)
}

/// Declared types are spelt out `depth` levels down.
fn example(kind: &Type, depth: usize) -> String {
    let inner = |kind: &Type| example(kind, depth);
    match kind {
        Type::Int | Type::Sized(_) => "3".to_owned(),
        Type::Float => "0.5".to_owned(),
        Type::Bool => "true".to_owned(),
        Type::Char => "\"c\"".to_owned(),
        Type::String | Type::Text => "\"text\"".to_owned(),
        Type::List(item) | Type::Set(item) => format!("[{}]", inner(item)),
        Type::Tuple(fields) => format!("[{}]", fields.iter().map(inner).collect::<Vec<_>>().join(", ")),
        Type::Option(content) => format!("{{ some = {} }}", inner(content)),
        Type::Result(ok, _) => format!("{{ ok = {} }}", inner(ok)),
        Type::Map(key, value) => format!("[[{}, {}]]", inner(key), inner(value)),
        Type::Function(arguments, result) => {
            let (key, result) = (inner(&Type::key_of(arguments)), inner(result));
            format!("{{ table = [[{key}, {result}]], otherwise = {result} }}")
        }
        Type::Declared(declared) => match declared.constructor(0).zip(depth.checked_sub(1)) {
            Some((first, depth)) => declared::example_of(&first, depth),
            None => "..".to_owned(),
        },
    }
}
