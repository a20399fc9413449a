//! Where in a Haskell source to look for a repair, and what is known of the complaint.

use std::ops::Range;

use tree_sitter::Node;

use super::{complaint, signatures};
use crate::language::Job;
use crate::language::diagnosis::Symptoms;
use crate::language::diagnosis::complaint::Stage;
use crate::language::diagnosis::context::RepairContext;
use crate::language::haskell::diagnosis::code::Code;
use crate::language::haskell::syntax::field;
use crate::language::haskell::syntax::header::blanked;
use crate::language::haskell::syntax::lexer::{Kind, Token, lex};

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

pub fn of(job: &Job, tokens: &[Token], code: Option<&Code>, symptoms: &Symptoms) -> RepairContext {
    let mut context = RepairContext::new(without_comments(job.source.root(), tokens), symptoms);
    let blamed = blamed_declaration(tokens, &context);
    context.reach = reach(tokens, &context, blamed);
    if context.blamed.is_some() {
        let found = complaint::read(&context.message, context.blamed_code());
        let name = blamed.map(|index| declarations(tokens)[index][0].text);
        let is_given = name.is_some_and(|name| signatures::is_given(job, name));
        let is_bound = context.stage == Stage::Names && is_bound_elsewhere(tokens, &context);
        let marks = [(is_given, " given;"), (is_bound, " bound elsewhere;")]
            .map(|(holds, mark)| if holds { mark } else { "" });
        context.message = format!(
            "{}{} code ‘{}’ {}",
            found.gist,
            marks.concat(),
            context.blamed_code().replace('\n', " "),
            context.message
        );
        context.words = found.words;
    }
    if symptoms.runs_away() && job.calls().any(|(_, _, call)| has_endless_list(call)) {
        context.message += " input";
    }
    context.expressions = match code {
        Some(code) if context.stage != Stage::Syntax => expressions(code, &context),
        _ => Vec::from_iter(context.blamed.clone()),
    };
    context
}

fn has_endless_list(call: &str) -> bool {
    lex(call)
        .tokens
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

fn without_comments(source: &str, tokens: &[Token]) -> String {
    // Byte for byte, so that offsets hold.
    let blank = |gap: &str| {
        // The lexer passes over a quote that starts no character.
        let (space, quotes) = gap.split_at(gap.trim_end_matches(['\'', ' ', '\n']).len());
        let ascii = space.bytes().map(|byte| if byte.is_ascii() { char::from(byte) } else { ' ' });
        blanked(&ascii.collect::<String>()) + quotes
    };
    let (mut code, mut copied) = (String::new(), 0);
    for token in tokens {
        code.extend([&blank(&source[copied..token.offset]), token.text]);
        copied = token.offset + token.text.len();
    }
    code + &blank(&source[copied..])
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
    let is_expression = !context.message.contains("in pattern;") && !context.message.starts_with("lacks");
    found.extend(Some(blamed.clone()).filter(|_| is_expression));
    found.sort_by_key(|bytes| {
        (context.distance(bytes).saturating_sub(1), bytes.len().abs_diff(blamed.len()), bytes.start)
    });
    found.dedup();
    found
}
