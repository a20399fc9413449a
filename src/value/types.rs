//! The types of params and results.

use std::fmt;

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Type {
    Int,
    Float,
    Bool,
    Char,
    String,
    List(Box<Type>),
    /// No fields, or two to eight.
    Tuple(Vec<Type>),
    Option(Box<Type>),
    /// The success, then the failure.
    Result(Box<Type>, Box<Type>),
    Map(Box<Type>, Box<Type>),
}

/// As a spec spells it.
impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Type::Int => f.write_str("int"),
            Type::Float => f.write_str("float"),
            Type::Bool => f.write_str("bool"),
            Type::Char => f.write_str("char"),
            Type::String => f.write_str("string"),
            Type::List(item) => write!(f, "list<{item}>"),
            Type::Tuple(fields) => {
                write!(f, "({})", fields.iter().map(Type::to_string).collect::<Vec<_>>().join(", "))
            }
            Type::Option(content) => write!(f, "option<{content}>"),
            Type::Result(ok, err) => write!(f, "result<{ok}, {err}>"),
            Type::Map(key, value) => write!(f, "map<{key}, {value}>"),
        }
    }
}
