//! Where in a Rust file to look for a repair.

use std::ops::Range;

use tree_sitter::Node;

use super::code::{Code, descendants, field};
use crate::language::diagnosis::{RepairContext, Stage, Symptoms, Token, TokenKind};
use crate::language::rust::syntax::{self, Kind, Syntax};
use crate::source::FileId;

const KEYWORDS: &str = "as break const continue else enum fn for if impl in let loop match mod move mut pub ref \
    return static struct trait type unsafe use where while";
const MOST_EXPRESSIONS: usize = 3;

pub fn of<'a>(file: FileId, syntax: &'a Syntax<'a>, root: Node, symptoms: &'a Symptoms) -> RepairContext<'a> {
    let mut context =
        RepairContext::new(file, syntax.text, syntax.tokens.iter().map(token).collect(), symptoms);
    let code = Code::new(&context, root);
    let function =
        code.blamed_function().filter(|_| context.stage != Stage::Syntax).map(|it| it.byte_range());
    let expressions = expressions(&code);
    context.expressions = expressions;
    if let Some(function) = function {
        context.reach = vec![function];
    }
    context
}

fn token<'a>(token: &syntax::Token<'a>) -> Token<'a> {
    let kind = match token.kind {
        Kind::Word if KEYWORDS.split(' ').any(|keyword| keyword == token.text) => TokenKind::Keyword,
        Kind::Word if token.text.starts_with(char::is_uppercase) => TokenKind::Capital,
        Kind::Word => TokenKind::Name,
        Kind::Scalar if token.text.ends_with('\'') => TokenKind::Char,
        Kind::Scalar => TokenKind::Number,
        Kind::String => TokenKind::String,
        _ if matches!(token.text, "+" | "-" | "*" | "/" | "%" | "+=" | "-=" | "*=" | "/=") => {
            TokenKind::Operator
        }
        _ => TokenKind::Punctuation,
    };
    Token { kind, text: token.text, bytes: token.bytes(), line: token.line }
}

/// Those at the complaint, and then what a blamed variable was given.
fn expressions(code: &Code) -> Vec<Range<usize>> {
    let context = code.context;
    let Some((function, blamed)) = code.blamed_function().zip(context.blamed.clone()) else {
        return Vec::new();
    };
    let is_expression = |kind: &str| {
        kind.ends_with("_expression") || kind.ends_with("_literal") || matches!(kind, "identifier" | "self")
    };
    let nodes = field(function, "body").map(descendants).unwrap_or_default();
    let mut found: Vec<_> =
        nodes.into_iter().filter(|it| is_expression(it.kind())).map(|it| it.byte_range()).collect();
    // Those of a macro that is not opened have no nodes.
    found.extend(code.blamed().filter(|it| it.kind() == "token_tree").map(|_| blamed.clone()));
    context.sort_by_nearness(&mut found);
    found.truncate(MOST_EXPRESSIONS);
    let binding =
        code.binder(context.blamed_code(), blamed.start).filter(|it| it.kind() == "let_declaration");
    found.extend(binding.and_then(|it| field(it, "value")).map(|value| value.byte_range()));
    found
}
