//! The types of params and results.

mod declared;

use std::fmt;

use serde::{Deserialize, Serialize};

pub use self::declared::{Constructor, Declared, Types};
use super::{Value, Width};

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Type {
    Int,
    /// An integer of a stated width.
    Sized(Width),
    Float,
    Bool,
    Char,
    String,
    /// A string that Haskell gets as `Text`.
    Text,
    List(Box<Type>),
    Set(Box<Type>),
    /// No fields, or two to eight.
    Tuple(Vec<Type>),
    Option(Box<Type>),
    /// The success, then the failure.
    Result(Box<Type>, Box<Type>),
    Map(Box<Type>, Box<Type>),
    Declared(Declared),
    /// One to three arguments, and the result. Only a param holds one.
    Function(Vec<Type>, Box<Type>),
}

impl Type {
    /// The types that are written inside this one. A declared type's fields are not.
    pub fn arguments(&self) -> Vec<&Type> {
        match self {
            Type::List(inner) | Type::Set(inner) | Type::Option(inner) => vec![inner],
            Type::Result(a, b) | Type::Map(a, b) => vec![a, b],
            Type::Tuple(fields) => fields.iter().collect(),
            Type::Function(arguments, result) => arguments.iter().chain([&**result]).collect(),
            _ => Vec::new(),
        }
    }

    fn arguments_mut(&mut self) -> Vec<&mut Type> {
        match self {
            Type::List(inner) | Type::Set(inner) | Type::Option(inner) => vec![inner],
            Type::Result(a, b) | Type::Map(a, b) => vec![a, b],
            Type::Tuple(fields) => fields.iter_mut().collect(),
            Type::Function(arguments, result) => arguments.iter_mut().chain([&mut **result]).collect(),
            _ => Vec::new(),
        }
    }

    /// The type of the keys in the table of a function with these arguments.
    pub fn key_of(arguments: &[Type]) -> Type {
        match arguments {
            [only] => only.clone(),
            several => Type::Tuple(several.to_vec()),
        }
    }

    pub fn has_function(&self) -> bool {
        self.mentions(&|kind| matches!(kind, Type::Function(..)))
    }

    pub fn has_integer(&self) -> bool {
        self.mentions(&|kind| matches!(kind, Type::Int | Type::Sized(_)))
    }

    /// Whether the value is a complete one of this type.
    pub fn holds(&self, value: &Value) -> bool {
        let all_hold = |kinds: &[Type], values: &[Value]| {
            kinds.len() == values.len() && kinds.iter().zip(values).all(|(kind, value)| kind.holds(value))
        };
        match (self, value) {
            (Type::Int, Value::Int(_))
            | (Type::Float, Value::Float(_))
            | (Type::Bool, Value::Bool(_) | Value::Unequal(_))
            | (Type::Char, Value::Char(_))
            | (Type::String | Type::Text, Value::String(_))
            | (Type::Option(_), Value::None) => true,
            (Type::Sized(width), Value::Int(_) | Value::HugeInt(_)) => width.holds(value),
            (Type::List(item), Value::List(items)) | (Type::Set(item), Value::Set(items)) => {
                items.iter().all(|value| item.holds(value))
            }
            (Type::Tuple(kinds), Value::Tuple(fields)) => all_hold(kinds, fields),
            (Type::Option(kind), Value::Some(content))
            | (Type::Result(kind, _), Value::Ok(content))
            | (Type::Result(_, kind), Value::Err(content)) => kind.holds(content),
            (Type::Map(keys, values), Value::Map(entries)) => {
                entries.iter().all(|(key, value)| keys.holds(key) && values.holds(value))
            }
            (Type::Declared(declared), Value::Data(data)) if data.tag.family == declared.name() => declared
                .constructor_named(&data.tag.name)
                .is_some_and(|constructor| all_hold(&constructor.fields, &data.fields)),
            (Type::Function(arguments, result), Value::Function(function)) => {
                Type::Map(Type::key_of(arguments).into(), result.clone()).holds(&function.table)
                    && result.holds(&function.otherwise)
            }
            _ => false,
        }
    }

    /// Whether this type, or one that its values can hold, passes the test.
    pub fn contains(&self, test: &impl Fn(&Type) -> bool) -> bool {
        self.mentions(test)
            || self.declared().iter().flat_map(Declared::field_types).any(|field| field.mentions(test))
    }

    fn mentions(&self, test: &impl Fn(&Type) -> bool) -> bool {
        test(self) || self.arguments().iter().any(|argument| argument.mentions(test))
    }

    /// Each declared type that its values can hold, outermost first.
    pub fn declared(&self) -> Vec<Declared> {
        let (mut found, mut pending) = (Vec::new(), vec![self.clone()]);
        while let Some(kind) = pending.pop() {
            match kind {
                Type::Declared(declared) if !found.contains(&declared) => {
                    pending.extend(declared.field_types().into_iter().rev());
                    found.push(declared);
                }
                kind => pending.extend(kind.arguments().into_iter().rev().cloned()),
            }
        }
        found
    }
}

/// As a spec spells it.
impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let listed = |kinds: &[Type]| kinds.iter().map(Type::to_string).collect::<Vec<_>>().join(", ");
        match self {
            Type::Int => f.write_str("int"),
            Type::Sized(width) => f.write_str(width.name()),
            Type::Float => f.write_str("float"),
            Type::Bool => f.write_str("bool"),
            Type::Char => f.write_str("char"),
            Type::String => f.write_str("string"),
            Type::Text => f.write_str("text"),
            Type::List(item) => write!(f, "list<{item}>"),
            Type::Set(item) => write!(f, "set<{item}>"),
            Type::Tuple(fields) => write!(f, "({})", listed(fields)),
            Type::Function(arguments, result) => write!(f, "fn({}) -> {result}", listed(arguments)),
            Type::Option(content) => write!(f, "option<{content}>"),
            Type::Result(ok, err) => write!(f, "result<{ok}, {err}>"),
            Type::Map(key, value) => write!(f, "map<{key}, {value}>"),
            Type::Declared(declared) => f.write_str(declared.name()),
        }
    }
}
