//! Loops that never end, and loops that never reach their second round.

use tree_sitter::Node;

use super::code::{Code, MethodCall, children, descendants, field};
use crate::language::diagnosis::Candidate;

/// A `while` loop whose counter stands still.
pub fn endless(code: &Code) -> Option<Candidate> {
    code.of_kind("while_expression").find_map(|repeat| {
        let (test, body) = (field(repeat, "condition")?, descendants(field(repeat, "body")?));
        let counter = field(test, "left").filter(|it| it.kind() == "identifier")?;
        // The other side of the test may be what changes.
        let watched: Vec<_> = descendants(test)
            .into_iter()
            .filter(|it| matches!(it.kind(), "identifier" | "self"))
            .map(|it| code.text(it))
            .collect();
        let is_watched = |place: Node| watched.iter().any(|name| !code.mentions(place, name).is_empty());
        let changes = |node: &Node| match node.kind() {
            "assignment_expression" | "compound_assignment_expr" => {
                field(*node, "left").is_some_and(|it| it.kind() != "index_expression" && is_watched(it))
            }
            "reference_expression" => children(*node).len() > 1 && is_watched(*node),
            _ => MethodCall::of(*node).is_some_and(|call| watched.contains(&code.text(call.receiver))),
        };
        let has = |nodes: &[Node], kinds: &[&str]| nodes.iter().any(|node| kinds.contains(&node.kind()));
        let key = match body.iter().position(changes) {
            Some(change) if has(&body[..change], &["continue_expression"]) => "endless-loop/continue",
            None if !has(&body, &["break_expression", "return_expression", "try_expression"]) => {
                "endless-loop"
            }
            _ => return None,
        };
        Some(code.note(key, repeat, &[code.text(counter)]))
    })
}

pub fn one_round(code: &Code) -> Option<Candidate> {
    let mut loops = code.of_kind("for_expression").chain(code.of_kind("while_expression"));
    let left_at_once = loops.find(|repeat| {
        field(*repeat, "body")
            .is_some_and(|body| always_leaves(body) && code.mentions(body, "continue").is_empty())
    });
    Some(code.note("early-return", left_at_once?, &[]))
}

fn always_leaves(node: Node) -> bool {
    match node.kind() {
        "return_expression" | "break_expression" => true,
        "block" | "expression_statement" | "else_clause" => children(node).into_iter().any(always_leaves),
        "match_expression" => {
            field(node, "body").is_some_and(|arms| children(arms).into_iter().all(always_leaves))
        }
        "match_arm" => field(node, "value").is_some_and(always_leaves),
        "if_expression" => {
            ["consequence", "alternative"].iter().all(|it| field(node, it).is_some_and(always_leaves))
        }
        _ => false,
    }
}
