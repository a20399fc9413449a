//! Reads a traced value back from its `Debug` text, as data of a kata's type.

use crate::language::rust::suite::debug_text::value_of;
use crate::value::{Type, Value, typed};

/// `None` if a part of it was not shown, or it is not of the type.
pub fn read(text: &str, kind: &Type) -> Option<Value> {
    typed(&value_of(text), kind)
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
