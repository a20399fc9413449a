//! Reads the data types and synonyms of Haskell source, from its tokens alone, so that the rest need not parse.

use crate::language::haskell::syntax::Syntax;
use crate::language::haskell::syntax::lexer::{Kind, Token};
use crate::value::definition::{Defined, Definition, Definitions, Written};

/// A token, or a bracket with all that it holds.
#[derive(Clone, Copy)]
struct Piece<'a> {
    token: &'a Token<'a>,
    inside: &'a [Token<'a>],
}

/// Adds what a module defines. A definition's home is its module's qualifier.
pub fn read(source: &str, module: &str, found: &mut Definitions<String>) {
    let tokens = Syntax::of(source).tokens;
    for (at, keyword) in
        tokens.iter().enumerate().filter(|(_, it)| matches!(it.text, "data" | "newtype" | "type"))
    {
        let rest = &tokens[at + 1..];
        // Inside a record's braces, a line may start anywhere.
        let mut braces = 0;
        let length = rest.iter().position(|next| {
            let has_ended = braces <= 0 && next.indent <= keyword.indent;
            braces += i32::from(next.text == "{") - i32::from(next.text == "}");
            has_ended
        });
        let all = pieces(&rest[..length.unwrap_or(rest.len())]);
        let all = until(&all, &[";", "deriving"]);
        let head = until(all, &["=", "where"]);
        let (Some((name, parameters)), Some((mark, body))) = (head_of(head), all[head.len()..].split_first())
        else {
            continue;
        };
        let cases = match (keyword.text, mark.token.text) {
            ("type", _) => {
                found.aliases.entry(name).or_insert((parameters, written(body)));
                continue;
            }
            (_, "=") => split(body, "|").filter_map(ordinary).collect(),
            _ => signatures(body).iter().flat_map(|each| by_signature(each, &parameters)).collect(),
        };
        found.types.push(Definition { name, parameters, cases, home: module.to_owned() });
    }
}

/// Ends at a closing bracket that nothing opened.
fn pieces<'a>(mut tokens: &'a [Token<'a>]) -> Vec<Piece<'a>> {
    let mut found = Vec::new();
    while let Some(token) = tokens.first().filter(|token| !matches!(token.text, ")" | "]" | "}")) {
        let mut depth = 0;
        let end = tokens.iter().position(|token| {
            depth += i32::from(matches!(token.text, "(" | "[" | "{"))
                - i32::from(matches!(token.text, ")" | "]" | "}"));
            depth == 0
        });
        let Some(end) = end else { break };
        found.push(Piece { token, inside: &tokens[end.min(1)..end] });
        tokens = &tokens[end + 1..];
    }
    found
}

fn is(piece: &Piece, mark: &str) -> bool {
    let unicode = [("::", "∷"), ("->", "→"), ("=>", "⇒")];
    piece.token.text == mark || unicode.contains(&(mark, piece.token.text))
}

fn until<'p, 'a>(pieces: &'p [Piece<'a>], marks: &[&str]) -> &'p [Piece<'a>] {
    &pieces[..pieces.iter().take_while(|piece| !marks.iter().any(|mark| is(piece, mark))).count()]
}

fn split<'p, 'a>(pieces: &'p [Piece<'a>], mark: &'p str) -> impl Iterator<Item = &'p [Piece<'a>]> {
    pieces.split(move |piece| is(piece, mark))
}

/// Without any `forall` and context.
fn unqualified<'p, 'a>(pieces: &'p [Piece<'a>]) -> &'p [Piece<'a>] {
    pieces.rsplit(|piece| is(piece, "=>") || is(piece, ".")).next().unwrap_or_default()
}

/// The name and the parameters. A kind signature stands for those that are not named.
fn head_of(head: &[Piece]) -> Option<(String, Vec<String>)> {
    let (name, rest) = unqualified(head).split_first().filter(|(name, _)| name.token.kind == Kind::Upper)?;
    let named =
        until(rest, &["::"]).iter().map(|piece| piece.inside.first().unwrap_or(piece.token).text.to_owned());
    let unnamed = rest.iter().enumerate().filter(|(_, piece)| is(piece, "->")).map(|(at, _)| at.to_string());
    Some((name.token.text.to_owned(), named.chain(unnamed).collect()))
}

fn ordinary(case: &[Piece]) -> Option<Defined> {
    let case = unqualified(case);
    let (name, fields) = match &Vec::from_iter(split(case, "`"))[..] {
        [left, [name], right] => (name, vec![(None, written(left)), (None, written(right))]),
        _ if case.iter().any(|piece| piece.token.text.starts_with(':')) => return None,
        [[name, record]] if is(record, "{") => (name, record_fields(record)),
        [[name, fields @ ..]] => (name, atoms(fields).into_iter().map(|field| (None, field)).collect()),
        _ => return None,
    };
    (name.token.kind == Kind::Upper).then(|| Defined { name: name.token.text.to_owned(), fields })
}

fn record_fields(record: &Piece) -> Vec<(Option<String>, Written)> {
    let (mut fields, mut waiting) = (Vec::new(), Vec::new());
    for entry in split(&pieces(record.inside), ",") {
        waiting.extend(entry.first().map(|label| label.token.text.to_owned()));
        if let Some(kind) = entry.get(2..) {
            fields.extend(waiting.drain(..).map(|label| (Some(label), written(kind))));
        }
    }
    fields
}

/// The entries of a `where` block.
fn signatures<'a>(body: &[Piece<'a>]) -> Vec<Vec<Piece<'a>>> {
    match body {
        [block] if is(block, "{") => split(&pieces(block.inside), ";").map(<[_]>::to_vec).collect(),
        _ => body.chunk_by(|_, next| next.token.indent > body[0].token.indent).map(<[_]>::to_vec).collect(),
    }
}

/// The constructors of one signature, with its type variables renamed to the type's own.
fn by_signature(signature: &[Piece], parameters: &[String]) -> Vec<Defined> {
    let names = until(signature, &["::"]);
    let mut parts: Vec<_> =
        split(unqualified(signature.get(names.len() + 1..).unwrap_or_default()), "->").collect();
    let variables =
        written(parts.pop().unwrap_or_default()).arguments.into_iter().map(|variable| variable.name);
    let variables: Vec<_> = variables.collect();
    let own: Vec<_> =
        parameters.iter().map(|name| Written { name: name.clone(), arguments: Vec::new() }).collect();
    let fields = match parts[..] {
        [[record]] if is(record, "{") => record_fields(record),
        _ => parts.into_iter().map(|part| (None, written(part))).collect(),
    };
    let fields: Vec<_> =
        fields.into_iter().map(|(label, kind)| (label, kind.substituted(&variables, &own))).collect();
    let names = names.iter().filter(|name| name.token.kind == Kind::Upper);
    names.map(|name| Defined { name: name.token.text.to_owned(), fields: fields.clone() }).collect()
}

/// Leaves out the marks of strictness.
fn atoms(pieces: &[Piece]) -> Vec<Written> {
    pieces.iter().filter(|piece| piece.token.kind != Kind::Operator).map(atom).collect()
}

fn atom(piece: &Piece) -> Written {
    let inside = pieces(piece.inside);
    let mut arguments: Vec<_> = split(&inside, ",").filter(|part| !part.is_empty()).map(written).collect();
    let is_bracketed = is(piece, "(") && arguments.len() == 1;
    arguments.pop_if(|_| is_bracketed).unwrap_or(Written { name: piece.token.name.to_owned(), arguments })
}

/// The constraints and the type that follow a signature's `::`.
pub fn signed(tokens: &[Token]) -> (Vec<Written>, Written) {
    let all = pieces(tokens);
    let mut constraints = Vec::new();
    for context in Vec::from_iter(split(&all, "=>")).into_iter().rev().skip(1) {
        match written(unqualified(context)) {
            several if several.name == "(" => constraints.extend(several.arguments),
            one => constraints.push(one),
        }
    }
    (constraints, written(unqualified(&all)))
}

fn written(pieces: &[Piece]) -> Written {
    if pieces.iter().any(|piece| is(piece, "->")) {
        return Written { name: "->".to_owned(), arguments: split(pieces, "->").map(written).collect() };
    }
    let mut atoms = atoms(pieces).into_iter();
    let mut head = atoms.next().unwrap_or_default();
    head.arguments.extend(atoms);
    match head.name.as_str() {
        "Either" => head.arguments.reverse(),
        "IntMap" => head.arguments.insert(0, Written::default()),
        _ => {}
    }
    head
}
