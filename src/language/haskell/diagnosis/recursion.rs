//! Recursion that compiles, but leaves something behind: the rest, a counter or what was gathered.

use tree_sitter::Node;

use super::chain::{Piece, calls, chains, names_around};
use super::clauses;
use super::code::{Code, parameters};
use crate::language::diagnosis::{Candidate, Proof, RepairContext, quoted, replace};
use crate::language::haskell::syntax::lexer::Kind;
use crate::language::haskell::syntax::{field, unwrapped};

pub fn candidates(code: &Code, context: &RepairContext) -> Vec<Candidate> {
    let rows = chains(code, context);
    let all_calls = || rows.iter().flat_map(|row| calls(row));
    let mut found: Vec<_> = all_calls().flatten().filter_map(|piece| not_recurring(code, piece)).collect();
    found.extend(all_calls().filter_map(|call| not_counting(code, call)).flatten());
    found.extend(not_rebuilding(code));
    found.extend(started_from_a_parameter(code, &all_calls().collect::<Vec<_>>()));
    found.extend(
        code.of_kind("match")
            .filter_map(|body| field(body, "expression"))
            .flat_map(|body| forgetful(code, body)),
    );
    found
}

/// The rest of a list is used as it is, where the function should have been called on it.
fn not_recurring<'a>(code: &Code<'a>, piece: &Piece<'a>) -> Option<Candidate> {
    let clause =
        std::iter::successors(piece.term?.parent(), Node::parent).find(|outer| outer.kind() == "function")?;
    let name = code.text(field(clause, "name")?);
    let rest = |pattern: Node<'a>| {
        code.cons(pattern).and(code.tokens(unwrapped(pattern)).last()).map(|last| last.text)
    };
    let patterns = parameters(clause);
    let arguments: Vec<_> =
        patterns.iter().map(|pattern| rest(*pattern).unwrap_or(code.text(*pattern))).collect();
    let edit = replace(piece.bytes.clone(), format!("({name} {})", arguments.join(" ")));
    let is_bare = code.tokens(piece.term?.parent()?).first().is_none_or(|first| first.text != name);
    (is_bare && patterns.iter().any(|pattern| rest(*pattern) == Some(piece.text))).then(|| {
        code.note("no-recursion", piece.term.unwrap_or(clause), &[piece.text, name])
            .tested_by([edit], Proof::Gains)
    })
}

/// A result is just the call on one part of a pattern, as if that part were changed in place.
fn not_rebuilding<'a>(code: &Code<'a>) -> Vec<Candidate> {
    let rebuilt = |body: Node<'a>| {
        let clause = std::iter::successors(body.parent(), Node::parent).find(|it| it.kind() == "function")?;
        let (name, words) = (code.text(field(clause, "name")?), code.tokens(body));
        let is_call = body.kind() == "apply" && words[0].text == name;
        let wholes = parameters(clause).into_iter().filter(|it| is_call && it.kind() == "parens");
        let mut parts = wholes.flat_map(|whole| code.tokens(whole).iter().map(move |part| (whole, part)));
        let (whole, part) = parts
            .rfind(|(_, part)| part.kind == Kind::Lower && words.iter().any(|it| it.text == part.text))?;
        let (before, after) = code.text(whole).split_at(part.offset - code.bytes(whole).start);
        let text = format!("{before}({}){}", code.text(body), &after[part.text.len()..]);
        let words = [&quoted(code.text(body)), part.text, &quoted(code.text(unwrapped(whole)))];
        Some((code.note("dropped-item/rebuild", body, &words), replace(code.bytes(body), text)))
    };
    let results = code.of_kind("match").filter_map(|it| field(it, "expression"));
    let branches =
        code.of_kind("conditional").flat_map(|it| [field(it, "then"), field(it, "else")]).flatten();
    let each: Vec<_> = results.chain(branches).filter_map(rebuilt).collect();
    let edits = || each.iter().map(|(_, edit)| edit.clone());
    let all =
        each.first().filter(|_| each.len() > 1).map(|(it, _)| it.clone().tested_by(edits(), Proof::Gains));
    all.into_iter()
        .chain(each.iter().map(|(it, edit)| it.clone().tested_by([edit.clone()], Proof::Helps)))
        .collect()
}

/// A recursive call passes a counter on as it is.
fn not_counting<'a>(code: &Code<'a>, call: &[Piece<'a>]) -> Option<Vec<Candidate>> {
    let is_called =
        |outer: &Node<'a>| field(*outer, "name").is_some_and(|name| code.text(name) == call[0].text);
    let clause = std::iter::successors(call[0].term?.parent(), Node::parent).find(is_called)?;
    let same =
        call[1..].iter().zip(parameters(clause)).filter(|(piece, pattern)| piece.text == code.text(*pattern));
    let counted = same.flat_map(|(piece, _)| {
        ["-", "+"].map(|sign| {
            let edit = replace(piece.bytes.clone(), format!("({} {sign} 1)", piece.text));
            code.note("off-by-one/unchanged", piece.term.unwrap_or(clause), &[piece.text, call[0].text])
                .tested_by([edit], Proof::Passes)
        })
    });
    Some(counted.collect())
}

/// A clause gives a constant, where it should give one of its parameters.
fn forgetful<'a>(code: &Code<'a>, body: Node<'a>) -> Vec<Candidate> {
    let is_constant = body.kind() == "literal" || code.text(body) == "[]";
    let clause = std::iter::successors(body.parent(), Node::parent).find(|it| it.kind() == "function");
    let recurs = clause.is_some_and(|clause| {
        let own = clauses::name(code, clause);
        let mentions = |it: Node| code.tokens(it).iter().filter(|token| Some(token.text) == own).count();
        clauses::siblings(code, clause).into_iter().any(|it| mentions(it) > 1)
    });
    let give = |name| {
        let found = code.note("base-value/gathered", body, &[code.text(body), name]);
        found.tested_by([replace(code.bytes(body), name)], Proof::Helps)
    };
    names_around(code, body).into_iter().filter(|_| is_constant && recurs).map(give).collect()
}

/// A helper that gathers a result is started from a variable, where it should start from nothing.
fn started_from_a_parameter<'a>(code: &Code<'a>, calls: &[&[Piece<'a>]]) -> Vec<Candidate> {
    let is_named = |clause: &Node, name: &str| field(*clause, "name").is_some_and(|it| code.text(it) == name);
    let starts_helper = |call: &&&[Piece]| {
        let mut around = std::iter::successors(call[0].term, Node::parent);
        code.of_kind("function").any(|it| is_named(&it, call[0].text))
            && !around.any(|it| is_named(&it, call[0].text))
    };
    let starts: Vec<_> = calls.iter().filter(starts_helper).collect();
    let mut found = Vec::new();
    for (call, argument) in
        starts.iter().flat_map(|call| call[1..].iter().map(move |argument| (call, argument)))
    {
        let Some(term) = argument.term.filter(|term| term.kind() == "variable") else { continue };
        let alike = starts.iter().flat_map(|other| &other[1..]).filter(|other| other.text == argument.text);
        for start in ["0", "[]", "1"] {
            let note = code.note("base-value/start", term, &[call[0].text, argument.text]);
            found.push(note.clone().tested_by([replace(argument.bytes.clone(), start)], Proof::Passes));
            found.push(
                note.tested_by(alike.clone().map(|it| replace(it.bytes.clone(), start)), Proof::Passes),
            );
        }
    }
    found
}
