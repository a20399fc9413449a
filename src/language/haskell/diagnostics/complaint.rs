//! Reads one of GHC's messages into a [`Complaint`], whichever way its version words it.

use std::ops::Range;
use std::sync::LazyLock;

use regex::Regex;

use super::types::{clash, described, sort, spelt};
use crate::language::diagnosis::{Argument, Complaint, Role, Sort, Stage, Type};

/// A phrase in lower case, and the kind of message that it marks. The first that fits counts.
const KINDS: &[(&str, &str, Stage)] = &[
    ("no module named", "unknown-qualifier", Stage::Names),
    ("not in scope", "unknown-name", Stage::Names),
    ("could not find module", "bad-import", Stage::Names),
    ("does not export", "bad-import", Stage::Names),
    ("conflicting definitions", "defined-twice", Stage::Names),
    ("multiple declarations", "defined-twice", Stage::Names),
    ("duplicate type signatures", "defined-twice", Stage::Names),
    ("different numbers of arguments", "uneven-clauses", Stage::Names),
    ("lacks an accompanying binding", "lone-signature", Stage::Names),
    ("ambiguous occurrence", "ambiguous-name", Stage::Names),
    ("precedence parsing error", "precedence", Stage::Names),
    ("the last statement in a", "last-statement", Stage::Names),
    ("of a section", "section", Stage::Names),
    ("parse error in pattern", "bad-pattern", Stage::Syntax),
    ("possibly incorrect indentation", "unfinished", Stage::Syntax),
    ("naked expression", "bare-expression", Stage::Syntax),
    ("top-level declaration expected", "bare-expression", Stage::Syntax),
    ("parse error", "parse", Stage::Syntax),
    ("lexical error", "lexical", Stage::Syntax),
    ("unicode character", "lexical", Stage::Syntax),
    ("block in function application", "syntax", Stage::Syntax),
    ("syntax error", "syntax", Stage::Syntax),
    ("syntax in pattern", "syntax", Stage::Syntax),
    ("in expression context", "syntax", Stage::Syntax),
    ("malformed head", "syntax", Stage::Syntax),
    ("invalid type signature", "syntax", Stage::Syntax),
    ("but has been given", "constructor-fields", Stage::Types),
    ("the equation", "too-many-parameters", Stage::Types),
    ("is applied to too few", "too-few-arguments", Stage::Types),
    ("’ is applied to", "too-many-arguments", Stage::Types),
    ("found hole", "hole", Stage::Types),
    ("not a data constructor", "small-constructor", Stage::Types),
    ("(visible) method", "unknown-method", Stage::Types),
    ("ambiguous type variable ‘", "ambiguous-type", Stage::Types),
    ("more argument", "incomplete-type", Stage::Types),
    ("expected kind ‘* -> *’", "complete-type", Stage::Types),
    ("constraint’", "class-as-type", Stage::Types),
    ("expected a type", "class-as-type", Stage::Types),
    ("no instance for", "no-instance", Stage::Types),
    ("could not deduce", "no-instance", Stage::Types),
];

static MISMATCHES: LazyLock<[Regex; 4]> = LazyLock::new(|| {
    [
        r"Expected(?: type)?: (?<expected>.+?) Actual(?: type)?: (?<found>.+?)(?: ‘| •| NB:|$)",
        r"expected type:? ‘?(?<expected>.+?)’? with actual type:? ‘?(?<found>.+?)(?:’| ‘| •| NB:|$)",
        r"match type:? ‘?(?<found>.+?)’? with:? ‘?(?<expected>.+?)(?:’| ‘| •| arising|$)",
        r"infinite type: (?<found>.+?) ~ (?<expected>.+?)(?: •|$)",
    ]
    .map(|text| Regex::new(text).expect("the pattern is well formed"))
});

/// `message` is on one line.
pub fn read(message: &str, bytes: Range<usize>) -> Complaint {
    let remarks: Vec<_> = message.split('•').map(str::trim).filter(|it| !it.is_empty()).collect();
    let mut complaint = Complaint { bytes, ..Complaint::default() };
    // The points after "In the .." only quote the code around it.
    let points = remarks.iter().map(|remark| remark.split("In the ").next().unwrap_or_default());
    let points: Vec<_> =
        points.filter(|point| !point.starts_with("In a")).map(|it| (it, it.to_lowercase())).collect();
    let known = KINDS.iter().find_map(|(phrase, kind, stage)| {
        let (point, _) = points.iter().find(|(_, lower)| lower.contains(phrase))?;
        Some((*point, *kind, *stage))
    });
    if let Some((point, kind, stage)) = known {
        (complaint.kind, complaint.stage, complaint.names) = (kind.to_owned(), stage, quoted_names(point));
    }
    // With one argument too many or too few, each of the others is in the wrong place.
    complaint.is_cause = matches!(complaint.kind.as_str(), "too-few-arguments" | "too-many-arguments");
    if complaint.stage == Stage::Types {
        read_role(message, &mut complaint);
        if read_instance(message, &mut complaint).is_none() {
            read_mismatch(message, &mut complaint);
        }
    }
    Complaint { remarks: remarks.into_iter().map(str::to_owned).collect(), ..complaint }
}

fn quoted_names(text: &str) -> Vec<String> {
    text.split('‘').skip(1).filter_map(|rest| Some(rest.split_once('’')?.0.to_owned())).collect()
}

/// From the innermost "In the ..".
fn read_role(message: &str, complaint: &mut Complaint) {
    let starts = ["In the ", "In a"].iter().filter_map(|start| message.find(start));
    let context = starts.min().map_or("", |start| &message[start..]);
    let mut points = context.split(" In ").map(|point| point.trim_start_matches("In "));
    // What is to the right of `<-` is first called an expression.
    let point =
        points.next().filter(|it| !it.starts_with("the expression")).or(points.next()).unwrap_or_default();
    complaint.role = match point.split_once(':') {
        Some(("the pattern", _)) => Role::Pattern,
        Some(("a stmt of a 'do' block", _)) => Role::Statement,
        Some(("a stmt of a list comprehension", code)) if code.contains(" <- ") => Role::Generator,
        _ => Role::Expression,
    };
    if let ["In", "the", ordinal, "argument", "of", ..] = context.splitn(6, ' ').collect::<Vec<_>>()[..]
        && let Some(function) = quoted_names(context).first()
    {
        let operator =
            function.strip_prefix('(').and_then(|it| it.strip_suffix(')')).filter(|it| !it.contains(' '));
        complaint.argument = Some(Argument {
            ordinal: ordinal.to_owned(),
            function: operator.unwrap_or(function).to_owned(),
            is_operand: operator.is_some(),
        });
    }
}

fn read_instance(message: &str, complaint: &mut Complaint) -> Option<()> {
    let (_, rest) =
        message.split_once("No instance for").or_else(|| message.split_once("Could not deduce"))?;
    let end = [" arising", " from"].iter().filter_map(|end| rest.find(end)).min()?;
    let constraint =
        rest[..end].trim_start_matches([':', ' ']).strip_prefix(['(', '‘'])?.strip_suffix([')', '’'])?;
    let (class, subject) =
        constraint.split_once(' ').filter(|_| constraint.starts_with(char::is_uppercase))?;
    if class == "Num" && message.contains("from the literal") && sort(subject) != Sort::Variable {
        let number = Type { description: "a number".to_owned(), ..whole("Integer") };
        complaint.kind = "literal".to_owned();
        (complaint.found, complaint.expected) = (Some(number), Some(whole(subject)));
    } else {
        let user = quoted_names(rest[end..].split('•').next().unwrap_or_default());
        (complaint.lacks, complaint.found, complaint.names) =
            (Some(class.to_owned()), Some(whole(subject)), user);
    }
    Some(())
}

fn read_mismatch(message: &str, complaint: &mut Complaint) {
    let Some(types) = MISMATCHES.iter().find_map(|pattern| pattern.captures(message)) else { return };
    let (found, expected) = (&types["found"], &types["expected"]);
    let (found_part, expected_part) = clash(found, expected);
    let is_inside = (found_part, expected_part) != (found, expected);
    let typed =
        |text, part| Type { sort: sort(part), differing_part: is_inside.then(|| spelt(part)), ..whole(text) };
    (complaint.found, complaint.expected) =
        (Some(typed(found, found_part)), Some(typed(expected, expected_part)));
}

fn whole(text: &str) -> Type {
    Type { spelling: spelt(text), description: described(text), differing_part: None, sort: sort(text) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn old_and_new_wordings_come_to_the_same() {
        for message in [
            "• Couldn't match type ‘[a]’ with ‘Int’ Expected type: [Int] Actual type: [[a]] • In the expression: xs",
            "[GHC-83865] • Couldn't match type ‘[a]’ with ‘Int’ Expected: [Int] Actual: [[a]] • In the expression: xs",
        ] {
            let complaint = read(message, 0..0);
            assert_eq!(
                (complaint.found_sort(), complaint.expected_sort()),
                (Some(Sort::List), Some(Sort::Number))
            );
        }
        for message in [
            "• No instance for (Eq a) arising from a use of ‘==’",
            "[GHC-39999] • No instance for ‘Eq a’ arising from a use of ‘==’",
        ] {
            let complaint = read(message, 0..0);
            assert_eq!(
                (complaint.lacks.as_deref(), complaint.found_sort()),
                (Some("Eq"), Some(Sort::Variable))
            );
            assert_eq!(complaint.names, ["=="]);
        }
    }
}
