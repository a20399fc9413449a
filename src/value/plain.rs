//! Values in the forms that a spec uses for them, as TOML and as JSON.

use serde_json::{Value as Json, json};
use toml::Value as Toml;

use super::parse_type::DEEPEST_TYPE;
use super::{Data, Value};

/// Numbers that JSON readers could not hold become strings.
pub fn plain(value: &Value) -> Json {
    as_json(written(value, DEEPEST_TYPE))
}

impl Value {
    /// `None` for what only a solution can produce.
    pub fn to_toml(&self) -> Option<Toml> {
        self.is_complete().then(|| written(self, DEEPEST_TYPE))
    }
}

fn as_json(toml: Toml) -> Json {
    match toml {
        Toml::Float(float) if !float.is_finite() => json!(float.to_string().to_lowercase()),
        Toml::Array(items) => items.into_iter().map(as_json).collect(),
        Toml::Table(table) => table.into_iter().map(|(key, value)| (key, as_json(value))).collect(),
        scalar => json!(scalar),
    }
}

/// `room` is how many more levels may nest. Readers of both formats refuse many more.
fn written(value: &Value, room: usize) -> Toml {
    let inner = |part: &Value| written(part, room.saturating_sub(1));
    match value {
        Value::Int(int) => Toml::Integer(*int),
        Value::Float(float) => Toml::Float(*float),
        Value::Bool(flag) => Toml::Boolean(*flag),
        Value::Unequal(_) => Toml::Boolean(false),
        Value::Char(letter) => letter.to_string().into(),
        Value::String(text) | Value::HugeInt(text) => text.as_str().into(),
        Value::List(items) | Value::Set(items) | Value::Tuple(items) => {
            Toml::Array(items.iter().map(inner).collect())
        }
        Value::None => "none".into(),
        Value::Some(content) => tagged("some", inner(content)),
        Value::Ok(content) => tagged("ok", inner(content)),
        Value::Err(content) => tagged("err", inner(content)),
        Value::Map(entries) => {
            Toml::Array(entries.iter().map(|(key, value)| vec![inner(key), inner(value)].into()).collect())
        }
        Value::Data(_) if value.is_deeper_than(room) => {
            let mut words = Vec::new();
            flatten(value, &mut words);
            Toml::Array(words)
        }
        Value::Data(Data { tag, fields }) => match (&tag.labels[..], &fields[..]) {
            (_, []) => tag.name.as_str().into(),
            ([], [only]) => tagged(&tag.name, inner(only)),
            ([], _) => tagged(&tag.name, Toml::Array(fields.iter().map(inner).collect())),
            (labels, _) => {
                let record = Toml::Table(labels.iter().cloned().zip(fields.iter().map(inner)).collect());
                if tag.is_record { record } else { tagged(&tag.name, record) }
            }
        },
        Value::Function(function) => {
            let keys = [("table", &function.table), ("otherwise", &function.otherwise)];
            Toml::Table(keys.into_iter().map(|(key, part)| (key.to_owned(), inner(part))).collect())
        }
        Value::Unfinished => tagged("unfinished", true.into()),
    }
}

fn tagged(tag: &str, content: Toml) -> Toml {
    Toml::Table([(tag.to_owned(), content)].into_iter().collect())
}

/// Each value, and then its parts.
fn flatten(value: &Value, words: &mut Vec<Toml>) {
    words.extend(match value {
        Value::Data(data) => Some(data.tag.name.as_str().into()),
        Value::List(items) | Value::Set(items) => Some(Toml::Integer(items.len() as i64)),
        Value::Map(entries) => Some(Toml::Integer(entries.len() as i64)),
        Value::Tuple(_) => None,
        Value::Some(_) => Some("some".into()),
        Value::Ok(_) => Some("ok".into()),
        Value::Err(_) => Some("err".into()),
        scalar => Some(written(scalar, 0)),
    });
    value.parts().into_iter().for_each(|part| flatten(part, words));
}
