//! The starter's placeholders, left in place of an answer or above one.

use tree_sitter::Node;

use super::clauses;
use super::code::{Code, application, parameters};
use crate::language::diagnosis::{Candidate, Proof, RepairContext, quoted, replace};
use crate::language::haskell::syntax::lexer::Kind;
use crate::language::haskell::syntax::{field, fields};

/// A placeholder above the answer is told to go. One that stands alone needs no search.
pub fn candidates(code: &Code, context: &RepairContext) -> Vec<Candidate> {
    let mut found = Vec::new();
    for name in code.uses(&["error", "undefined"]) {
        let (call, arguments) = application(name);
        let message = match (code.text(name), &arguments[..]) {
            ("undefined", []) => "Prelude.undefined",
            ("error", [text]) if matches!(code.tokens(*text), [only] if only.kind == Kind::String) => {
                code.text(*text).trim_matches('"')
            }
            _ => continue,
        };
        let crash = context.symptoms.first_crash();
        let is_reached =
            crash == Some(message) && context.line.is_none_or(|line| code.spans_line(call, Some(line)));
        let (text, clause) = (quoted(code.text(call)), whole_clause(call));
        let is_same =
            |other: &Node| clause.is_some_and(|it| clauses::name(code, it) == clauses::name(code, *other));
        let is_answered = clause.and_then(|it| it.next_named_sibling()).is_some_and(|next| is_same(&next));
        let is_only_clause = !clause
            .and_then(|it| it.prev_named_sibling())
            .is_some_and(|it| it.kind() != "signature" && is_same(&it));
        match clause {
            Some(clause) if is_answered && (is_reached || !context.symptoms.compiles()) => {
                let proof = if is_reached { Proof::RunsWithout(message.to_owned()) } else { Proof::Advances };
                let note = code.note("todo-left/above", clause, &[&text]);
                found.insert(0, note.tested_by([replace(code.bytes(clause), "")], proof));
            }
            _ if is_reached
                && (arguments.is_empty() || message == "todo" || (clause.is_some() && is_only_clause)) =>
            {
                found.push(code.note("todo-left", call, &[&text]));
            }
            _ => {}
        }
    }
    found
}

/// The clause that gives this for every input.
fn whole_clause(result: Node) -> Option<Node> {
    let body = result.parent().filter(|it| it.kind() == "match" && field(*it, "guards").is_none())?;
    let clause =
        body.parent().filter(|it| field(*it, "name").is_some() && fields(*it, "match").len() == 1)?;
    parameters(clause).into_iter().all(clauses::matches_anything).then_some(clause)
}
