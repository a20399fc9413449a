//! Values as a spec writes them.

use toml::Value as Toml;

use super::{Type, Value};

/// A part of a TOML value that is not of its type.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ValueError {
    /// The position of the part in each array or table around it, outermost first.
    pub path: Vec<usize>,
    pub message: String,
    pub help: String,
}

impl Value {
    pub fn from_toml(toml: &Toml, kind: &Type) -> Result<Value, ValueError> {
        match (kind, toml) {
            (Type::Int, Toml::Integer(int)) => Ok(Value::Int(*int)),
            (Type::Float, Toml::Integer(int)) => Ok(Value::Float(*int as f64)),
            (Type::Float, Toml::Float(float)) => Ok(Value::Float(*float)),
            (Type::Bool, Toml::Boolean(flag)) => Ok(Value::Bool(*flag)),
            (Type::Char, Toml::String(text)) => {
                text.parse().map(Value::Char).map_err(|_| mismatch(toml, kind))
            }
            (Type::String, Toml::String(text)) => Ok(Value::String(text.clone())),
            (Type::List(item), Toml::Array(items)) => {
                parts(items, std::iter::repeat(&**item)).map(Value::List)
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
            (Type::Map(key, value), Toml::Array(entries)) => map(entries, key, value),
            _ => Err(mismatch(toml, kind)),
        }
    }

    /// `None` for what only a solution can produce: a huge integer or an unfinished value.
    pub fn to_toml(&self) -> Option<Toml> {
        let tag = |tag: &str, inner: &Value| {
            Some(Toml::Table([(tag.to_owned(), inner.to_toml()?)].into_iter().collect()))
        };
        let pair = |(key, value): &(Value, Value)| Some(Toml::Array(vec![key.to_toml()?, value.to_toml()?]));
        match self {
            Value::Int(int) => Some(Toml::Integer(*int)),
            Value::Float(float) => Some(Toml::Float(*float)),
            Value::Bool(flag) => Some(Toml::Boolean(*flag)),
            Value::Char(letter) => Some(Toml::String(letter.to_string())),
            Value::String(text) => Some(Toml::String(text.clone())),
            Value::List(items) | Value::Tuple(items) => {
                items.iter().map(Value::to_toml).collect::<Option<_>>().map(Toml::Array)
            }
            Value::None => Some(Toml::String("none".to_owned())),
            Value::Some(inner) => tag("some", inner),
            Value::Ok(inner) => tag("ok", inner),
            Value::Err(inner) => tag("err", inner),
            Value::Map(entries) => entries.iter().map(pair).collect::<Option<_>>().map(Toml::Array),
            Value::HugeInt(_) | Value::Unfinished => None,
        }
    }
}

fn tagged<'a>(toml: &'a Toml, tag: &str) -> Option<&'a Toml> {
    toml.as_table().filter(|table| table.len() == 1)?.get(tag)
}

fn part(position: usize, toml: &Toml, kind: &Type) -> Result<Value, ValueError> {
    Value::from_toml(toml, kind).map_err(|mut error| {
        error.path.insert(0, position);
        error
    })
}

fn parts<'a>(items: &[Toml], kinds: impl IntoIterator<Item = &'a Type>) -> Result<Vec<Value>, ValueError> {
    items.iter().zip(kinds).enumerate().map(|(position, (item, kind))| part(position, item, kind)).collect()
}

fn map(entries: &[Toml], key: &Type, value: &Type) -> Result<Value, ValueError> {
    let pair = Type::Tuple(vec![key.clone(), value.clone()]);
    let mut map = std::collections::BTreeMap::new();
    for (position, entry) in parts(entries, std::iter::repeat(&pair))?.into_iter().enumerate() {
        if let Some((key, value)) = entry.into_pair()
            && map.insert(key, value).is_some()
        {
            return Err(ValueError {
                path: vec![position, 0],
                message: "the map has this key twice".to_owned(),
                help: "remove one of the two entries".to_owned(),
            });
        }
    }
    Ok(Value::Map(map.into_iter().collect()))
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
        Type::Result(_, err) => format!(" or `{{ err = {} }}`", example(err)),
        _ => String::new(),
    };
    ValueError {
        path: Vec::new(),
        message: format!("expected `{kind}`, found {found}"),
        help: format!("write it like `{}`{other_form}", example(kind)),
    }
}

fn example(kind: &Type) -> String {
    match kind {
        Type::Int => "3".to_owned(),
        Type::Float => "0.5".to_owned(),
        Type::Bool => "true".to_owned(),
        Type::Char => "\"c\"".to_owned(),
        Type::String => "\"text\"".to_owned(),
        Type::List(item) => format!("[{}]", example(item)),
        Type::Tuple(fields) => format!("[{}]", fields.iter().map(example).collect::<Vec<_>>().join(", ")),
        Type::Option(content) => format!("{{ some = {} }}", example(content)),
        Type::Result(ok, _) => format!("{{ ok = {} }}", example(ok)),
        Type::Map(key, value) => format!("[[{}, {}]]", example(key), example(value)),
    }
}
