//! Clauses that do not match what they were meant to.

use tree_sitter::Node;

use super::code::{Code, is_plural, parameters};
use crate::language::diagnosis::{Candidate, Proof, replace};
use crate::language::haskell::syntax::lexer::Kind;
use crate::language::haskell::syntax::{children, field, fields, unwrapped};

/// The `base` library's words for a value that no pattern matches.
pub const NO_MATCH: &str = "Non-exhaustive";
const NO_CLAUSE: &str = "Non-exhaustive patterns in function";

/// The clauses of one function, or the alternatives of one `case`.
pub fn siblings<'a>(code: &Code<'a>, clause: Node<'a>) -> Vec<Node<'a>> {
    let all = clause.parent().map(children).unwrap_or_default();
    all.into_iter().filter(|it| it.kind() == clause.kind() && name(code, *it) == name(code, clause)).collect()
}

pub fn name<'a>(code: &Code<'a>, clause: Node) -> Option<&'a str> {
    field(clause, "name").map(|name| code.text(name))
}

pub fn clauses<'a>(code: &Code<'a>) -> impl Iterator<Item = Node<'a>> {
    code.nodes.iter().copied().filter(|node| match node.kind() {
        "function" => field(*node, "name").is_some(),
        kind => kind == "alternative",
    })
}

pub fn matches_anything(pattern: Node) -> bool {
    matches!(unwrapped(pattern).kind(), "variable" | "wildcard")
}

pub fn is_guarded(clause: Node) -> bool {
    fields(clause, "match").iter().any(|body| field(*body, "guards").is_some())
}

fn has_failed_match(code: &Code) -> bool {
    code.symptoms.crashes().any(|(message, _)| message.contains(NO_MATCH))
}

pub fn misspelt(code: &Code) -> Vec<Candidate> {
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
        let falls_through = is_guarded(clause) || !parameters(clause).into_iter().all(matches_anything);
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
        let lacks_clause = code.symptoms.crashes().any(|(message, _)| message.contains(NO_CLAUSE));
        let proof = if lacks_clause {
            Proof::RunsWithout(NO_CLAUSE.to_owned())
        } else {
            Proof::cure_of(code.symptoms)
        };
        found.push(code.note("misspelt-clause", clause, &[slip, meant]).tested_by(renamed, proof));
    }
    found
}

pub fn list_patterns(code: &Code) -> Vec<Candidate> {
    let mut found = Vec::new();
    let cure = if has_failed_match(code) {
        Proof::RunsWithout(NO_MATCH.to_owned())
    } else {
        Proof::cure_of(code.symptoms)
    };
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
                let is_a_list = is_plural(code.text(item))
                    || code.of_kind("list").filter(|it| code.text(*it) == code.text(pattern)).count() > 1;
                is_likely &= (is_a_list || code.text(item) == "l") && !rivals.any(matches_anything);
                lone.push((pattern, item));
            }
        }
        let bracketed =
            |&(list, item): &(Node, Node)| replace(code.bytes(list), format!("({})", code.text(item)));
        for (key, lists, proof) in [
            ("list-pattern", lone, if is_likely { cure.clone() } else { Proof::Passes }),
            ("list-pattern/cons", split, cure.clone()),
        ] {
            let Some(&(first, item)) = lists.first() else { continue };
            let candidate = code.note(key, first, &[code.text(item)]);
            // Whoever writes `[xs]` on the left often writes it on the right too.
            let echoes =
                code.of_kind("list").filter(|list| code.bytes(clause).contains(&code.bytes(*list).start));
            let echoes = echoes.filter_map(|list| {
                let same = lists.iter().find(|(pattern, _)| code.text(*pattern) == code.text(list))?;
                Some(bracketed(&(list, same.1)))
            });
            found.push(candidate.clone().tested_by(lists.iter().map(bracketed).chain(echoes), proof.clone()));
            found.push(candidate.tested_by(lists.iter().map(bracketed), proof));
        }
    }
    // Whoever takes `[xs]` for any list does so in every clause.
    let wrapped = |list: &Node| matches!(children(*list)[..], [it] if it.kind() == "variable" && is_plural(code.text(it)));
    let patterns: Vec<_> =
        code.patterns.iter().copied().filter(|it| it.kind() == "list").filter(wrapped).collect();
    if let [first, _, ..] = patterns[..] {
        let inner = |list| code.text(list).trim_matches(['[', ']']);
        let echoes = code.of_kind("list").filter(|list| patterns.iter().any(|it| inner(*it) == inner(*list)));
        let edits = patterns
            .iter()
            .copied()
            .chain(echoes)
            .map(|it| replace(code.bytes(it), format!("({})", inner(it))));
        found.push(code.note("list-pattern", first, &[inner(first)]).tested_by(edits, cure));
    }
    found
}

/// A pattern repeats a parameter's name. Either it hides the branches below it, or neither name is ever used.
pub fn name_as_test(code: &Code) -> Option<Candidate> {
    code.of_kind("generator").chain(code.of_kind("alternative")).find_map(|binder| {
        let pattern = field(binder, "pattern").filter(|_| code.symptoms.compiles())?;
        let clause =
            std::iter::successors(pattern.parent(), Node::parent).find(|it| it.kind() == "function")?;
        let count = |node, name| code.tokens(node).iter().filter(|token| token.text == name).count();
        let hides_others = binder.kind() == "alternative"
            && matches_anything(pattern)
            && !is_guarded(binder)
            && siblings(code, binder).last() != Some(&binder);
        let tokens = parameters(clause).into_iter().flat_map(|it| code.tokens(it));
        let mut names =
            tokens.filter(|token| token.kind == Kind::Lower && token.text != "_").map(|it| it.text);
        let name =
            names.find(|name| count(pattern, *name) == 1 && (hides_others || count(clause, *name) == 2))?;
        Some(code.note("impossible-pattern/name", pattern, &[name]))
    })
}

/// `isRed red = ..` above another clause.
pub fn small_constructor(code: &Code) -> Option<Candidate> {
    let is_constructor = |name: &str| {
        let mut known = code.syntax.tokens.iter().map(|token| token.text).chain(["Nothing", "True", "False"]);
        name.len() > 1 && known.any(|other| other != name && other.eq_ignore_ascii_case(name))
    };
    clauses(code).filter(|_| code.symptoms.compiles()).find_map(|clause| {
        let is_slip = |pattern: &Node| {
            let name = code.text(*pattern);
            let is_unused = code.tokens(clause).iter().filter(|token| token.text == name).count() == 1;
            is_unused && is_constructor(name) && name.starts_with(char::is_lowercase)
        };
        // Beside a pattern that chooses, it may be an unused parameter named after its type.
        let hides_others = parameters(clause).into_iter().all(matches_anything)
            && !is_guarded(clause)
            && siblings(code, clause).last() != Some(&clause);
        let pattern = parameters(clause).into_iter().find(is_slip).filter(|_| hides_others)?;
        Some(code.note("impossible-pattern/small", pattern, &[code.text(pattern)]))
    })
}
