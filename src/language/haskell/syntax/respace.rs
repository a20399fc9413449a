//! Rewrites tokens as text that tree-sitter reads the way GHC does.
//!
//! Its grammar has every extension on, so it takes `[x|x<-xs]` for a quasiquote, `f.g` for a field
//! and `f $x` for a splice. Doubling every column leaves room for a space between any two tokens
//! and keeps the layout as it was.

use std::borrow::Cow;

use super::Syntax;
use super::lexer::{Kind, Token};

pub struct Respaced {
    pub text: String,
    /// Where each token starts in `text`.
    pub offsets: Vec<usize>,
}

pub fn respace(syntax: &Syntax) -> Respaced {
    let mut respaced = Respaced { text: String::new(), offsets: Vec::new() };
    let (mut line, mut width, mut joined_to_previous) = (0, 0, false);
    // The grammar rejects braces around a whole module. The module becomes one long line instead:
    // its first token is at the margin, and the others are indented further than before.
    let brace = module_brace(&syntax.tokens);
    for (index, token) in syntax.tokens.iter().enumerate() {
        if brace.is_some_and(|brace| index == brace || index + 1 == syntax.tokens.len()) {
            respaced.offsets.push(respaced.text.len());
            continue;
        }
        let role = role(syntax, index);
        let opens_body = brace.is_some_and(|brace| index == brace + 1);
        let column = if opens_body { 0 } else { 2 * (token.indent - usize::from(brace.is_none())) };
        if token.position.line > line || opens_body {
            respaced.text.push('\n');
            width = 0;
        }
        if !joined_to_previous && role != Role::Joiner {
            let gap = column.saturating_sub(width).max(usize::from(width > 0));
            respaced.text.extend(std::iter::repeat_n(' ', gap));
            width += gap;
        }
        let spelling = if role == Role::Plain { spelling(syntax, index) } else { token.text.into() };
        respaced.offsets.push(respaced.text.len());
        respaced.text.push_str(&spelling);
        width += spelling.chars().count();
        (line, joined_to_previous) = (token.last_line, role != Role::Plain);
    }
    respaced.text.push('\n');
    respaced
}

fn module_brace(tokens: &[Token]) -> Option<usize> {
    let has_header = tokens.first()?.text == "module";
    let body = if has_header { tokens.iter().position(|token| token.text == "where")? + 1 } else { 0 };
    (tokens.get(body)?.text == "{").then_some(body)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Plain,
    /// Means something else when spaced from the next token: `!x`, `@Int`.
    Prefix,
    /// Means something else when spaced from either neighbour: `all@(x : _)`.
    Joiner,
}

fn role(syntax: &Syntax, index: usize) -> Role {
    let token = &syntax.tokens[index];
    if token.kind != Kind::Operator {
        return Role::Plain;
    }
    let touch = |left: &Token, right: &Token| left.offset + left.text.len() == right.offset;
    let is_atom_edge = |token: &Token, brackets: &[&str]| match token.kind {
        Kind::Operator => false,
        Kind::Punctuation => brackets.contains(&token.text),
        _ => true,
    };
    let before = syntax.tokens[..index].last().filter(|before| touch(before, token));
    let after = syntax.tokens.get(index + 1).filter(|after| touch(token, after));
    let closed = before.is_some_and(|before| is_atom_edge(before, &[")", "]", "}", "#)"]));
    if !after.is_some_and(|after| is_atom_edge(after, &["(", "[", "(#"])) {
        return Role::Plain;
    }
    let extension = match (token.text, closed) {
        ("@", true) => return Role::Joiner,
        ("@" | "!" | "~", false) => return Role::Prefix,
        (".", _) if after.is_some_and(|after| after.kind == Kind::Lower) => "OverloadedRecordDot",
        ("?", false) => "ImplicitParams",
        ("#", false) => "OverloadedLabels",
        ("%", false) => "LinearTypes",
        ("$" | "$$", false) => "TemplateHaskell",
        _ => return Role::Plain,
    };
    match (syntax.has_extension(extension), closed) {
        (false, _) => Role::Plain,
        (true, false) => Role::Prefix,
        (true, true) => Role::Joiner,
    }
}

/// Names are read back from the tokens, so whatever might confuse the grammar gets a bland stand-in.
fn spelling<'a>(syntax: &Syntax<'a>, index: usize) -> Cow<'a, str> {
    let token = &syntax.tokens[index];
    if let Some(stand_in) = workaround(&syntax.tokens, index) {
        return stand_in.into();
    }
    let on = |extension| syntax.has_extension(extension);
    let name = match (token.kind, token.name) {
        (Kind::Scalar, _) => "1",
        (Kind::String, _) => "\"\"",
        (Kind::Lower, "pattern") if !on("PatternSynonyms") => "x",
        (Kind::Lower, "rec") if !on("RecursiveDo") && !on("Arrows") => "x",
        (Kind::Lower, "mdo") if !on("RecursiveDo") => "x",
        (Kind::Lower, "cases") if !on("LambdaCase") => "x",
        // Arrow notation has the scoping of a lambda, and `-<` passes for an operator.
        (Kind::Lower, "proc") if on("Arrows") => "\\",
        (Kind::Lower, name) if !name.is_ascii() => "x",
        (Kind::Upper, name) if !name.is_ascii() => "X",
        (Kind::Operator, "→" | "←" | "∷" | "⇒" | "∀" | "★" | "⊸") if on("UnicodeSyntax") => {
            token.name
        }
        (Kind::Operator, ".." | "::" | "=" | "\\" | "|" | "<-" | "->" | "=>" | "-" | "." | "*") => token.name,
        (Kind::Operator, name) if name.starts_with(':') => ":",
        (Kind::Operator, _) => "+",
        (_, name) => name,
    };
    if token.qualifier.is_empty() { name.into() } else { format!("M.{name}").into() }
}

/// Spells valid code that the grammar rejects as something of the same shape that it accepts.
fn workaround(tokens: &[Token], index: usize) -> Option<&'static str> {
    let at = |offset| index.checked_add_signed(offset).and_then(|index| tokens.get(index));
    let is = |offset, texts: &[&str]| at(offset).is_some_and(|token| texts.contains(&token.text));
    let has_kind = |offset, kind| at(offset).is_some_and(|token| token.kind == kind);
    // Where a pattern could start, as in `| (-1, x) == y`, it takes a negative number for one.
    let negative_number = |from: isize| {
        is(from - 1, &["(", "[", "{", ",", ";"]) && is(from, &["-"]) && has_kind(from + 1, Kind::Scalar)
    };
    // It allows no operator as the name of a record field.
    let operator_label = |from: isize| {
        is(from - 1, &["{", ","])
            && is(from, &["("])
            && at(from + 1).is_some_and(|name| name.kind == Kind::Operator && !name.name.starts_with(':'))
            && is(from + 2, &[")"])
            && is(from + 3, &["::", "="])
    };
    // Nor as the constructor of a record.
    let operator_constructor = |from: isize| {
        is(from, &["("])
            && at(from + 1).is_some_and(|name| name.kind == Kind::Operator && name.name.starts_with(':'))
            && is(from + 2, &[")"])
            && is(from + 3, &["{"])
    };
    match tokens[index].text {
        _ if operator_constructor(0) => Some("X"),
        _ if operator_constructor(-1) || operator_constructor(-2) => Some(""),
        // It lets a bracket end a layout block, but not `of`.
        "case" if !is(-1, &["\\"]) => Some("case ("),
        "of" => Some(")of"),
        "safe" if is(-1, &["import"]) => Some(""),
        _ if negative_number(0) => Some("1"),
        _ if operator_label(0) => Some("x"),
        _ if negative_number(-1) || operator_label(-1) || operator_label(-2) => Some(""),
        _ => None,
    }
}
