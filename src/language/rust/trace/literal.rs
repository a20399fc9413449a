//! Reads a traced value back from its `Debug` text, as data of a kata's type.

use crate::language::rust::suite::debug_text::value_of;
use crate::value::{Type, Value};

/// `None` if a part of it was not shown, or it is not of the type.
pub fn read(text: &str, kind: &Type) -> Option<Value> {
    typed(&value_of(text), kind)
}

fn typed(value: &Value, kind: &Type) -> Option<Value> {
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

#[test]
fn a_shown_value_is_read_back_unless_a_part_is_missing() {
    let kind = Type::Map(Type::Char.into(), Type::List(Type::Option(Type::Int.into()).into()).into());
    let value = Value::Map(vec![(Value::Char('a'), Value::List(vec![Value::Some(Value::Int(-1).into())]))]);
    assert_eq!(read("{'a': [Some(-1)]}", &kind), Some(value));
    for partial in ["{'a': [_]}", "{'a': [None, …", "{'a': [1]}"] {
        assert_eq!(read(partial, &kind), None, "{partial}");
    }
}
