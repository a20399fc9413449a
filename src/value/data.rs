//! Values, and the order in which maps keep their keys.

use std::cmp::Ordering;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

/// How many levels a value may nest, counting each constructor, collection, tuple, option and result.
pub const DEEPEST_VALUE: usize = 4000;

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Value {
    Int(i64),
    /// The digits of an integer that no `i64` holds.
    HugeInt(String),
    Float(#[serde(with = "float_as_text")] f64),
    Bool(bool),
    /// `false`, from a law whose two sides differ, with each side as its language shows it.
    Unequal(Box<[String; 2]>),
    Char(char),
    String(String),
    List(Vec<Value>),
    /// Sorted.
    Set(Vec<Value>),
    Tuple(Vec<Value>),
    None,
    Some(Box<Value>),
    Ok(Box<Value>),
    Err(Box<Value>),
    /// Sorted by key, with no key twice.
    Map(Vec<(Value, Value)>),
    /// A value of a declared type.
    Data(Data),
    Function(Box<Function>),
    /// Where a lazy result stopped being produced. Last in a list or map, it stands for all the rest.
    /// An unfinished string is a list of chars that ends in this.
    Unfinished,
}

#[derive(Clone, Debug)]
pub struct Data {
    pub tag: Arc<Tag>,
    /// In the order of the declaration. Shared, so that a part of a deep value is cheap to copy.
    pub fields: Arc<[Value]>,
}

/// A function that is given as an input.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Function {
    pub arity: usize,
    /// A map from arguments to results. Several arguments are a tuple.
    pub table: Value,
    pub otherwise: Value,
}

impl Function {
    pub fn entries(&self) -> &[(Value, Value)] {
        if let Value::Map(entries) = &self.table { entries } else { &[] }
    }
}

/// All that it takes to order, show and write a constructor.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Tag {
    /// The name of its type.
    pub family: String,
    /// Its place in the declaration; `None` for one that only the solution has.
    pub index: Option<usize>,
    pub name: String,
    /// The names of the fields, if they have any.
    pub labels: Vec<String>,
    /// Whether it has named fields, and is its type's only constructor.
    pub is_record: bool,
}

impl Value {
    pub fn data(tag: &Arc<Tag>, fields: Vec<Value>) -> Value {
        Value::Data(Data { tag: Arc::clone(tag), fields: fields.into() })
    }

    /// Reads decimal digits, with or without a minus.
    pub fn integer(text: &str) -> Option<Value> {
        let (sign, digits) = text.strip_prefix('-').map_or(("", text), |digits| ("-", digits));
        let huge = |_| Value::HugeInt(format!("{sign}{}", digits.trim_start_matches('0')));
        let is_number = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
        is_number.then(|| text.parse().map_or_else(huge, Value::Int))
    }

    /// The fields of a tuple of two.
    pub(super) fn into_pair(self) -> Option<(Value, Value)> {
        let Value::Tuple(fields) = self else { return None };
        <[Value; 2]>::try_from(fields).ok().map(Into::into)
    }

    fn rank(&self) -> u8 {
        match self {
            Value::HugeInt(digits) if digits.starts_with('-') => 0,
            Value::Int(_) => 1,
            Value::HugeInt(_) => 2,
            Value::Float(_) => 3,
            Value::Bool(false) | Value::Unequal(_) => 4,
            Value::Bool(true) => 5,
            Value::Char(_) => 6,
            Value::String(_) => 7,
            Value::List(_) => 8,
            Value::Set(_) => 9,
            Value::Tuple(_) => 10,
            Value::None => 11,
            Value::Some(_) => 12,
            Value::Ok(_) => 13,
            Value::Err(_) => 14,
            Value::Map(_) => 15,
            Value::Data(_) => 16,
            Value::Function(_) => 17,
            Value::Unfinished => 18,
        }
    }
}

/// A total order in which every NaN is the same greatest float, and both zeros are equal.
impl Ord for Value {
    fn cmp(&self, other: &Value) -> Ordering {
        match (self, other) {
            (Value::Int(a), Value::Int(b)) => a.cmp(b),
            (Value::Float(a), Value::Float(b)) => {
                a.partial_cmp(b).unwrap_or_else(|| a.is_nan().cmp(&b.is_nan()))
            }
            (Value::Char(a), Value::Char(b)) => a.cmp(b),
            (Value::String(a), Value::String(b)) => a.cmp(b),
            (Value::HugeInt(a), Value::HugeInt(b)) if self.rank() == other.rank() => {
                let by_size = (a.len(), a).cmp(&(b.len(), b));
                if a.starts_with('-') { by_size.reverse() } else { by_size }
            }
            (Value::Data(a), Value::Data(b)) => {
                (a.tag.index, &a.tag.name, &a.fields).cmp(&(b.tag.index, &b.tag.name, &b.fields))
            }
            (Value::List(a), Value::List(b))
            | (Value::Set(a), Value::Set(b))
            | (Value::Tuple(a), Value::Tuple(b)) => a.cmp(b),
            (Value::Some(a), Value::Some(b))
            | (Value::Ok(a), Value::Ok(b))
            | (Value::Err(a), Value::Err(b)) => a.cmp(b),
            (Value::Map(a), Value::Map(b)) => a.cmp(b),
            (Value::Function(a), Value::Function(b)) => a.cmp(b),
            _ => self.rank().cmp(&other.rank()),
        }
    }
}

impl PartialOrd for Value {
    fn partial_cmp(&self, other: &Value) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Value {
    fn eq(&self, other: &Value) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Value {}

/// JSON has no NaN or infinity.
mod float_as_text {
    use serde::{Deserialize, Deserializer, Serializer, de::Error};

    pub fn serialize<S: Serializer>(float: &f64, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&format_args!("{float:?}"))
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<f64, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(D::Error::custom)
    }
}
