//! Definitions that refer to themselves, and recursion that cannot end.

use tree_sitter::Node;

use super::clauses::{is_guarded, matches_anything, name, siblings};
use super::code::{Code, application, parameters};
use crate::language::Fault;
use crate::language::diagnosis::{Candidate, Proof, quoted, replace};
use crate::language::haskell::syntax::{field, unwrapped};

const REACHED: &str = "the definition reached itself";

pub fn candidates(code: &Code) -> Vec<Candidate> {
    let mut found: Vec<_> =
        code.of_kind("function").filter_map(|clause| hidden_clause(code, clause)).collect();
    if code.symptoms.runs_away() {
        found.extend(code.of_kind("bind").filter_map(|binding| defined_by_itself(code, binding)));
        found.extend(code.of_kind("function").filter_map(|clause| endless(code, clause)));
    }
    found
}

fn binds<'a>(code: &Code<'a>, node: Node<'a>, name: &str) -> bool {
    parameters(node).into_iter().flat_map(|pattern| code.tokens(pattern)).any(|token| token.text == name)
}

fn around(node: Node) -> impl Iterator<Item = Node> {
    std::iter::successors(node.parent(), Node::parent)
}

fn mentions<'a>(code: &Code<'a>, inside: Node<'a>, name: &str) -> Vec<Node<'a>> {
    let is_free = |mention: &Node<'a>| {
        let between = around(*mention).take_while(|outer| *outer != inside);
        code.text(*mention) == name
            && around(*mention).any(|outer| outer == inside)
            && !between.into_iter().any(|it| binds(code, it, name))
    };
    code.of_kind("variable")
        .filter(is_free)
        .filter(|mention| field(inside, "name") != Some(*mention))
        .collect()
}

/// An endless list may rightly refer to itself, so the name must also hide another, or block on itself.
fn defined_by_itself<'a>(code: &Code<'a>, binding: Node<'a>) -> Option<Candidate> {
    let bound =
        field(binding, "name").or(field(binding, "pattern")).filter(|_| field(binding, "match").is_some())?;
    let names =
        code.tokens(bound).iter().map(|token| token.text).filter(|name| name.starts_with(char::is_lowercase));
    let (name, uses) =
        names.map(|name| (name, mentions(code, binding, name))).find(|(_, uses)| !uses.is_empty())?;
    let is_rebound = |other: Node<'a>| {
        other != binding
            && field(other, "name").or(field(other, "pattern")).is_some_and(|it| code.text(it) == name)
    };
    let hides_another =
        around(binding).any(|outer| binds(code, outer, name)) || code.of_kind("bind").any(is_rebound);
    let blocks =
        code.symptoms.faults().iter().any(|fault| matches!(fault, Fault::Time { waiting: true, .. }));
    let edits = uses.iter().map(|mention| replace(code.bytes(*mention), format!("(error {REACHED:?})")));
    let candidate = code.note("defined-by-itself", binding, &[name]);
    match (blocks, hides_another) {
        (true, true) => Some(candidate),
        (false, false) => None,
        _ => Some(candidate.tested_by(edits, Proof::CrashesWith(REACHED.to_owned()))),
    }
}

/// A clause that matches everything stands above others, which are never tried.
fn hidden_clause<'a>(code: &Code<'a>, clause: Node<'a>) -> Option<Candidate> {
    let group = siblings(code, clause);
    let last = *group.last().filter(|last| **last != clause && code.symptoms.compiles())?;
    let catches_all = !is_guarded(clause) && parameters(clause).into_iter().all(matches_anything);
    let margin = " ".repeat(code.tokens(clause)[0].indent - 1);
    let (bytes, end) = (code.bytes(clause), code.bytes(last).end);
    let next = group.iter().map(|other| code.bytes(*other).start).find(|start| *start > bytes.start)?;
    let edits =
        [replace(bytes.start..next, ""), replace(end..end, format!("\n{margin}{}", code.text(clause)))];
    let (key, proof) =
        if catches_all { ("clause-order/all", Proof::Helps) } else { ("clause-order", Proof::Passes) };
    let below = || group.iter().skip_while(|other| **other != clause).skip(1);
    // Under a clause that takes everything, it would only be switched off.
    let would_be_hidden = below().any(|other| parameters(*other).into_iter().all(matches_anything));
    let overlaps = catches_all
        || !would_be_hidden
            && below().any(|other| {
                let pairs = parameters(clause).into_iter().zip(parameters(*other));
                pairs.into_iter().all(|(own, other)| {
                    code.text(own) != "[]" && (code.cons(own).is_none() || code.text(other) != "[]")
                })
            });
    overlaps
        .then(|| code.note(key, clause, &[name(code, clause).unwrap_or_default()]).tested_by(edits, proof))
}

fn endless<'a>(code: &Code<'a>, clause: Node<'a>) -> Option<Candidate> {
    let name = name(code, clause)?;
    let words = |node| code.tokens(unwrapped(node)).iter().map(|token| token.text).collect::<Vec<_>>();
    let is_same = |(pattern, argument): (Node<'a>, &Node<'a>)| {
        words(field(pattern, "bind").filter(|_| pattern.kind() == "as").unwrap_or(pattern))
            == words(*argument)
    };
    let calls: Vec<_> = mentions(code, clause, name).into_iter().map(application).collect();
    let is_action = code.tokens(clause).iter().any(|token| matches!(token.text, "do" | ">>" | ">>="));
    let repeats = |(_, arguments): &&(Node<'a>, Vec<Node<'a>>)| {
        !is_action
            && arguments.len() == parameters(clause).len()
            && parameters(clause).into_iter().zip(arguments).all(is_same)
    };
    let never_chooses = siblings(code, clause).len() == 1
        && !is_guarded(clause)
        && !code
            .tokens(clause)
            .iter()
            .any(|token| matches!(token.text, "if" | "case" | "|" | "||" | "&&" | "when" | "unless"));
    let (key, call) = match calls.iter().find(repeats) {
        Some((call, _)) => ("endless-recursion", *call),
        None => (
            "endless-recursion/no-base",
            calls.first().filter(|_| never_chooses && code.tokens(clause).iter().all(|it| it.text != ":"))?.0,
        ),
    };
    let edit = replace(code.bytes(call), format!("(error {REACHED:?})"));
    Some(
        code.note(key, call, &[name, &quoted(code.text(call))])
            .tested_by([edit], Proof::CrashesWith(REACHED.to_owned())),
    )
}
