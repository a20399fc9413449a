//! Reads a type as a spec spells it.

use super::Type;
use crate::text::nearest;

/// How deep types, and so the values of a spec, may nest.
pub const DEEPEST_TYPE: usize = 32;
const MOST_FIELDS: usize = 8;
const NAMES: [&str; 9] = ["int", "float", "bool", "char", "string", "list", "option", "result", "map"];
const ALL_TYPES: &str = "the types are int, float, bool, char, string, list<T>, (A, B), option<T>, \
                         result<T, E> and map<K, V>";

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct TypeError {
    pub message: String,
    pub help: String,
}

impl Type {
    pub fn parse(text: &str) -> Result<Type, TypeError> {
        let mut parser = Parser { rest: text };
        let parsed = parser.any_type(0)?;
        if parser.rest.trim().is_empty() { Ok(parsed) } else { Err(parser.unexpected("nothing more")) }
    }

    /// Whether this type, or one inside it, passes the test.
    pub fn contains(&self, test: &impl Fn(&Type) -> bool) -> bool {
        test(self)
            || match self {
                Type::List(inner) | Type::Option(inner) => inner.contains(test),
                Type::Result(a, b) | Type::Map(a, b) => a.contains(test) || b.contains(test),
                Type::Tuple(fields) => fields.iter().any(|field| field.contains(test)),
                Type::Int | Type::Float | Type::Bool | Type::Char | Type::String => false,
            }
    }
}

struct Parser<'a> {
    rest: &'a str,
}

impl Parser<'_> {
    fn any_type(&mut self, depth: usize) -> Result<Type, TypeError> {
        if depth > DEEPEST_TYPE {
            return Err(error(
                format!("the type is nested more than {DEEPEST_TYPE} deep"),
                "use a flatter type, and build the nested value in the call",
            ));
        }
        if self.eat('(') {
            return tuple(self.types_until(')', depth)?);
        }
        let end = self.rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(self.rest.len());
        let (name, rest) = self.rest.split_at(end);
        if name.is_empty() {
            return Err(self.unexpected("a type"));
        }
        if !NAMES.contains(&name) {
            return Err(unknown(name));
        }
        self.rest = rest;
        let arguments = if self.eat('<') { self.types_until('>', depth)? } else { Vec::new() };
        applied(name, arguments)
    }

    fn types_until(&mut self, close: char, depth: usize) -> Result<Vec<Type>, TypeError> {
        let mut types = Vec::new();
        while !self.eat(close) {
            if !types.is_empty() && !self.eat(',') {
                return Err(self.unexpected(&format!("`,` or `{close}`")));
            }
            types.push(self.any_type(depth + 1)?);
        }
        Ok(types)
    }

    fn eat(&mut self, symbol: char) -> bool {
        self.rest = self.rest.trim_start();
        self.rest.strip_prefix(symbol).map(|rest| self.rest = rest).is_some()
    }

    fn unexpected(&self, wanted: &str) -> TypeError {
        match self.rest.trim_start().chars().next() {
            Some('[') => error(format!("expected {wanted}, found `[`"), "write a list like `list<int>`"),
            Some(found) => error(format!("expected {wanted}, found `{}`", found.escape_debug()), ALL_TYPES),
            None => error(format!("the type ends where {wanted} should come"), ALL_TYPES),
        }
    }
}

fn tuple(mut fields: Vec<Type>) -> Result<Type, TypeError> {
    match fields.len() {
        1 => Ok(fields.remove(0)),
        ..=MOST_FIELDS => Ok(Type::Tuple(fields)),
        count => Err(error(
            format!("a tuple has at most {MOST_FIELDS} fields, and this has {count}"),
            "use a list, or group the fields into smaller tuples",
        )),
    }
}

fn applied(name: &str, arguments: Vec<Type>) -> Result<Type, TypeError> {
    let mut arguments = arguments.into_iter().map(Box::new);
    match (name, arguments.next(), arguments.next(), arguments.next()) {
        ("int", None, ..) => Ok(Type::Int),
        ("float", None, ..) => Ok(Type::Float),
        ("bool", None, ..) => Ok(Type::Bool),
        ("char", None, ..) => Ok(Type::Char),
        ("string", None, ..) => Ok(Type::String),
        ("list", Some(item), None, _) => Ok(Type::List(item)),
        ("option", Some(content), None, _) => Ok(Type::Option(content)),
        ("result", Some(ok), Some(err), None) => Ok(Type::Result(ok, err)),
        ("map", Some(key), Some(value), None) => Ok(Type::Map(key, value)),
        ("list" | "option", ..) => {
            Err(error(format!("`{name}` takes one type"), format!("write it like `{name}<int>`")))
        }
        ("result" | "map", ..) => {
            Err(error(format!("`{name}` takes two types"), format!("write it like `{name}<int, string>`")))
        }
        _ => Err(error(format!("`{name}` takes no types"), format!("write just `{name}`"))),
    }
}

fn unknown(name: &str) -> TypeError {
    let meant = match name.to_lowercase().as_str() {
        "i32" | "i64" | "u32" | "u64" | "usize" | "isize" | "integer" | "long" | "number" => Some("int"),
        "f32" | "f64" | "double" => Some("float"),
        "str" | "text" => Some("string"),
        "vec" | "array" | "slice" | "set" => Some("list"),
        "maybe" => Some("option"),
        "either" => Some("result"),
        "btreemap" | "hashmap" | "dict" => Some("map"),
        "unit" | "void" => Some("()"),
        "tuple" | "pair" => Some("(A, B)"),
        _ => nearest(name, NAMES),
    };
    let help = meant.map_or(ALL_TYPES.to_owned(), |meant| format!("did you mean `{meant}`?"));
    error(format!("unknown type `{name}`"), help)
}

fn error(message: String, help: impl Into<String>) -> TypeError {
    TypeError { message, help: help.into() }
}
