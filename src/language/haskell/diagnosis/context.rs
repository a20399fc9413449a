//! Where in a Haskell source to look for a repair, and what is known of the complaint.

use std::ops::Range;

use tree_sitter::Node;

use super::code::Code;
use super::signatures;
use crate::language::Job;
use crate::language::diagnosis::{self, Circumstance, RepairContext, Role, Stage, Symptoms, TokenKind};
use crate::language::haskell::syntax::lexer::{Kind, Token};
use crate::language::haskell::syntax::{Syntax, field};
use crate::source::FileId;

const KEYWORDS: &str =
    "case class data deriving do else if import in instance let module newtype of then type where";
/// So many of the expressions at the complaint are tried before what a blamed variable was given.
const NEAREST_EXPRESSIONS: usize = 3;
const EXPRESSIONS: [&str; 15] = [
    "apply",
    "arithmetic_sequence",
    "case",
    "conditional",
    "constructor",
    "infix",
    "lambda",
    "left_section",
    "list",
    "list_comprehension",
    "literal",
    "parens",
    "right_section",
    "tuple",
    "variable",
];

pub fn of<'a>(
    job: &Job<'a>,
    file: FileId,
    tokens: &[Token<'a>],
    code: Option<&Code>,
    symptoms: &'a Symptoms,
) -> RepairContext<'a> {
    let mut context =
        RepairContext::new(file, job.source.text(file), tokens.iter().map(token).collect(), symptoms);
    let blamed = blamed_declaration(tokens, &context);
    context.reach = reach(tokens, &context, blamed);
    let function = blamed.map(|index| declarations(tokens)[index][0].text);
    if function.is_some_and(|name| signatures::is_given(job, context.text, name)) {
        context.circumstances.push(Circumstance::GivenSignature);
    }
    if context.complaint.kind == "unknown-name" && is_bound_elsewhere(tokens, &context) {
        context.circumstances.push(Circumstance::BoundElsewhere);
    }
    if symptoms.runs_away() && job.kata_code().any(has_endless_list) {
        context.circumstances.push(Circumstance::EndlessInput);
    }
    context.expressions = match code {
        Some(code) if context.stage != Stage::Syntax => expressions(code, &context),
        _ => Vec::from_iter(context.blamed.clone()),
    };
    context
}

fn token<'a>(token: &Token<'a>) -> diagnosis::Token<'a> {
    let kind = match token.kind {
        Kind::Lower if KEYWORDS.split(' ').any(|keyword| keyword == token.text) => TokenKind::Keyword,
        Kind::Lower => TokenKind::Name,
        Kind::Upper => TokenKind::Capital,
        Kind::Operator if !matches!(token.text, "=" | "|" | "->" | "<-" | "::" | "\\" | "..") => {
            TokenKind::Operator
        }
        Kind::Scalar if token.text.starts_with('\'') => TokenKind::Char,
        Kind::Scalar => TokenKind::Number,
        Kind::String => TokenKind::String,
        Kind::Operator | Kind::Punctuation => TokenKind::Punctuation,
    };
    diagnosis::Token { kind, text: token.text, bytes: token.bytes(), line: token.position.line }
}

fn has_endless_list(code: &str) -> bool {
    let tokens = Syntax::of(code).tokens;
    tokens
        .windows(2)
        .any(|pair| matches!((pair[0].text, pair[1].text), ("..", "]") | ("repeat" | "cycle" | "iterate", _)))
}

/// The tokens of each thing that starts at the margin.
pub fn declarations<'t, 'a>(tokens: &'t [Token<'a>]) -> Vec<&'t [Token<'a>]> {
    tokens.chunk_by(|_, next| next.indent > tokens[0].indent).collect()
}

pub fn bytes(tokens: &[Token]) -> Range<usize> {
    tokens
        .first()
        .zip(tokens.last())
        .map_or(0..0, |(first, last)| first.offset..last.offset + last.text.len())
}

fn blamed_declaration(tokens: &[Token], context: &RepairContext) -> Option<usize> {
    let start = context.blamed.as_ref()?.start;
    declarations(tokens).iter().rposition(|declaration| declaration[0].offset <= start)
}

fn reach(tokens: &[Token], context: &RepairContext, blamed: Option<usize>) -> Vec<Range<usize>> {
    let all = declarations(tokens);
    let is_signature = |declaration: &[Token]| declaration.get(1).is_some_and(|token| token.text == "::");
    let is_signed = |name: &str| all.iter().any(|other| is_signature(other) && other[0].text == name);
    let is_suspect = |(index, declaration): &(usize, &&[Token])| {
        let first = declaration[0].text;
        let is_code =
            !is_signature(declaration) && !["module", "import", "data", "type", "newtype"].contains(&first);
        match blamed {
            None => is_code,
            Some(blamed) if first == all[blamed][0].text => true,
            // What is left open is noticed at the start of the next declaration.
            Some(blamed) if context.stage == Stage::Syntax => {
                index + 1 == blamed && context.distance(&bytes(&all[blamed][..1])) == 0
            }
            // A signature keeps a type error inside its own function.
            Some(_) => is_code && !is_signed(first),
        }
    };
    let suspects = all.iter().enumerate().filter(is_suspect).map(|(_, declaration)| bytes(declaration));
    suspects.map(|bytes| bytes.start..bytes.end + 1).collect()
}

/// Whether the unknown name is a parameter, or is defined, somewhere else in the file.
fn is_bound_elsewhere(tokens: &[Token], context: &RepairContext) -> bool {
    let lines = tokens.chunk_by(|a, b| a.last_line == b.position.line);
    let mut binders = lines.flat_map(|line| {
        let end = line.iter().position(|token| matches!(token.text, "=" | "<-" | "->")).unwrap_or(0);
        line[..end].iter().take_while(|token| !matches!(token.text, "|" | "::" | "if"))
    });
    binders.any(|token| {
        matches!(token.kind, Kind::Lower | Kind::Upper)
            && token.text == context.blamed_code()
            && context.distance(&bytes(&[*token])) > 0
    })
}

fn expressions(code: &Code, context: &RepairContext) -> Vec<Range<usize>> {
    let is_whole = |node: &&Node| {
        let is_in = |role| node.parent().is_some_and(|parent| field(parent, role) == Some(**node));
        let is_bracketed = node.parent().is_some_and(|parent| parent.kind() == "parens");
        EXPRESSIONS.contains(&node.kind()) && !is_in("function") && !is_in("name") && !is_bracketed
    };
    let Some(blamed) = &context.blamed else {
        return code
            .of_kind("match")
            .filter_map(|body| field(body, "expression"))
            .map(|body| code.bytes(body))
            .collect();
    };
    let mut found: Vec<_> = code.nodes.iter().filter(is_whole).map(|node| code.bytes(*node)).collect();
    // GHC knows the operators' precedence, and the tree does not.
    let is_expression = context.complaint.role != Role::Pattern && context.complaint.lacks.is_none();
    found.extend(Some(blamed.clone()).filter(|_| is_expression));
    context.sort_by_nearness(&mut found);
    let at = found.len().min(NEAREST_EXPRESSIONS);
    found.splice(at..at, definitions(code, context));
    found
}

/// What the blamed variable is defined to be.
fn definitions(code: &Code, context: &RepairContext) -> Vec<Range<usize>> {
    let bound =
        |binding: &Node| field(*binding, "name").or(field(*binding, "pattern")).map(|name| code.text(name));
    let bindings = code.of_kind("bind").filter(|it| bound(it) == Some(context.blamed_code()));
    bindings
        .filter_map(|it| field(field(it, "match").unwrap_or(it), "expression"))
        .map(|it| code.bytes(it))
        .collect()
}
