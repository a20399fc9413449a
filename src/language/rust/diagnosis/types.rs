//! Slips that show as type errors: a lost value, an unfinished iterator, a reference taken for its value.

use std::ops::Range;

use tree_sitter::Node;

use super::RULES;
use super::code::{Code, MethodCall, ancestors, children, descendants, enclosing, field, listed, loop_over};
use crate::language::diagnosis::{Candidate, Proof, Sort, TokenKind, replace, surround};

const MAKE_ITERATORS: &str = "bytes chain chars chunks cloned copied drain enumerate filter filter_map flat_map \
    flatten into_iter into_keys into_values iter keys lines map map_while rev scan skip skip_while split \
    split_whitespace step_by take take_while values windows zip";
const NEED_COLLECTIONS: &str = "concat contains first get is_empty join len push reverse sort to_vec";
const TAKE_ITERATORS: &str = "chain extend zip";
/// Around the complaint, so many names are followed to where they are bound.
const MOST_NAMES: usize = 3;

fn is_among(names: &str, name: &str) -> bool {
    names.split(' ').any(|known| known == name)
}

pub fn candidates(code: &Code) -> Vec<Candidate> {
    let mut found = Vec::new();
    let bodies = code.blamed_function().filter(|it| field(*it, "return_type").is_some());
    let closures = code.within_reach("closure_expression");
    let values = code.within_reach("let_declaration").filter_map(|it| field(it, "value"));
    for value in bodies.and_then(|it| field(it, "body")).into_iter().chain(closures).chain(values) {
        found.extend(semicolons(code, value, Proof::Compiles));
    }
    found.extend(references(code));
    found.extend(uncollected(code));
    found
}

/// `()` is a key like any other, so these compile.
pub fn lost_keys(code: &Code) -> Vec<Candidate> {
    let calls = code.of_kind("call_expression").filter_map(MethodCall::of);
    let keyed = calls.filter(|call| code.text(call.method).ends_with("_by_key"));
    keyed
        .filter_map(|call| semicolons(code, *listed(call.whole, "arguments").first()?, Proof::Passes))
        .collect()
}

fn semicolons(code: &Code, value: Node, proof: Proof) -> Option<Candidate> {
    let marks = last_semicolons(value);
    let note = RULES.note("trailing-semicolon", code.context.line_at(marks.first()?.start), &[]);
    Some(note.tested_by(marks.into_iter().map(|mark| replace(mark, "")), proof))
}

/// Those that stand where the node's value would.
fn last_semicolons(node: Node) -> Vec<Range<usize>> {
    let parts = children(node);
    match node.kind() {
        "block" | "else_clause" | "closure_expression" | "match_arm" | "match_expression" => {
            parts.last().map(|last| last_semicolons(*last)).unwrap_or_default()
        }
        "match_block" => parts.into_iter().flat_map(last_semicolons).collect(),
        "if_expression" => parts.into_iter().skip(1).flat_map(last_semicolons).collect(),
        "empty_statement" => vec![node.byte_range()],
        "expression_statement" => {
            let has_no_value = |it: &Node| {
                matches!(
                    it.kind(),
                    "return_expression"
                        | "break_expression"
                        | "continue_expression"
                        | "assignment_expression"
                )
            };
            let Some(value) = parts.first().filter(|it| !has_no_value(it)) else { return Vec::new() };
            let mut marks = last_semicolons(*value);
            marks.extend((value.end_byte() < node.end_byte()).then(|| node.end_byte() - 1..node.end_byte()));
            marks
        }
        _ => Vec::new(),
    }
}

fn uncollected(code: &Code) -> Vec<Candidate> {
    let is_consumed = |call: Node| {
        let taker = ancestors(call).nth(2).and_then(MethodCall::of);
        MethodCall::on(call).is_some_and(|next| !is_among(NEED_COLLECTIONS, code.text(next.method)))
            || loop_over(call).is_some()
            || taker.is_some_and(|it| it.receiver != call && is_among(TAKE_ITERATORS, code.text(it.method)))
    };
    let mut found = Vec::new();
    for call in code.within_reach("call_expression").filter_map(MethodCall::of) {
        if is_among(MAKE_ITERATORS, code.text(call.method)) && !is_consumed(call.whole) {
            for cure in [".collect()", ".collect::<Vec<_>>()", ".cloned().collect()"] {
                let note = code.note("missing-collect", call.method, &[code.text(call.method), cure]);
                found.push(note.tested_by(surround(call.whole.byte_range(), "", cure), Proof::Compiles));
            }
        }
    }
    found
}

/// Follows the names at the complaint to the loop, closure or arm that binds them, and takes their values there.
fn references(code: &Code) -> Vec<Candidate> {
    let (context, complaint) = (code.context, code.context.complaint);
    let Some(blamed) = code.blamed().filter(|_| complaint.involves(Sort::Reference) || complaint.says("&"))
    else {
        return Vec::new();
    };
    let around = blamed.parent().filter(|it| it.kind() == "binary_expression").unwrap_or(blamed).byte_range();
    let names =
        context.tokens.iter().filter(|it| it.kind == TokenKind::Name && around.contains(&it.bytes.start));
    let mut found = Vec::new();
    for (name, binder) in
        names.filter_map(|it| Some((it.text, code.binder(it.text, it.bytes.start)?))).take(MOST_NAMES)
    {
        let (key, body) = match binder.kind() {
            "closure_expression" => ("reference-in-closure", field(binder, "body")),
            "for_expression" => ("reference-level/loop", field(binder, "body")),
            "match_arm" => ("reference-level/pattern", field(binder, "value")),
            _ => continue,
        };
        for (body, stars) in body.into_iter().flat_map(|body| [(body, "*"), (body, "**")]) {
            let edits = surround(body.byte_range(), &format!("{{ let {name} = {stars}{name}; "), " }");
            found.push(RULES.note(key, context.line, &[name, stars]).tested_by(edits, Proof::Compiles));
        }
    }
    found.extend(all_parameters(code, blamed));
    found
}

fn all_parameters(code: &Code, blamed: Node) -> Option<Candidate> {
    let closure = enclosing(blamed, &["closure_expression"])?;
    let names = descendants(field(closure, "parameters")?).into_iter().filter(|it| it.kind() == "identifier");
    let copies: Vec<_> = names.map(|name| format!("let {0} = *{0};", code.text(name))).collect();
    let edits = surround(field(closure, "body")?.byte_range(), &format!("{{ {} ", copies.concat()), " }");
    let note = RULES.note("reference-in-closure/several", code.context.line, &[]);
    (copies.len() > 1).then(|| note.tested_by(edits, Proof::Compiles))
}
