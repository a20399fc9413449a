//! Reads GHC's desugared Core just far enough to see which class dictionaries go where.
//!
//! This relies only on brackets, `=`, `\`, source notes, and GHC's naming scheme: `$d` for a
//! dictionary, `$f` for an instance, `$c` for its methods, `$dm` for a default and `$p` for a superclass.

use std::collections::HashMap;

use crate::language::haskell::syntax::lexer::{character_length, string_length};

/// An index into [`Core::binders`].
pub type BinderId = usize;

/// The first and last character of an expression, each as a line and GHC's column.
pub type Span = [(usize, usize); 2];

#[derive(Default)]
pub struct Core<'d> {
    pub binders: Vec<Binder<'d>>,
    pub by_name: HashMap<&'d str, BinderId>,
}

/// A binding at any depth.
pub struct Binder<'d> {
    pub name: &'d str,
    /// The top-level binding that this is, or is part of.
    pub top: BinderId,
    /// The dictionaries that it takes.
    pub parameters: Vec<&'d str>,
    pub occurrences: Vec<Occurrence<'d>>,
    /// The first source note in a top-level binding.
    pub span: Option<Span>,
}

/// A name and the dictionaries that it is applied to.
pub struct Occurrence<'d> {
    pub name: &'d str,
    pub dictionaries: Vec<&'d str>,
    /// The innermost source note around it.
    pub span: Option<Span>,
}

/// What holds from an opening bracket to its closing one.
#[derive(Clone, Copy)]
struct Context {
    binder: BinderId,
    span: Option<Span>,
}

impl<'d> Core<'d> {
    pub fn read(dump: &'d str) -> Self {
        let mut core = Core::default();
        let mut starts: Vec<_> = dump.match_indices('\n').map(|(at, _)| at + 1).collect();
        starts.retain(|start| !dump[*start..].starts_with(char::is_whitespace));
        starts.push(dump.len());
        for bounds in starts.windows(2) {
            if let [name, "=", body @ ..] = words(&dump[bounds[0]..bounds[1]]).as_slice() {
                let binder = core.add(name, core.binders.len());
                core.read_body(binder, body);
            }
        }
        core
    }

    fn add(&mut self, name: &'d str, top: BinderId) -> BinderId {
        let binder = *self.by_name.entry(name).or_insert(self.binders.len());
        if binder == self.binders.len() {
            self.binders.push(Binder {
                name,
                top,
                parameters: Vec::new(),
                occurrences: Vec::new(),
                span: None,
            });
        }
        binder
    }

    fn read_body(&mut self, top: BinderId, mut words: &[&'d str]) {
        let mut context = Context { binder: top, span: None };
        let mut enclosing = vec![context];
        while let [word, rest @ ..] = words {
            words = rest;
            match *word {
                "(" | "{" | "case" => enclosing.push(context),
                ")" | "}" | "of" => context = enclosing.pop().unwrap_or(context),
                ";" => context = enclosing.last().copied().unwrap_or(context),
                "\\" => {
                    let (bound, body) = rest.split_at(lambda_arrow(rest));
                    self.binders[context.binder]
                        .parameters
                        .extend(bound.iter().filter(|word| is_dictionary(word)));
                    words = body;
                }
                name if rest.first() == Some(&"=") => {
                    context.binder = self.add(name, top);
                    words = &rest[1..];
                }
                note if note.starts_with("src<") => {
                    context.span = source_span(note);
                    self.binders[top].span = self.binders[top].span.or(context.span);
                }
                name => {
                    let (dictionaries, after) =
                        rest.split_at(rest.iter().take_while(|word| is_dictionary(word)).count());
                    let occurrence =
                        Occurrence { name, dictionaries: dictionaries.to_vec(), span: context.span };
                    self.binders[context.binder].occurrences.push(occurrence);
                    words = after;
                }
            }
        }
    }
}

/// Where a lambda's binders end. The kind of one may hold arrows too.
fn lambda_arrow(words: &[&str]) -> usize {
    let mut depth = 0;
    let ends_binders = |word: &&str| {
        depth += word.matches('(').count().cast_signed() - word.matches(')').count().cast_signed();
        depth == 0 && *word == "->"
    };
    words.iter().position(ends_binders).unwrap_or(0)
}

/// A name without its module.
pub fn unqualified(mut name: &str) -> &str {
    while let Some((module, rest)) = name.split_once('.') {
        let is_module =
            module.starts_with(char::is_uppercase) && module.chars().all(|c| c.is_alphanumeric() || c == '_');
        if !is_module || rest.is_empty() {
            break;
        }
        name = rest;
    }
    name
}

/// Whether `printed` is `name`, perhaps with the suffix that makes a local name unique.
pub fn is_named(printed: &str, name: &str) -> bool {
    printed == name || printed.rsplit_once('_').is_some_and(|(stem, _)| stem == name)
}

/// The method that a `$c` or `$dm` binding implements, with any suffix.
pub fn implemented_method(name: &str) -> Option<&str> {
    let name = unqualified(name);
    name.strip_prefix("$c").or(name.strip_prefix("$dm"))
}

pub fn is_dictionary(name: &str) -> bool {
    let name = unqualified(name);
    name.starts_with("$f") || (name.starts_with("$d") && !name.starts_with("$dm"))
}

fn words(mut text: &str) -> Vec<&str> {
    let mut words = Vec::new();
    loop {
        text = text.trim_start_matches(|c: char| c.is_whitespace() || c == ',');
        let length = match text.chars().next() {
            None => return words,
            Some('(' | ')' | '{' | '}' | ';') => 1,
            Some('"') => string_length(text),
            Some(_) => character_length(text).unwrap_or_else(|| word_length(text)),
        };
        let (word, rest) = text.split_at(length);
        if !word.starts_with("break<") {
            words.push(word.trim_end_matches(','));
        }
        text = rest;
    }
}

/// A word may hold balanced brackets, as `$fShow(,)` does.
fn word_length(text: &str) -> usize {
    let mut depth = 0;
    for (at, c) in text.char_indices() {
        match c {
            '(' => depth += 1,
            ')' if depth > 0 => depth -= 1,
            ')' | '{' | '}' | ';' => return at,
            _ if c.is_whitespace() => return at,
            _ => {}
        }
    }
    text.len()
}

/// Reads `src<file:3:5>`, `src<file:3:5-9>` or `src<file:(3,5)-(4,9)>`.
fn source_span(note: &str) -> Option<Span> {
    let (_, place) = note.split_once(':')?;
    let numbers: Vec<_> = place.split(|c: char| !c.is_ascii_digit()).filter_map(|n| n.parse().ok()).collect();
    match numbers[..] {
        [line, column] => Some([(line, column); 2]),
        [line, first, last] => Some([(line, first), (line, last)]),
        [first_line, first, last_line, last] => Some([(first_line, first), (last_line, last)]),
        _ => None,
    }
}
