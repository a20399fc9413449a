//! Walks over a value without regard to its kind.

use super::{Function, Value};

impl Value {
    /// The values directly inside this one. A map's are each key and then its value; a string has none.
    pub fn parts(&self) -> Vec<&Value> {
        match self {
            Value::List(items) | Value::Set(items) | Value::Tuple(items) => items.iter().collect(),
            Value::Some(content) | Value::Ok(content) | Value::Err(content) => vec![content],
            Value::Map(entries) => entries.iter().flat_map(|(key, value)| [key, value]).collect(),
            Value::Data(data) => data.fields.iter().collect(),
            Value::Function(function) => vec![&function.table, &function.otherwise],
            _ => Vec::new(),
        }
    }

    /// The same kind of value with other [`Value::parts`], which are not sorted.
    pub fn with_parts(&self, mut parts: Vec<Value>) -> Value {
        let mut only = || Box::new(parts.pop().unwrap_or(Value::Unfinished));
        match self {
            Value::Some(_) => Value::Some(only()),
            Value::Ok(_) => Value::Ok(only()),
            Value::Err(_) => Value::Err(only()),
            Value::List(_) => Value::List(parts),
            Value::Set(_) => Value::Set(parts),
            Value::Tuple(_) => Value::Tuple(parts),
            Value::Map(_) => {
                let mut parts = parts.into_iter();
                Value::Map(std::iter::from_fn(|| parts.next().zip(parts.next())).collect())
            }
            Value::Data(data) => Value::data(&data.tag, parts),
            Value::Function(function) => {
                let (otherwise, table) = (*only(), *only());
                Value::Function(Box::new(Function { arity: function.arity, table, otherwise }))
            }
            plain => plain.clone(),
        }
    }

    pub fn map_parts(&self, mut change: impl FnMut(&Value) -> Value) -> Value {
        let mut parts = Vec::new();
        for part in self.parts() {
            parts.push(change(part));
        }
        self.with_parts(parts)
    }

    /// This value and all that are inside it, in the order that they are written.
    pub fn walk(&self) -> impl Iterator<Item = &Value> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let next = pending.pop()?;
            pending.extend(next.parts().into_iter().rev());
            Some(next)
        })
    }

    /// Whether it was produced to its end, and from the kata's constructors alone.
    pub fn is_complete(&self) -> bool {
        self.walk().all(|part| match part {
            Value::Data(data) => data.tag.index.is_some(),
            other => !matches!(other, Value::Unfinished),
        })
    }

    pub fn is_deeper_than(&self, levels: usize) -> bool {
        self.parts().iter().any(|part| levels == 0 || part.is_deeper_than(levels - 1))
    }
}
