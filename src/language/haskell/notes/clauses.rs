//! Clauses that do not match what they were meant to.

use tree_sitter::Node;

use super::super::facts::syntax::{children, field, fields, unwrapped};
use super::code::{Code, is_plural, parameters};
use crate::language::notes::{Proof, Suspicion, replace};

/// The `base` library's words for a value that no pattern matches.
const NO_MATCH: &str = "Non-exhaustive";
const EMPTY_ARRIVED: &str = "an empty list reached the added clause";

/// The clauses of one function, or the alternatives of one `case`.
fn siblings<'a>(code: &Code<'a>, clause: Node<'a>) -> Vec<Node<'a>> {
    let all = clause.parent().map(children).unwrap_or_default();
    all.into_iter().filter(|it| it.kind() == clause.kind() && name(code, *it) == name(code, clause)).collect()
}

fn name<'a>(code: &Code<'a>, clause: Node) -> Option<&'a str> {
    field(clause, "name").map(|name| code.text(name))
}

fn clauses<'a>(code: &Code<'a>) -> impl Iterator<Item = Node<'a>> {
    code.nodes.iter().copied().filter(|node| match node.kind() {
        "function" => field(*node, "name").is_some(),
        kind => kind == "alternative",
    })
}

fn matches_anything(pattern: Node) -> bool {
    matches!(unwrapped(pattern).kind(), "variable" | "wildcard")
}

fn has_failed_match(code: &Code) -> bool {
    code.symptoms.crashes().any(|(message, _)| message.contains(NO_MATCH))
}

pub fn misspelt(code: &Code) -> Vec<Suspicion> {
    let mut found = Vec::new();
    for clause in code.of_kind("function") {
        let Some(slip) = name(code, clause) else { continue };
        let mentions: Vec<_> = code.syntax.tokens.iter().filter(|token| token.text == slip).collect();
        let own = siblings(code, clause);
        let is_inside = |offset| own.iter().any(|clause| code.bytes(*clause).contains(&offset));
        if !mentions.iter().all(|token| is_inside(token.offset)) {
            continue;
        }
        // One that matches everything is an earlier attempt, which would hide the clauses below it.
        let is_guarded = fields(clause, "match").iter().any(|body| field(*body, "guards").is_some());
        let falls_through = is_guarded || !parameters(clause).into_iter().all(matches_anything);
        let below = clause.next_named_sibling().filter(|_| falls_through && own.len() < 3);
        let is_alike = |meant: &&str| {
            let distance = strsim::damerau_levenshtein(&slip.to_lowercase(), &meant.to_lowercase());
            *meant != slip && distance <= if meant.len() < 5 { 1 } else { 2 }
        };
        let neighbours = clause.prev_named_sibling().into_iter().chain(below);
        let mut fitting = neighbours.filter(|other| {
            other.kind() == "function" && parameters(*other).len() == parameters(clause).len()
        });
        let Some(meant) = fitting.find_map(|other| name(code, other).filter(is_alike)) else { continue };
        let renamed = mentions.iter().map(|token| replace(token.offset..token.offset + slip.len(), meant));
        let proof = if has_failed_match(code) { Proof::RunsWithout(NO_MATCH) } else { code.symptoms.cure() };
        found.push(code.suspect("misspelt-clause", clause, &[slip, meant]).tested_by(renamed, proof));
    }
    found
}

pub fn list_patterns(code: &Code) -> Vec<Suspicion> {
    let mut found = Vec::new();
    let cure = if has_failed_match(code) { Proof::RunsWithout(NO_MATCH) } else { code.symptoms.cure() };
    for clause in clauses(code) {
        let others: Vec<_> = siblings(code, clause).into_iter().map(parameters).collect();
        let (mut lone, mut split, mut is_likely) = (Vec::new(), Vec::new(), true);
        for (column, pattern) in parameters(clause).into_iter().map(unwrapped).enumerate() {
            let [item] = children(pattern)[..] else { continue };
            let mut rivals = others.iter().filter_map(|other| other.get(column).copied());
            if pattern.kind() == "list" && code.cons(item).is_some() {
                split.push((pattern, item));
            } else if pattern.kind() == "list"
                && item.kind() == "variable"
                && !rivals.clone().any(|rival| code.cons(rival).is_some())
            {
                // `[x]` beside a clause for longer lists may well be meant.
                is_likely &= is_plural(code.text(item)) && !rivals.any(matches_anything);
                lone.push((pattern, item));
            }
        }
        let bracketed =
            |&(list, item): &(Node, Node)| replace(code.bytes(list), format!("({})", code.text(item)));
        for (key, lists, proof) in [
            ("list-pattern", lone, if is_likely { cure } else { Proof::Passes }),
            ("list-pattern/cons", split, cure),
        ] {
            let Some(&(first, item)) = lists.first() else { continue };
            let suspicion = code.suspect(key, first, &[code.text(item)]);
            // Whoever writes `[xs]` on the left often writes it on the right too.
            let echoes =
                code.of_kind("list").filter(|list| code.bytes(clause).contains(&code.bytes(*list).start));
            let echoes = echoes.filter_map(|list| {
                let same = lists.iter().find(|(pattern, _)| code.text(*pattern) == code.text(list))?;
                Some(bracketed(&(list, same.1)))
            });
            found.push(suspicion.clone().tested_by(lists.iter().map(bracketed).chain(echoes), proof));
            found.push(suspicion.tested_by(lists.iter().map(bracketed), proof));
        }
    }
    found
}

/// Adds the missing clauses, to see whether a case arrives there.
pub fn no_empty_clause(code: &Code) -> Vec<Suspicion> {
    let suspect = |first: Node| {
        let group = siblings(code, first);
        let (last, name) = (*group.last()?, name(code, first));
        let start = if name.is_some() { first } else { first.parent()?.parent()? };
        let mut crashes = code.symptoms.crashes().filter(|(message, _)| message.contains(NO_MATCH));
        if group[0] != first || !crashes.any(|(_, line)| line == Some(code.syntax.position(start).line)) {
            return None;
        }
        let (width, margin) = (parameters(first).len(), " ".repeat(code.tokens(first)[0].indent - 1));
        let is_list = |column: &usize| {
            let mut patterns = group.iter().filter_map(|clause| parameters(*clause).get(*column).copied());
            patterns.any(|pattern| {
                let pattern = field(pattern, "pattern").filter(|_| pattern.kind() == "as").unwrap_or(pattern);
                unwrapped(pattern).kind() == "list" || code.cons(pattern).is_some()
            })
        };
        let added = (0..width).filter(is_list).map(|column| {
            let patterns = format!("{}[] {}", "_ ".repeat(column), "_ ".repeat(width - column - 1));
            let head = name.map_or(format!("{patterns}->"), |name| format!("{name} {patterns}="));
            let end = code.bytes(last).end;
            replace(end..end, format!("\n{margin}{head} error {EMPTY_ARRIVED:?}"))
        });
        let key = if name.is_some() { "no-empty-clause" } else { "no-empty-clause/case" };
        Some(code.suspect(key, start, name.as_slice()).tested_by(added, Proof::CrashesWith(EMPTY_ARRIVED)))
    };
    clauses(code).filter_map(suspect).collect()
}
