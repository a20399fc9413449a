//! Which keys of a shape apply to which types.

use crate::course::spec::place::{Place, SpecError, suggest};
use crate::course::spec::raw_generate::RawShape;
use crate::value::{Declared, Type};

/// Refuses a key that would have no effect, since its author meant it to have one.
pub fn check_keys(place: &Place, raw: &RawShape, kind: &Type, is_param: bool) -> Result<(), SpecError> {
    let is_sequence =
        matches!(kind, Type::List(_) | Type::Set(_) | Type::String | Type::Text | Type::Map(..));
    let item = if let Type::List(item) = kind { Some(&**item) } else { None };
    let has_numbers = kind.contains(&|kind| matches!(kind, Type::Int | Type::Sized(_) | Type::Float));
    let has_order = is_sequence
        || (matches!(kind, Type::Declared(_))
            && kind.contains(&|kind| matches!(kind, Type::Int | Type::Sized(_))));
    let has_text = kind.contains(&|kind| matches!(kind, Type::Char | Type::String | Type::Text));
    let has_keys =
        matches!(item, Some(Type::Tuple(fields)) if !fields.is_empty()) || matches!(kind, Type::Map(..));
    let has_rows = matches!(item, Some(Type::List(_) | Type::String | Type::Text));
    let has_items = matches!(
        kind,
        Type::List(_) | Type::Set(_) | Type::String | Type::Text | Type::Option(_) | Type::Function(..)
    );
    let field_count = match kind {
        Type::Tuple(fields) => Some(fields.len()),
        Type::Map(..) | Type::Result(..) => Some(2),
        Type::Declared(declared) if let [only] = &declared.constructors()[..] => {
            Some(only.fields.len()).filter(|_| !declared.is_recursive())
        }
        _ => None,
    };
    let keys = [
        ("range", raw.range.is_some(), has_numbers, "types with ints or floats in them"),
        ("alphabet", raw.alphabet.is_some(), has_text, "types with chars or strings in them"),
        ("length", raw.length.is_some(), is_sequence, "lists, sets, strings and maps"),
        ("depth", raw.depth.is_some(), kind.declared().iter().any(Declared::is_recursive), "recursive types"),
        ("sorted", raw.sorted, has_order, "lists, strings and declared types with ints in them"),
        ("distinct", raw.distinct, has_order, "lists, strings and declared types with ints in them"),
        ("distinct_keys", raw.distinct_keys, has_keys, "lists of tuples"),
        ("rectangular", raw.rectangular, has_rows, "lists of lists or strings"),
        (
            "same_length_as",
            raw.same_length_as.is_some(),
            is_sequence && is_param,
            "whole list or string params",
        ),
        ("items", raw.items.is_some(), has_items, "lists, sets, options and functions"),
        (
            "fields",
            raw.fields.is_some(),
            field_count.is_some(),
            "tuples, maps, results and records that are not recursive",
        ),
    ];
    for (key, _, applies, purpose) in keys.into_iter().filter(|(_, given, ..)| *given) {
        if !applies {
            let help = format!("it is for {purpose}; `items` and `fields` reach the types inside this one");
            return Err(place.key(key).key_flaw(format!("`{key}` does not apply to this `{kind}`"), help));
        }
        if raw.one_of.is_some() {
            return Err(place
                .key(key)
                .key_flaw(format!("`{key}` has no effect beside `one_of`"), "remove one of them"));
        }
    }
    check_constructors(&place.key("constructors"), raw, kind)?;
    match (&raw.fields, field_count) {
        (Some(fields), Some(count)) if fields.len() != count => Err(place.key("fields").flaw(
            format!("`{kind}` has {count} fields, not {}", fields.len()),
            "give one table for each field; `{}` keeps the defaults",
        )),
        _ => Ok(()),
    }
}

fn check_constructors(table: &Place, raw: &RawShape, kind: &Type) -> Result<(), SpecError> {
    if raw.constructors.is_empty() {
        return Ok(());
    }
    let types = kind.declared();
    let all: Vec<_> = types.iter().flat_map(Declared::constructors).collect();
    for (name, shapes) in &raw.constructors {
        let place = table.key(name);
        let Some(constructor) = all.iter().find(|known| known.tag.name == *name) else {
            let known: Vec<_> = all.iter().map(|known| known.tag.name.as_str()).collect();
            return Err(place.key_flaw(
                format!("`{kind}` has no constructor `{name}`"),
                suggest(name, &known, "constructors"),
            ));
        };
        if constructor.fields.len() != shapes.len() {
            let message = format!("`{name}` has {} fields, not {}", constructor.fields.len(), shapes.len());
            return Err(place.flaw(message, "give one table for each field; `{}` keeps the defaults"));
        }
        // Each level would hand other settings to the next, so no two could share a shape.
        let leads_back =
            |field: &Type| field.declared().iter().any(|inner| inner.name() == constructor.tag.family);
        if let Some(at) = (0..shapes.len()).find(|at| {
            leads_back(&constructor.fields[*at])
                && !shapes[*at].has_only_length()
                && shapes[*at].one_of.is_none()
        }) {
            let help = "leave it as `{}`, and give the other keys to the whole param";
            return Err(place
                .index(at)
                .flaw("a field that holds its own type takes only `length` or `one_of`", help));
        }
    }
    Ok(())
}
