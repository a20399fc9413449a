//! A spec's types in Haskell.

use crate::language_id::Language;
use crate::value::{Constructor, Declared, Type, label};

#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    /// As a learner would write it.
    Plain,
    /// Qualified, so that no definition of the solution's can change what is meant.
    Exact,
    /// Likewise, with `_` for each integer.
    OpenIntegers,
    /// The type that stands for it in the harness's classes.
    Shape,
}

pub fn spell(kind: &Type, style: Style) -> String {
    let name = match kind {
        Type::Declared(declared) if style == Style::Plain => return declared.name().to_owned(),
        Type::Declared(declared) => return format!("Grader'{}", declared.name()),
        Type::Text if matches!(style, Style::Exact | Style::OpenIntegers) => {
            return "GraderText.Text".to_owned();
        }
        Type::List(item) => return format!("[{}]", spell(item, style)),
        Type::Tuple(fields) => {
            return format!(
                "({})",
                fields.iter().map(|field| spell(field, style)).collect::<Vec<_>>().join(", ")
            );
        }
        Type::Function(arguments, _) if style == Style::Shape => {
            return format!(
                "({})",
                applied(format!("Grader.Harness.Function{}", arguments.len()), kind.arguments(), style)
            );
        }
        Type::Function(..) => {
            return kind.arguments().iter().map(|part| spell(part, style)).collect::<Vec<_>>().join(" -> ");
        }
        Type::Int | Type::Sized(_) if style == Style::OpenIntegers => return "_".to_owned(),
        Type::Sized(width) if width.is_wide() => "Integer",
        Type::Int | Type::Sized(_) => "Int",
        Type::Float => "Double",
        Type::Bool => "Bool",
        Type::Char => "Char",
        Type::Text if style == Style::Plain => "Text",
        Type::String | Type::Text => "String",
        Type::Set(_) => "Set",
        Type::Option(_) => "Maybe",
        Type::Result(..) => "Either",
        Type::Map(..) => "Map",
    };
    let mut arguments = kind.arguments();
    if let Type::Result(..) = kind {
        arguments.reverse();
    }
    applied(format!("{}{name}", if style == Style::Plain { "" } else { "Grader.Harness." }), arguments, style)
}

fn applied<'a>(start: String, arguments: impl IntoIterator<Item = &'a Type>, style: Style) -> String {
    arguments.into_iter().fold(start, |text, argument| match argument {
        Type::Set(_) | Type::Option(_) | Type::Result(..) | Type::Map(..) => {
            format!("{text} ({})", spell(argument, style))
        }
        _ => format!("{text} {}", spell(argument, style)),
    })
}

/// A definition that would fit.
pub fn definition(declared: &Declared) -> String {
    let case = |Constructor { tag, fields }: &Constructor| {
        if tag.labels.is_empty() {
            return applied(tag.name.clone(), fields, Style::Plain);
        }
        let field = |(name, kind): (&String, &Type)| {
            format!("{} :: {}", label(name, Language::Haskell), spell(kind, Style::Plain))
        };
        format!(
            "{} {{{}}}",
            tag.name,
            tag.labels.iter().zip(fields).map(field).collect::<Vec<_>>().join(", ")
        )
    };
    format!(
        "data {} = {}",
        declared.name(),
        declared.constructors().iter().map(case).collect::<Vec<_>>().join(" | ")
    )
}
