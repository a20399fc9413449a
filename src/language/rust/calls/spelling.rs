//! A spec's types in Rust.

use crate::value::{Constructor, Declared, Type, Width};

/// Which parts of a type rustc is to infer from the solution.
#[derive(Clone, Copy, Default)]
pub struct Openness {
    /// The arguments of the solution's generic types.
    pub arguments: bool,
    pub integers: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    /// As a learner would write it.
    Plain,
    /// With full paths, so that no definition of the solution's can change what is meant.
    Exact,
    /// Likewise, with `_` for each integer.
    OpenIntegers,
}

/// As a learner would write it.
pub fn plainly(kind: &Type) -> String {
    spell(kind, Style::Plain, &|declared| declared.name().to_owned())
}

/// `own` spells a declared type.
pub fn spell(kind: &Type, style: Style, own: &dyn Fn(&Declared) -> String) -> String {
    let arguments: Vec<_> = kind.arguments().iter().map(|inner| spell(inner, style, own)).collect();
    let (module, name) = match kind {
        Type::Declared(declared) => return own(declared),
        Type::Tuple(_) => return format!("({})", arguments.join(", ")),
        Type::Function(own, _) => {
            return format!("impl Fn({}) -> {}", arguments[..own.len()].join(", "), arguments[own.len()]);
        }
        Type::Int | Type::Sized(_) if style == Style::OpenIntegers => return "_".to_owned(),
        Type::Int => ("primitive", "i64"),
        Type::Sized(Width::BigInt) => ("primitive", "i128"),
        Type::Sized(width) => ("primitive", width.name()),
        Type::Float => ("primitive", "f64"),
        Type::Bool => ("primitive", "bool"),
        Type::Char => ("primitive", "char"),
        Type::String | Type::Text => ("string", "String"),
        Type::List(_) => ("vec", "Vec"),
        Type::Set(_) => ("collections", "BTreeSet"),
        Type::Option(_) => ("option", "Option"),
        Type::Result(..) => ("result", "Result"),
        Type::Map(..) => ("collections", "BTreeMap"),
    };
    let path = if style != Style::Plain { format!("::std::{module}::{name}") } else { name.to_owned() };
    if arguments.is_empty() { path } else { format!("{path}<{}>", arguments.join(", ")) }
}

/// A definition that would fit.
pub fn definition(declared: &Declared) -> String {
    let constructors = declared.constructors();
    let cases: Vec<_> = constructors.iter().map(|constructor| case(constructor, declared)).collect();
    match &constructors[..] {
        [only] if only.tag.name == declared.name() => {
            format!("struct {}{}", cases[0], if only.tag.is_record { "" } else { ";" })
        }
        _ => format!("enum {} {{ {} }}", declared.name(), cases.join(", ")),
    }
}

fn case(Constructor { tag, fields }: &Constructor, owner: &Declared) -> String {
    let boxed = |inner: &Declared| match Type::Declared(inner.clone()).declared().contains(owner) {
        true => format!("Box<{}>", inner.name()),
        false => inner.name().to_owned(),
    };
    let kinds = fields.iter().map(|field| match field {
        Type::List(_) | Type::Set(_) | Type::Map(..) => plainly(field),
        _ => spell(field, Style::Plain, &boxed),
    });
    match (fields.is_empty(), tag.labels.is_empty()) {
        (true, _) => tag.name.clone(),
        (_, true) => format!("{}({})", tag.name, kinds.collect::<Vec<_>>().join(", ")),
        _ => {
            let named: Vec<_> =
                tag.labels.iter().zip(kinds).map(|(label, kind)| format!("{label}: {kind}")).collect();
            format!("{} {{ {} }}", tag.name, named.join(", "))
        }
    }
}
