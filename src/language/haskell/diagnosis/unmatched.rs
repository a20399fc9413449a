//! Finds the shape of input that no clause matches, by adding a clause for each shape.

use tree_sitter::Node;

use super::clauses::{NO_MATCH, clauses, name, siblings};
use super::code::{Code, application, parameters};
use crate::language::diagnosis::{Candidate, Proof, quoted, replace};
use crate::language::haskell::syntax::{children, field, unwrapped};

const MOST_SHAPES: usize = 48;
const FAMILIES: [[(&str, bool); 2]; 3] = [
    [("Nothing", false), ("Just", true)],
    [("Left", true), ("Right", true)],
    [("False", false), ("True", false)],
];

pub fn candidates(code: &Code) -> Vec<Candidate> {
    clauses(code).flat_map(|first| probes(code, first).unwrap_or_default()).collect()
}

fn probes<'a>(code: &Code<'a>, first: Node<'a>) -> Option<Vec<Candidate>> {
    let (group, name) = (siblings(code, first), name(code, first));
    let start = if name.is_some() { first } else { first.parent()?.parent()? };
    let mut crashes = code.symptoms.crashes().filter(|(message, _)| message.contains(NO_MATCH));
    if group[0] != first || !crashes.any(|(_, line)| line == Some(code.syntax.position(start).line)) {
        return None;
    }
    let subject = name.map_or("this `case`".to_owned(), |name| format!("`{name}`"));
    let column =
        |index| group.iter().filter_map(|clause| parameters(*clause).get(index).copied()).collect::<Vec<_>>();
    let columns: Vec<_> = (0..parameters(first).len()).map(|index| shapes(code, &column(index))).collect();
    // An input that fits a clause's patterns, and still arrives, has failed its guards.
    let guarded = group.iter().map(|clause| {
        let head: Vec<_> = parameters(*clause).into_iter().map(|pattern| code.text(pattern)).collect();
        (head.join(" ").replace('\n', " "), code.note("no-matching-clause/guards", *clause, &[&subject]))
    });
    let unmatched = product(&columns).into_iter().map(|row| {
        let head = row.join(" ");
        let known: Vec<_> = row.iter().filter(|shape| *shape != "_").map(String::as_str).collect();
        let (key, given) = match known[..] {
            [] => ("no-matching-clause/value", String::new()),
            ["[]"] => {
                (if name.is_some() { "no-empty-clause" } else { "no-empty-clause/case" }, String::new())
            }
            _ => (
                "no-matching-clause",
                known.iter().map(|shape| described(shape)).collect::<Vec<_>>().join(", then "),
            ),
        };
        let subject = if given.is_empty() && !known.is_empty() { name.unwrap_or_default() } else { &subject };
        let candidate = code.note(key, start, &[subject, &given, &quoted(&head)]);
        (head, candidate)
    });
    let probes: Vec<_> = guarded.chain(unmatched).collect();
    let (margin, sign) =
        (" ".repeat(code.tokens(first)[0].indent - 1), |index| format!("shape {index} arrived"));
    let clause = |(index, (head, _)): (usize, &(String, _))| match name {
        Some(name) => format!("\n{margin}{name} {head} = error {:?}", sign(index)),
        None => format!("\n{margin}{head} -> error {:?}", sign(index)),
    };
    let end = code.bytes(*group.last()?).end;
    let edit = replace(end..end, probes.iter().enumerate().map(clause).collect::<String>());
    let tested = |(index, (_, candidate)): (usize, (_, Candidate))| {
        candidate.tested_by([edit.clone()], Proof::CrashesWith(sign(index)))
    };
    Some(probes.into_iter().enumerate().map(tested).collect())
}

fn product(columns: &[Vec<String>]) -> Vec<Vec<String>> {
    columns.iter().fold(vec![Vec::new()], |rows, shapes| {
        let longer = rows
            .iter()
            .flat_map(|row| shapes.iter().map(move |shape| [row, std::slice::from_ref(shape)].concat()));
        longer.take(MOST_SHAPES).collect()
    })
}

/// Patterns that cover every value, and tell apart what these patterns do.
fn shapes<'a>(code: &Code<'a>, patterns: &[Node<'a>]) -> Vec<String> {
    let bare = |pattern: &Node<'a>| {
        unwrapped(field(*pattern, "pattern").filter(|_| pattern.kind() == "as").unwrap_or(*pattern))
    };
    let patterns: Vec<_> = patterns.iter().map(bare).collect();
    let lists: Vec<_> = patterns.iter().filter_map(|pattern| items(code, *pattern)).collect();
    if let Some(depth) = lists.iter().map(|(items, is_open)| items.len() + usize::from(!is_open)).max() {
        let heads =
            shapes(code, &lists.iter().filter_map(|(items, _)| items.first().copied()).collect::<Vec<_>>());
        let of_length = |length: usize| {
            heads.iter().map(move |head| match length {
                _ if length == depth => format!("({head}{})", ":_".repeat(length)),
                _ => format!("[{head}{}]", ",_".repeat(length - 1)),
            })
        };
        return ["[]".to_owned()].into_iter().chain((1..=depth).flat_map(of_length)).collect();
    }
    if let Some(width) =
        patterns.iter().find(|pattern| pattern.kind() == "tuple").map(|tuple| children(*tuple).len())
    {
        let column = |index| {
            patterns.iter().filter_map(|tuple| children(*tuple).get(index).copied()).collect::<Vec<_>>()
        };
        let columns: Vec<_> = (0..width).map(|index| shapes(code, &column(index))).collect();
        let spell = |row: &Vec<String>| {
            if row.iter().all(|it| it == "_") { "_".to_owned() } else { format!("({})", row.join(", ")) }
        };
        return product(&columns).iter().map(spell).collect();
    }
    let constructor = |pattern: &Node| code.tokens(*pattern).first().map_or("", |token| token.text);
    let is_used = |family: &&[(&str, bool); 2]| {
        patterns.iter().any(|it| family.iter().any(|(name, _)| *name == constructor(it)))
    };
    let Some(family) = FAMILIES.iter().find(is_used) else { return vec!["_".to_owned()] };
    let spell = |(name, has_field): &(&str, bool)| {
        let own = patterns.iter().filter(|pattern| constructor(pattern) == *name);
        let fields: Vec<_> =
            own.filter_map(|pattern| application(field(*pattern, "function")?).1.pop()).collect();
        let inner = shapes(code, &fields).into_iter().map(|inner| format!("({name} {inner})"));
        if *has_field { inner.collect() } else { vec![(*name).to_owned()] }
    };
    family.iter().flat_map(spell).collect()
}

/// The items that a list pattern names, and whether more may follow.
fn items<'a>(code: &Code<'a>, pattern: Node<'a>) -> Option<(Vec<Node<'a>>, bool)> {
    if let Some([first, _, rest]) = code.cons(pattern) {
        let (others, is_open) = items(code, unwrapped(rest)).unwrap_or((Vec::new(), true));
        return Some(([vec![first], others].concat(), is_open));
    }
    (pattern.kind() == "list" || code.text(pattern) == "\"\"")
        .then(|| (children(pattern).into_iter().filter(|_| pattern.kind() == "list").collect(), false))
}

fn described(shape: &str) -> String {
    let count = shape.matches('_').count();
    match shape {
        "[]" => "an empty list".to_owned(),
        "[_]" => "a list of exactly one item".to_owned(),
        "(_:_)" => "a list that is not empty".to_owned(),
        _ if shape == format!("[_{}]", ",_".repeat(count.saturating_sub(1))) => {
            format!("a list of exactly {count} items")
        }
        _ if shape == format!("(_{})", ":_".repeat(count.saturating_sub(1))) => {
            format!("a list of {} or more items", count - 1)
        }
        _ => format!("a value of the form `{shape}`"),
    }
}
