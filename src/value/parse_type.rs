//! Reads a type as a spec spells it.

use super::{Declared, Type, Types, Width};
use crate::text::nearest;

/// How deep a type may nest as it is written.
pub const DEEPEST_TYPE: usize = 32;
const MOST_FIELDS: usize = 8;
const MOST_ARGUMENTS: usize = 3;
const NAMES: [&str; 11] =
    ["int", "float", "bool", "char", "string", "text", "list", "set", "option", "result", "map"];
const FUNCTION_FORM: &str = "write a function like `fn(int, int) -> bool`";
const ALL_TYPES: &str = "the types are int, i8 to u128, bigint, float, bool, char, string, text, list<T>, \
                         set<T>, (A, B), option<T>, result<T, E>, map<K, V>, fn(A) -> R and those declared in [types]";

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct TypeError {
    pub message: String,
    pub help: String,
}

impl Types {
    /// Reads a type that may name these.
    pub fn parse(&self, text: &str) -> Result<Type, TypeError> {
        self.parse_with(text, |parser| parser.any_type(0))
    }

    /// The same for a param, which may hold functions.
    pub fn parse_param(&self, text: &str) -> Result<Type, TypeError> {
        self.parse_with(text, |parser| parser.param_type(0))
    }

    fn parse_with(
        &self,
        text: &str,
        read: fn(&mut Parser) -> Result<Type, TypeError>,
    ) -> Result<Type, TypeError> {
        let names: Vec<_> = self.names().collect();
        let mut parser = Parser::new(text, &names);
        let mut parsed = read(&mut parser)?;
        self.bind(&mut parsed);
        if parser.is_done() { Ok(parsed) } else { Err(parser.unexpected("nothing more")) }
    }
}

pub(super) struct Parser<'a> {
    rest: &'a str,
    declared: &'a [&'a str],
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str, declared: &'a [&'a str]) -> Parser<'a> {
        Parser { rest: text, declared }
    }

    /// One that holds no function.
    pub fn any_type(&mut self, depth: usize) -> Result<Type, TypeError> {
        let parsed = self.param_type(depth)?;
        if parsed.has_function() { Err(misplaced_function()) } else { Ok(parsed) }
    }

    fn param_type(&mut self, depth: usize) -> Result<Type, TypeError> {
        if depth > DEEPEST_TYPE {
            return Err(error(
                format!("the type is nested more than {DEEPEST_TYPE} deep"),
                "use a flatter type, and build the nested value in the call",
            ));
        }
        if self.eat('(') {
            return tuple(self.types_until(')', depth)?);
        }
        let name = self.word().ok_or_else(|| self.unexpected("a type"))?;
        if name == "fn" {
            return self.function(depth);
        }
        if !built_in_names().chain(self.declared.iter().copied()).any(|known| known == name) {
            return Err(unknown(name, self.declared));
        }
        let arguments = if self.eat('<') { self.types_until('>', depth)? } else { Vec::new() };
        if name != "list" && arguments.iter().any(Type::has_function) {
            return Err(misplaced_function());
        }
        applied(name, arguments)
    }

    /// What follows `fn`.
    fn function(&mut self, depth: usize) -> Result<Type, TypeError> {
        if !self.eat('(') {
            return Err(error("`fn` needs its arguments in brackets".to_owned(), FUNCTION_FORM));
        }
        let arguments = self.types_until(')', depth)?;
        if !(1..=MOST_ARGUMENTS).contains(&arguments.len()) {
            let message =
                format!("a function takes 1 to {MOST_ARGUMENTS} arguments, not {}", arguments.len());
            return Err(error(message, "group arguments in a tuple; for none, take `()`"));
        }
        if arguments.iter().any(Type::has_function) {
            return Err(misplaced_function());
        }
        if !(self.eat('-') && self.eat('>')) {
            return Err(error("the function has no result type".to_owned(), FUNCTION_FORM));
        }
        Ok(Type::Function(arguments, Box::new(self.any_type(depth + 1)?)))
    }

    pub fn word(&mut self) -> Option<&'a str> {
        let text = self.rest.trim_start();
        let (word, rest) =
            text.split_at(text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len()));
        self.rest = rest;
        Some(word).filter(|word| !word.is_empty())
    }

    pub fn next_char(&self) -> Option<char> {
        self.rest.trim_start().chars().next()
    }

    pub fn is_done(&self) -> bool {
        self.next_char().is_none()
    }

    fn types_until(&mut self, close: char, depth: usize) -> Result<Vec<Type>, TypeError> {
        let mut types = Vec::new();
        while !self.eat(close) {
            if !types.is_empty() && !self.eat(',') {
                return Err(self.unexpected(&format!("`,` or `{close}`")));
            }
            types.push(self.param_type(depth + 1)?);
        }
        Ok(types)
    }

    pub fn eat(&mut self, symbol: char) -> bool {
        self.rest = self.rest.trim_start();
        self.rest.strip_prefix(symbol).map(|rest| self.rest = rest).is_some()
    }

    pub fn unexpected(&self, wanted: &str) -> TypeError {
        match self.next_char() {
            Some('[') => error(format!("expected {wanted}, found `[`"), "write a list like `list<int>`"),
            Some('-') => error(format!("expected {wanted}, found `-`"), FUNCTION_FORM),
            Some(found) => error(format!("expected {wanted}, found `{}`", found.escape_debug()), ALL_TYPES),
            None => error(format!("the type ends where {wanted} should come"), ALL_TYPES),
        }
    }
}

fn misplaced_function() -> TypeError {
    error(
        "a function can only be a param, or stand in a param's lists and tuples".to_owned(),
        "apply the function in the call, or wrap it there",
    )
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
        ("text", None, ..) => Ok(Type::Text),
        ("set", Some(item), None, _) => Ok(Type::Set(item)),
        ("list", Some(item), None, _) => Ok(Type::List(item)),
        ("option", Some(content), None, _) => Ok(Type::Option(content)),
        ("result", Some(ok), Some(err), None) => Ok(Type::Result(ok, err)),
        ("map", Some(key), Some(value), None) => Ok(Type::Map(key, value)),
        ("list" | "set" | "option", ..) => {
            Err(error(format!("`{name}` takes one type"), format!("write it like `{name}<int>`")))
        }
        ("result" | "map", ..) => {
            Err(error(format!("`{name}` takes two types"), format!("write it like `{name}<int, string>`")))
        }
        (_, None, ..) => {
            let width = Width::ALL.into_iter().find(|width| width.name() == name);
            Ok(width.map_or_else(|| Type::Declared(Declared::unbound(name)), Type::Sized))
        }
        _ => Err(error(format!("`{name}` takes no types"), format!("write just `{name}`"))),
    }
}

fn built_in_names<'a>() -> impl Iterator<Item = &'a str> {
    NAMES.into_iter().chain(Width::ALL.map(Width::name))
}

fn unknown(name: &str, declared: &[&str]) -> TypeError {
    let meant = match name.to_lowercase().as_str() {
        "integer" | "long" | "number" => Some("int"),
        "f32" | "f64" | "double" => Some("float"),
        "str" => Some("string"),
        "vec" | "array" | "slice" => Some("list"),
        "btreeset" | "hashset" => Some("set"),
        "maybe" => Some("option"),
        "either" => Some("result"),
        "btreemap" | "hashmap" | "dict" => Some("map"),
        "unit" | "void" => Some("()"),
        "fn" | "func" | "function" | "closure" => Some("fn(A) -> R"),
        "tuple" | "pair" => Some("(A, B)"),
        _ => nearest(name, declared.iter().copied().chain(built_in_names())),
    };
    let meant = declared.iter().copied().find(|known| known.eq_ignore_ascii_case(name)).or(meant);
    let help = meant.map_or(ALL_TYPES.to_owned(), |meant| format!("did you mean `{meant}`?"));
    error(format!("unknown type `{name}`"), help)
}

pub(super) fn error(message: String, help: impl Into<String>) -> TypeError {
    TypeError { message, help: help.into() }
}
