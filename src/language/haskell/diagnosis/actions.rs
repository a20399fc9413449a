//! Actions taken for values, and values for actions.

use tree_sitter::Node;

use super::code::{Code, application, operation, operation_after};
use crate::language::diagnosis::{Candidate, Proof, replace, surround};
use crate::language::haskell::syntax::{children, field, fields, unwrapped};

const OF_ONE_ARGUMENT: &[&str] = &["return", "pure", "putStrLn", "putStr", "print", "Just"];
pub const SIGNS_OF_IO: [&str; 7] = ["IO", "putStrLn", "putStr", "putChar", "print", "printf", "getLine"];

pub fn candidates(code: &Code) -> Vec<Candidate> {
    let mut found = Vec::new();
    if !code.symptoms.compiles() {
        let constructors =
            code.of_kind("constructor").filter(|node| OF_ONE_ARGUMENT.contains(&code.text(*node)));
        found.extend(code.uses(OF_ONE_ARGUMENT).chain(constructors).filter_map(|name| ungrouped(code, name)));
    }
    found.extend(code.uses(&["map", "fmap"]).flat_map(|map| actions_not_run(code, map)));
    for list in code.of_kind("list_comprehension").filter(|list| looks_like_io(code, *list)) {
        let candidate = code.note("map-for-mapm/comprehension", list, &[]);
        found.push(
            candidate
                .tested_by(surround(code.bytes(list), "(sequence_ ", ")"), Proof::cure_of(code.symptoms)),
        );
    }
    found.extend(code.uses(&["return", "pure", "fmap", "<$>"]).filter_map(|name| nested_io(code, name)));
    for statement in code.of_kind("do").flat_map(|block| fields(block, "statement")) {
        found.extend(let_for_arrow(code, statement));
        found.extend(arrow_for_let(code, statement));
    }
    found.extend(code.of_kind("generator").flat_map(|generator| arrow_for_let(code, generator)));
    found
}

/// Whether it mentions input or output, or a function of the learner's that does.
fn looks_like_io(code: &Code, node: Node) -> bool {
    let has_sign = |node| code.tokens(node).iter().any(|token| SIGNS_OF_IO.contains(&token.text));
    let is_mentioned = |name| code.tokens(node).iter().any(|token| token.text == code.text(name));
    let mut items = code.syntax.items().into_iter();
    has_sign(node) || items.any(|item| field(item, "name").is_some_and(is_mentioned) && has_sign(item))
}

fn ungrouped(code: &Code, function: Node) -> Option<Candidate> {
    let (name, (whole, arguments)) = (code.text(function), application(function));
    let (first, last) = (code.bytes(*arguments.first()?), code.bytes(*arguments.last()?));
    let after = operation_after(whole).map(|(operator, _)| code.text(operator));
    let operator = after.filter(|operator| ["++", "<>", ":", "+", "-", "*", "/", "`div`"].contains(operator));
    let dollar = [replace(first.start..first.start, " $ ")];
    if let (Some(operator), [_]) = (operator, &arguments[..]) {
        let candidate = code.note("ungrouped-argument/operator", function, &[name, operator]);
        return Some(candidate.tested_by(dollar, Proof::Compiles));
    }
    let bare = |argument: &Node| {
        let inner = unwrapped(*argument);
        code.text(if code.tokens(inner).len() == 1 { inner } else { *argument })
    };
    let mut meant = arguments.iter().map(bare).collect::<Vec<_>>().join(" ");
    if meant.len() > 40 || meant.contains('\n') || operator.is_some() {
        meant = format!("{} …", code.tokens(arguments[0])[0].text);
    }
    let candidate = code.note("ungrouped-argument", function, &[name, &arguments.len().to_string(), &meant]);
    (arguments.len() > 1).then(|| match operator {
        Some(_) => candidate.tested_by(dollar, Proof::Compiles),
        None => candidate.tested_by(surround(first.start..last.end, " (", ")"), Proof::Compiles),
    })
}

fn actions_not_run(code: &Code, map: Node) -> Vec<Candidate> {
    let (name, (whole, _)) = (code.text(map), application(map));
    // `return (map print xs)` is how the type error is often silenced.
    let returned =
        code.uses(&["return", "pure"]).find(|name| operand(code, *name).map(unwrapped) == Some(whole));
    let unreturned = returned.map(|name| replace(code.bytes(name), "id"));
    let propose = |key, repair: &str, proof| {
        let edits = [replace(code.bytes(map), repair)].into_iter().chain(unreturned.clone());
        code.note(key, map, &[name]).tested_by(edits, proof)
    };
    let (for_effects, for_results) = ("(mapM_ :: (a' -> IO b') -> [a'] -> IO ())", "mapM");
    if code.symptoms.compiles() {
        let is_likely = looks_like_io(code, whole);
        return Vec::from_iter(is_likely.then(|| propose("map-for-mapm", for_effects, Proof::Passes)));
    }
    // Over lists `mapM` may compile by chance.
    let proof = if looks_like_io(code, whole) { Proof::Compiles } else { Proof::Passes };
    vec![
        propose("map-for-mapm", for_effects, Proof::Compiles),
        propose("map-for-mapm/results", for_results, proof),
    ]
}

/// What a function of one argument is given, directly or with `$`.
fn operand<'a>(code: &Code, function: Node<'a>) -> Option<Node<'a>> {
    match application(function).1[..] {
        [only] => Some(only),
        _ => operation_after(function).filter(|(dollar, _)| code.text(*dollar) == "$").map(|(_, rest)| rest),
    }
}

/// The repairs name `IO`, so that they compile for no other monad.
fn nested_io(code: &Code, name: Node) -> Option<Candidate> {
    const ONLY_IO: &str = "(id :: IO a' -> IO a')";
    let (text, bytes) = (code.text(name), code.bytes(name));
    let (key, inner, edits) = match text {
        "fmap" => {
            let bind = "((=<<) :: (a' -> IO b') -> IO a' -> IO b')";
            ("nested-io/fmap", application(name).0, vec![replace(bytes, bind)])
        }
        "<$>" => {
            let [_, _, action] = operation(name.parent()?)?;
            let [open, close] = surround(code.bytes(action), &format!(" {ONLY_IO} ("), ")");
            ("nested-io/fmap", name.parent()?, vec![replace(bytes, "=<<"), open, close])
        }
        _ => ("nested-io", operand(code, name)?, vec![replace(bytes, ONLY_IO)]),
    };
    let is_possible = !code.symptoms.compiles() && unwrapped(inner).kind() == "apply";
    (is_possible || looks_like_io(code, inner))
        .then(|| code.note(key, name, &[text]).tested_by(edits, Proof::cure_of(code.symptoms)))
}

fn let_for_arrow(code: &Code, statement: Node) -> Option<Candidate> {
    let bindings = children(field(statement, "binds").filter(|_| statement.kind() == "let")?);
    let [binding] = bindings[..] else { return None };
    let bound = field(binding, "name").or(field(binding, "pattern")).filter(|_| binding.kind() == "bind")?;
    let body = field(field(binding, "match")?, "expression")?;
    let edit =
        replace(code.bytes(statement).start..code.bytes(body).start, format!("{} <- ", code.text(bound)));
    // Outside `IO`, `<-` compiles by chance whenever the value is of the block's own type.
    let proof = if looks_like_io(code, body) { Proof::cure_of(code.symptoms) } else { Proof::Passes };
    (!code.symptoms.compiles() || looks_like_io(code, body))
        .then(|| code.note("let-for-arrow", statement, &[code.text(bound)]).tested_by([edit], proof))
}

fn arrow_for_let(code: &Code, statement: Node) -> Vec<Candidate> {
    let (Some(bound), Some(value)) = (field(statement, "pattern"), field(statement, "expression")) else {
        return Vec::new();
    };
    // An action that lacks an argument would pass for a plain value.
    if code.symptoms.compiles() || looks_like_io(code, value) {
        return Vec::new();
    }
    let propose = |key, wrapper: &str, proof| {
        let edits = surround(code.bytes(value), &format!(" {wrapper} ("), ")");
        code.note(key, statement, &[code.text(bound)]).tested_by(edits, proof)
    };
    if statement.kind() == "generator" {
        return vec![propose("arrow-for-let/comprehension", "return", Proof::Passes)];
    }
    vec![
        propose("arrow-for-let", "return", Proof::Passes),
        propose("list-in-io", "(return . head :: [a'] -> IO a')", Proof::Compiles),
        propose("arrow-for-let", "return", Proof::Compiles),
    ]
}
