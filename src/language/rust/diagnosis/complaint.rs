//! Reads one of rustc's messages into a [`Complaint`].

use crate::language::diagnosis::{Complaint, Label, Sort, Stage, Suggestion, Type};
use crate::language::rust::diagnostics::{Advice, Diagnostic};

const NAME_ERRORS: &str = "E0106 E0261 E0405 E0412 E0422 E0423 E0425 E0432 E0433 E0531 E0532";
const OWNERSHIP_ERRORS: &str = "E0309 E0310 E0311 E0373 E0381 E0382 E0384 E0499 E0500 E0501 E0502 E0503 E0505 \
    E0506 E0507 E0508 E0509 E0510 E0515 E0521 E0594 E0596 E0597 E0621 E0712 E0713 E0716 lifetime escape";
const ITERATORS: &str = "Map Filter FilterMap Rev Zip Iter IntoIter Chars Cloned Copied Take Skip Chain FlatMap \
    Enumerate TakeWhile Windows Split SplitWhitespace Lines";
const NUMBERS: &str = "i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize f32 f64 integer float";

fn is_among(names: &str, name: &str) -> bool {
    names.split(' ').any(|known| known == name)
}

/// Only the places in `file` count.
pub fn read(found: &Diagnostic, file: &str) -> Complaint {
    let kind = match found.code() {
        "" if found.message.starts_with("lifetime may not live") => "lifetime",
        "" if found.message.starts_with("captured variable cannot escape") => "escape",
        "" if found.message.starts_with("cannot find") => "E0425",
        "" if found.message.contains("not general enough") || found.message.contains("between threads") => {
            "E0277"
        }
        code => code,
    };
    let stage = match kind {
        "" => Stage::Syntax,
        _ if is_among(NAME_ERRORS, kind) => Stage::Names,
        _ if is_among(OWNERSHIP_ERRORS, kind) => Stage::Ownership,
        _ => Stage::Types,
    };
    let mut spans: Vec<_> = found.spans.iter().collect();
    spans.sort_by_key(|span| !span.is_primary);
    let labels = spans
        .iter()
        .filter_map(|span| Some(Label { bytes: span.place_in(file)?.bytes(), text: span.label.clone()? }));
    let notes = found.children.iter().map(|advice| advice.message.clone());
    let remarks =
        [found.message.clone()].into_iter().chain(spans.iter().filter_map(|span| span.label.clone()));
    let mut complaint = Complaint {
        stage,
        kind: kind.to_owned(),
        bytes: found.place_in(file).map_or(0..0, |span| span.bytes()),
        remarks: remarks.chain(notes).collect(),
        names: quoted_names(&found.message).map(str::to_owned).collect(),
        labels: labels.collect(),
        suggestions: found.children.iter().flat_map(|advice| suggestions(advice, file)).collect(),
        shifts_easily: kind == "E0106",
        ..Complaint::default()
    };
    read_types(&mut complaint);
    complaint
}

fn quoted_names(text: &str) -> impl Iterator<Item = &str> {
    text.split('`').skip(1).step_by(2)
}

/// Replacements of one place are alternatives, and those of different places belong together.
fn suggestions(advice: &Advice, file: &str) -> Vec<Suggestion> {
    let mut found: Vec<Suggestion> = Vec::new();
    for span in &advice.spans {
        let certainty = span.suggestion_applicability.as_deref();
        let is_usable = span.file_name == file && certainty != Some("HasPlaceholders");
        let Some(text) = span.suggested_replacement.clone().filter(|_| is_usable) else {
            return Vec::new();
        };
        match found.last_mut().filter(|last| last.edits.iter().all(|(bytes, _)| *bytes != span.bytes())) {
            Some(last) => last.edits.push((span.bytes(), text)),
            None => found.push(Suggestion {
                message: advice.message.split_whitespace().collect::<Vec<_>>().join(" "),
                edits: vec![(span.bytes(), text)],
                is_certain: certainty == Some("MachineApplicable"),
            }),
        }
    }
    found
}

fn read_types(complaint: &mut Complaint) {
    let mismatch = |text: &str| {
        let (expected, found) = text.strip_prefix("expected ")?.split_once(", found ")?;
        Some((type_of(found), type_of(expected)))
    };
    let unmet = |text: &String| {
        let mut names =
            quoted_names(text.strip_prefix("the trait ").or(text.split_once(", the trait ").map(|it| it.1))?);
        let (class, subject) =
            names.next().zip(names.next()).filter(|_| text.contains("is not implemented for"))?;
        Some((head(class).to_owned(), type_of(&format!("`{subject}`"))))
    };
    if complaint.stage != Stage::Types {
        return;
    }
    if let Some((class, subject)) = complaint.remarks.iter().find_map(unmet) {
        (complaint.lacks, complaint.found) = (Some(class), Some(subject));
    } else if let Some((label, (found, expected))) =
        complaint.labels.iter().find_map(|it| Some((it, mismatch(&it.text)?)))
    {
        // With several wrong arguments, rustc points at the function.
        (complaint.bytes, complaint.found, complaint.expected) =
            (label.bytes.clone(), Some(found), Some(expected));
    }
}

pub fn moves_iterator(complaint: &Complaint) -> bool {
    let moved = complaint.remarks.iter().find_map(|it| it.split_once(" has type "));
    moved.is_some_and(|(_, words)| type_of(words).sort == Sort::Iterator)
}

/// `Vec` of `std::vec::Vec<T>`.
fn head(path: &str) -> &str {
    path.split('<').next().and_then(|name| name.rsplit("::").next()).unwrap_or_default()
}

/// `words` quote the type, or name its kind, as "integer" does.
fn type_of(words: &str) -> Type {
    let Some(name) = quoted_names(words).next() else {
        let article = if words.starts_with(['a', 'e', 'i', 'o', 'u']) { "an" } else { "a" };
        let (spelling, sort) = match words {
            "integer" => ("i64", Sort::Number),
            "floating-point number" => ("f64", Sort::Number),
            _ => (words, Sort::Named),
        };
        return Type {
            spelling: spelling.to_owned(),
            description: format!("{article} {words}"),
            differing_part: None,
            sort,
        };
    };
    let spelling = name.replace("{integer}", "integer").replace("{float}", "float");
    let sort = match head(&spelling) {
        _ if words.starts_with("type parameter") => Sort::Variable,
        "String" | "&String" | "&str" | "str" => Sort::Text,
        _ if spelling.starts_with('&') => Sort::Reference,
        "()" => Sort::Unit,
        "bool" => Sort::Bool,
        "char" => Sort::Char,
        "Option" => Sort::Optional,
        "Result" => Sort::Result,
        name if name == "Vec" || name.starts_with('[') => Sort::List,
        name if name.starts_with('(') => Sort::Tuple,
        name if is_among(NUMBERS, name) => Sort::Number,
        name if is_among(ITERATORS, name) => Sort::Iterator,
        _ => Sort::Named,
    };
    Type { description: format!("of type `{spelling}`"), spelling, differing_part: None, sort }
}
