//! Values, and the order in which maps keep their keys.

use std::cmp::Ordering;

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Value {
    Int(i64),
    /// The digits of a result that no `i64` holds.
    HugeInt(String),
    Float(#[serde(with = "float_as_text")] f64),
    Bool(bool),
    Char(char),
    String(String),
    List(Vec<Value>),
    Tuple(Vec<Value>),
    None,
    Some(Box<Value>),
    Ok(Box<Value>),
    Err(Box<Value>),
    /// Sorted by key, with no key twice.
    Map(Vec<(Value, Value)>),
    /// Where a lazy result stopped being produced. Last in a list or map, it stands for all the rest.
    /// An unfinished string is a list of chars that ends in this.
    Unfinished,
}

impl Value {
    /// The fields of a tuple of two.
    pub(super) fn into_pair(self) -> Option<(Value, Value)> {
        let Value::Tuple(fields) = self else { return None };
        <[Value; 2]>::try_from(fields).ok().map(Into::into)
    }

    fn rank(&self) -> u8 {
        match self {
            Value::Int(_) => 0,
            Value::HugeInt(_) => 1,
            Value::Float(_) => 2,
            Value::Bool(_) => 3,
            Value::Char(_) => 4,
            Value::String(_) => 5,
            Value::List(_) => 6,
            Value::Tuple(_) => 7,
            Value::None => 8,
            Value::Some(_) => 9,
            Value::Ok(_) => 10,
            Value::Err(_) => 11,
            Value::Map(_) => 12,
            Value::Unfinished => 13,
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
            (Value::Bool(a), Value::Bool(b)) => a.cmp(b),
            (Value::Char(a), Value::Char(b)) => a.cmp(b),
            (Value::String(a), Value::String(b)) | (Value::HugeInt(a), Value::HugeInt(b)) => a.cmp(b),
            (Value::List(a), Value::List(b)) | (Value::Tuple(a), Value::Tuple(b)) => a.cmp(b),
            (Value::Some(a), Value::Some(b))
            | (Value::Ok(a), Value::Ok(b))
            | (Value::Err(a), Value::Err(b)) => a.cmp(b),
            (Value::Map(a), Value::Map(b)) => a.cmp(b),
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
