//! Takes a value that was read from a program's text as one of a kata's type.

use super::{Type, Value};

/// `None` if a part of it is missing, or is not of the type.
pub fn typed(value: &Value, kind: &Type) -> Option<Value> {
    let with_parts = |kinds: &[&Type]| {
        let parts = value.parts().into_iter().zip(kinds.iter().cycle());
        Some(value.with_parts(parts.map(|(part, kind)| typed(part, kind)).collect::<Option<_>>()?))
    };
    match (value, kind) {
        (Value::Int(_), Type::Int | Type::Sized(_))
        | (Value::Float(_), Type::Float)
        | (Value::Bool(_), Type::Bool)
        | (Value::Char(_), Type::Char)
        | (Value::String(_), Type::String | Type::Text)
        | (Value::None, Type::Option(_)) => Some(value.clone()),
        (Value::Int(whole), Type::Float) => Some(Value::Float(*whole as f64)),
        (Value::Set(items), Type::Map(..)) if items.is_empty() => Some(Value::Map(Vec::new())),
        (Value::List(_), Type::List(inner))
        | (Value::Set(_), Type::Set(inner))
        | (Value::Some(_), Type::Option(inner))
        | (Value::Ok(_), Type::Result(inner, _))
        | (Value::Err(_), Type::Result(_, inner)) => with_parts(&[inner]),
        (Value::Map(_), Type::Map(key, content)) => with_parts(&[key, content]),
        (Value::Tuple(fields), Type::Tuple(kinds)) if fields.len() == kinds.len() => {
            with_parts(&kind.arguments())
        }
        (Value::Data(data), Type::Declared(declared)) => {
            let known = declared.constructor_named(&data.tag.name)?;
            let field = |(index, kind): (usize, &Type)| {
                // The solution may declare named fields in another order.
                let label = known.tag.labels.get(index);
                let place = data.tag.labels.iter().position(|own| Some(own) == label).unwrap_or(index);
                typed(data.fields.get(place)?, kind)
            };
            Some(Value::data(&known.tag, known.fields.iter().enumerate().map(field).collect::<Option<_>>()?))
        }
        _ => None,
    }
}
