//! Values as JSON, in the forms that a spec uses for them.

use serde_json::{Value as Json, json};

use super::Value;

/// Numbers that JSON readers could not hold become strings.
pub fn plain(value: &Value) -> Json {
    match value {
        Value::Int(int) => json!(int),
        Value::Float(float) if float.is_finite() => json!(float),
        Value::Float(float) => json!(float.to_string().to_lowercase()),
        Value::Bool(bool) => json!(bool),
        Value::Char(c) => json!(c),
        Value::String(text) | Value::HugeInt(text) => json!(text),
        Value::List(items) | Value::Tuple(items) => items.iter().map(plain).collect(),
        Value::None => json!("none"),
        Value::Some(content) => json!({ "some": plain(content) }),
        Value::Ok(content) => json!({ "ok": plain(content) }),
        Value::Err(content) => json!({ "err": plain(content) }),
        Value::Map(entries) => entries.iter().map(|(key, value)| json!([plain(key), plain(value)])).collect(),
        Value::Unfinished => json!({ "unfinished": true }),
    }
}
