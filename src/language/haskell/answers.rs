//! Reads a Haskell file of answers: its exported functions, their types, comments and examples.

use std::ops::Range;

use super::calls::definitions;
use super::suite::shown;
use super::syntax::lexer::{Kind as TokenKind, Token};
use super::syntax::{Syntax, children, field, unwrapped};
use crate::language::answers::{
    AnswerFile, AnswerReader, Example, FUNCTION, Function, Precondition, Sign, Signature, TUPLE, Untestable,
    comments_above, hole, without_homes,
};
use crate::language::{Declaration, Kind};
use crate::value::definition::{Definitions, Written};
use crate::value::{Type, Value, typed};

const LIBRARY_TYPES: &str = "data Ordering = LT | EQ | GT";
const ITEMS_OF_ENDLESS_LIST: usize = 15;
const FLOAT_CLASSES: [&str; 4] = ["Floating", "Fractional", "RealFloat", "RealFrac"];
const TEXT_CLASSES: [&str; 3] = ["IsString", "Monoid", "Semigroup"];
/// What stands between a call and its result, where a comment has both on one line.
const RESULT_MARKS: [&str; 4] = ["==>", "==", "=>", "="];

pub struct HaskellAnswers;

impl AnswerReader for HaskellAnswers {
    fn read(&self, text: &str, modules: &[&str]) -> AnswerFile {
        let (syntax, mut types) = (Syntax::of(text), Definitions::default());
        for source in [&[text], modules, &[LIBRARY_TYPES]].concat() {
            definitions::read(source, "", &mut types);
        }
        let (header, declarations) = (syntax.header(), syntax.declarations());
        let entries = header.exports(&syntax.tokens);
        let exports_all = !header.has_exports() || entries.iter().any(|entry| entry[0].text == "module");
        let mut functions = Vec::new();
        for found in declarations.iter().filter(|it| it.parent.is_none() && it.kind == Kind::Function) {
            let Some(function) = function(&syntax, found, &declarations) else { continue };
            // With no export list, a signature is all that tells a task from a helper.
            let is_task = match exports_all {
                true => !function.header.is_empty(),
                false => entries.iter().flatten().any(|token| token.name == function.name),
            };
            functions.extend(is_task.then_some(function));
        }
        let opening = comments_above(text, &syntax.comments, header.whole.start);
        let doc = if header.whole.is_empty() { String::new() } else { prose(text, opening) };
        AnswerFile { doc, functions, types: without_homes(types) }
    }

    fn built_in<'w>(&self, written: &'w Written) -> Option<(&'static str, &'w [Written])> {
        let name = match (written.name.as_str(), &written.arguments[..]) {
            ("[", [item]) if item.name == "Char" => return Some(("string", &[])),
            ("Int" | "Int64", _) => "int",
            ("Integer", _) => "bigint",
            ("Natural" | "Word" | "Word32" | "Word64", _) => "u32",
            ("Word8", _) => "u8",
            ("Double" | "Float", _) => "float",
            ("Bool", _) => "bool",
            ("Char", _) => "char",
            ("String" | "FilePath", _) => "string",
            ("Text", _) => "text",
            ("[" | "Seq" | "NonEmpty", [_]) => "list",
            ("Set", [_]) => "set",
            ("Map", [_, _]) => "map",
            ("Maybe", [_]) => "option",
            ("Either", [_, _]) => "result",
            ("(", _) => TUPLE,
            ("->", _) => FUNCTION,
            _ => return None,
        };
        Some((name, &written.arguments))
    }

    fn literal(&self, code: &str, kind: &Type) -> Option<Value> {
        let inside = code.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
        [Some(code), inside].into_iter().flatten().find_map(|code| typed(&shown::value_of(code.trim()), kind))
    }

    fn condition(&self, precondition: &Precondition) -> String {
        match precondition {
            Precondition::Sign { param, sign, is_list, .. } => {
                let test = match sign {
                    Sign::NotNegative => ">= 0",
                    Sign::NotZero => "/= 0",
                    Sign::Positive => "> 0",
                };
                if *is_list { format!("all ({test}) {param}") } else { format!("{param} {test}") }
            }
            Precondition::LongerThan { param, length: 0 } => format!("not (null {param})"),
            Precondition::LongerThan { param, length } => format!("length {param} > {length}"),
            Precondition::NoItemEmpty { param } => format!("not (any null {param})"),
            Precondition::WithinLength { number, list, is_strict } => {
                format!("fromIntegral {number} {} length {list}", if *is_strict { "<" } else { "<=" })
            }
            Precondition::SameLength(a, b) => format!("length {a} == length {b}"),
            Precondition::InOrder(a, b) => format!("{a} <= {b}"),
            Precondition::NotConstructor { param, constructor, .. } => {
                format!("null [() | {constructor} {{}} <- [{param}]]")
            }
        }
    }
}

/// `None` for a pattern that binds several names.
fn function(syntax: &Syntax, found: &Declaration, all: &[Declaration]) -> Option<Function> {
    let name = found.names.first().filter(|_| found.names.len() == 1)?.clone();
    let prefix = if name.starts_with(|c: char| c.is_alphabetic() || c == '_') {
        name.clone()
    } else {
        format!("({name})")
    };
    let annotations = all
        .iter()
        .filter(|it| it.parent.is_none() && it.kind == Kind::Annotation && it.names.contains(&name));
    let signed = annotations.map(|it| (it, syntax.tokens_in(&it.bytes))).find_map(|(annotation, tokens)| {
        let mark = tokens.iter().position(|token| matches!(token.text, "::" | "∷"))?;
        Some((annotation, &tokens[mark + 1..]))
    });
    let start = signed.map_or(found.bytes.start, |(annotation, _)| annotation.bytes.start);
    // A sheet's author often leaves an empty line between a task and its function.
    let above = comments_above(syntax.text, &syntax.comments, syntax.text[..start].trim_end().len());
    let doc = prose(syntax.text, above);
    let signature = signed
        .ok_or(Untestable::NoSignature)
        .and_then(|(_, tokens)| signature(&prefix, tokens, &parameter_names(syntax, &name)));
    Some(Function {
        line: syntax.tokens_in(&found.bytes).first()?.position.line,
        header: signed
            .map_or(String::new(), |(annotation, _)| syntax.text[annotation.bytes.clone()].to_owned()),
        examples: examples(&doc, &name),
        stub: Some((found.bytes.clone(), format!("{prefix} = error \"todo\""))),
        name,
        doc,
        signature,
    })
}

fn signature(function: &str, tokens: &[Token], names: &[Option<String>]) -> Result<Signature, Untestable> {
    let (constraints, written) = definitions::signed(tokens);
    let (mut params, mut result) = (Vec::new(), written);
    while result.name == "->" {
        params.append(&mut result.arguments);
        result = params.pop().unwrap_or_default();
    }
    let mut call = function.to_owned();
    for (place, param) in params.iter().enumerate() {
        call += &match param.name.as_str() {
            "Float" => format!(" (realToFrac {})", hole(place)),
            "Natural" | "Word" | "Word8" | "Word32" | "Word64" | "Int64" => {
                format!(" (fromIntegral {})", hole(place))
            }
            "Seq" => format!(" (Data.Sequence.fromList {})", hole(place)),
            "NonEmpty" => format!(" (Data.List.NonEmpty.fromList {})", hole(place)),
            _ => format!(" {}", hole(place)),
        };
    }
    // No argument tells which type the result has.
    if is_variable(&result)
        && result.arguments.is_empty()
        && !params.iter().any(|it| mentions(it, &result.name))
    {
        call += &format!(" :: {}", concrete(&result, &constraints).name);
    }
    let call_of_start = (result.name == "[").then(|| format!("take {ITEMS_OF_ENDLESS_LIST} ({call})"));
    let result = match (result.name.as_str(), &result.arguments[..]) {
        ("IO", _) if params.is_empty() => return Err(Untestable::Program),
        ("IO", [unit]) if unit.name == "(" && unit.arguments.is_empty() => None,
        ("IO", [inner]) => Some(concrete(inner, &constraints)),
        _ => Some(concrete(&result, &constraints)),
    };
    let named = |(place, param)| (names.get(place).cloned().flatten(), concrete(param, &constraints));
    Ok(Signature { params: params.iter().enumerate().map(named).collect(), result, call, call_of_start })
}

fn is_variable(written: &Written) -> bool {
    written.name.starts_with(char::is_lowercase)
}

fn mentions(written: &Written, variable: &str) -> bool {
    written.name == variable || written.arguments.iter().any(|inner| mentions(inner, variable))
}

/// The type with the plainest choice that the constraints leave for each variable.
fn concrete(written: &Written, constraints: &[Written]) -> Written {
    let is_in = |classes: &[&str]| {
        constraints.iter().any(|it| classes.contains(&it.name.as_str()) && mentions(it, &written.name))
    };
    let name = match written.arguments.len() {
        _ if !is_variable(written) => &written.name,
        1.. => "[",
        _ if is_in(&FLOAT_CLASSES) => "Double",
        _ if is_in(&TEXT_CLASSES) => "String",
        _ => "Int",
    };
    let arguments = written.arguments.iter().map(|inner| concrete(inner, constraints)).collect();
    Written { name: name.to_owned(), arguments }
}

/// For each place, the first plain variable that a clause has there.
fn parameter_names(syntax: &Syntax, function: &str) -> Vec<Option<String>> {
    let mut names = Vec::new();
    for clause in syntax.items().into_iter().filter(|item| item.kind() == "function") {
        if field(clause, "name").is_none_or(|name| syntax.name(name) != function) {
            continue;
        }
        let patterns = field(clause, "patterns").map(children).unwrap_or_default();
        names.resize(names.len().max(patterns.len()), None);
        for (name, pattern) in names.iter_mut().zip(patterns.into_iter().map(unwrapped)) {
            if name.is_none() && pattern.kind() == "variable" {
                *name = Some(syntax.name(pattern).to_owned());
            }
        }
    }
    names
}

/// Without the marks of a comment and of Haddock.
pub fn comment_lines(comment: &str) -> impl Iterator<Item = &str> {
    let lines = comment.trim_start_matches("{-").trim_end_matches("-}").lines();
    lines.map(|line| line.trim().trim_start_matches("--").trim_start_matches([' ', '|']).trim_end())
}

fn prose(text: &str, comments: &[Range<usize>]) -> String {
    let comments = comments.iter().map(|bytes| &text[bytes.clone()]).filter(|it| !it.starts_with("{-#"));
    let (mut lines, mut is_code) = (Vec::new(), false);
    for line in comments.flat_map(comment_lines) {
        let starts_code = !is_code && line.starts_with(">>>");
        if starts_code && lines.last().is_some_and(|last: &String| !last.is_empty()) {
            lines.push(String::new());
        }
        is_code = starts_code || (is_code && !line.is_empty());
        lines.push(format!("{}{line}", if is_code { "    " } else { "" }));
    }
    lines.join("\n").trim_matches('\n').to_owned()
}

fn examples(doc: &str, function: &str) -> Vec<Example> {
    let (lines, mut found) = (Vec::from_iter(doc.lines().map(str::trim)), Vec::new());
    for (at, line) in lines.iter().enumerate() {
        let (code, below) = match line.strip_prefix(">>>") {
            Some(code) => (code.trim(), lines.get(at + 1).filter(|next| !next.starts_with(">>>"))),
            None => (*line, None),
        };
        let tokens = Syntax::of(code).tokens;
        let end = tokens.iter().position(|token| below.is_none() && RESULT_MARKS.contains(&token.text));
        let result = end.map(|mark| code[tokens[mark].bytes().end..].trim()).or(below.copied());
        let atoms = shown::atoms(&tokens[..end.unwrap_or(tokens.len())]).unwrap_or_default();
        let (Some(result), [[head], arguments @ ..]) = (result, &atoms[..]) else { continue };
        if head.text == function && !arguments.iter().any(|atom| atom[0].kind == TokenKind::Operator) {
            let text = |atom: &&[Token]| code[atom[0].offset..atom[atom.len() - 1].bytes().end].to_owned();
            let arguments: Vec<_> = arguments.iter().map(text).collect();
            let call = format!("{function} {}", arguments.join(" ")).trim_end().to_owned();
            found.push(Example { call, arguments, result: result.to_owned() });
        }
    }
    found
}
