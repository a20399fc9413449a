//! Reads rustc's JSON messages, and keeps the harness out of them.

use std::ops::Range;

use serde::Deserialize;

use super::calls;
use super::diagnosis::complaint;
use crate::language::{Blame, CompilerMessage, placeholder};
use crate::source::{FileId, Position, Source};

pub const FILE: &str = "solution.rs";

#[derive(Deserialize)]
pub struct Diagnostic {
    pub message: String,
    code: Option<Code>,
    level: String,
    pub spans: Vec<Span>,
    pub children: Vec<Advice>,
    rendered: String,
}

/// A `note` or a `help`.
#[derive(Deserialize)]
pub struct Advice {
    pub message: String,
    pub spans: Vec<Span>,
}

#[derive(Deserialize)]
struct Code {
    code: String,
}

#[derive(Deserialize)]
pub struct Span {
    pub file_name: String,
    line_start: usize,
    column_start: usize,
    byte_start: usize,
    byte_end: usize,
    pub is_primary: bool,
    pub suggested_replacement: Option<String>,
    pub suggestion_applicability: Option<String>,
    pub label: Option<String>,
    expansion: Option<Expansion>,
}

#[derive(Deserialize)]
struct Expansion {
    span: Box<Span>,
}

/// Leaves out the closing counts, such as "aborting due to 2 previous errors".
pub fn read(stderr: &str) -> Vec<Diagnostic> {
    let all = stderr.lines().filter_map(|line| serde_json::from_str::<Diagnostic>(line).ok());
    all.filter(|found| {
        !found.spans.is_empty() || (found.is_error() && !found.message.starts_with("aborting"))
    })
    .collect()
}

/// The solution's file that rustc knows by this name.
pub fn file_named(source: &Source, name: &str) -> Option<FileId> {
    if name == FILE { Some(FileId::ROOT) } else { source.find_module(&name.replace('\\', "/")) }
}

impl Span {
    pub fn bytes(&self) -> Range<usize> {
        self.byte_start..self.byte_end
    }

    /// Itself, or else the call in `file` of the macro that it lies in.
    pub fn place_in(&self, file: &str) -> Option<&Span> {
        self.with_callers().find(|span| span.file_name == file)
    }

    fn with_callers(&self) -> impl Iterator<Item = &Span> {
        std::iter::successors(Some(self), |span| Some(&span.expansion.as_ref()?.span))
    }
}

impl Diagnostic {
    /// From 1.96, a constant that does not fit is an error, where rustc used to abort.
    pub fn is_out_of_memory(&self) -> bool {
        self.code() == "E0080" && self.message.starts_with("tried to allocate more memory")
    }

    pub fn is_error(&self) -> bool {
        self.level == "error"
    }

    pub fn code(&self) -> &str {
        self.code.as_ref().map_or("", |code| &code.code)
    }

    /// The place that it points at, and then the call of each macro around that.
    fn places(&self) -> impl Iterator<Item = &Span> {
        self.spans.iter().find(|span| span.is_primary).into_iter().flat_map(Span::with_callers)
    }

    pub fn place_in(&self, file: &str) -> Option<&Span> {
        self.places().find(|span| span.file_name == file)
    }

    fn places_in<'d>(&'d self, source: &Source) -> impl Iterator<Item = (FileId, &'d Span)> {
        self.places().filter_map(|span| Some((file_named(source, &span.file_name)?, span)))
    }

    /// The level of a lint is its default unless an attribute is shown that sets it.
    pub fn shows_lint_attribute(&self) -> bool {
        self.children.iter().any(|advice| advice.message == "the lint level is defined here")
    }

    pub fn make_error(&mut self) {
        self.level = "error".to_owned();
        self.rendered = self.rendered.replacen("warning", "error", 1).replace("`#[warn(", "`#[deny(");
    }

    pub fn line_in_calls(&self) -> Option<usize> {
        self.line_in(calls::FILE)
    }

    pub fn line_in(&self, file: &str) -> Option<usize> {
        self.place_in(file).map(|span| span.line_start)
    }

    pub fn has_place(&self) -> bool {
        !self.spans.is_empty()
    }

    /// Whether it is about the solution's own lines, and shows nothing else of ours.
    pub fn is_only_about(&self, source: &Source) -> bool {
        let shows_ours =
            ["__grader", "grader_harness", calls::FILE].iter().any(|ours| self.rendered.contains(ours));
        let is_own = |(file, span): (FileId, &Span)| span.line_start <= source.text(file).lines().count();
        !shows_ours && self.places_in(source).next().is_some_and(is_own)
    }

    pub fn about_solution(&self, source: &Source) -> CompilerMessage {
        let mut text = self.rendered.trim_end().to_owned();
        for (file, _) in source.files() {
            let name = source.module(file).map_or(FILE, |module| &module.name);
            text = text.replace(&format!(" {name}:"), &format!(" {}:", placeholder(file)));
        }
        let mut places = self.places_in(source);
        let (file, place) = places.next().unzip();
        let blame = places.last().map_or(Blame::Place, |(file, call)| {
            Blame::MacroCall(Position { file, line: call.line_start, column: call.column_start })
        });
        let complaint = complaint::read(self, place.map_or(FILE, |place| &place.file_name));
        let message = self.message(place, self.message.clone(), text);
        CompilerMessage {
            file: file.unwrap_or_default(),
            blame,
            brief: abridged(&message.text),
            complaint,
            ..message
        }
    }

    /// For a message about a copy of the solution's `file`, which rustc knows by this `name`.
    pub fn about_copy(&self, name: &str, file: FileId) -> Option<CompilerMessage> {
        let message = self.message(Some(self.place_in(name)?), self.message.clone(), String::new());
        Some(CompilerMessage { file, complaint: complaint::read(self, name), ..message })
    }

    /// The message without the code that it quotes, which is ours.
    pub fn about_call(&self) -> CompilerMessage {
        let primary = self.spans.iter().filter(|span| span.is_primary);
        let labels = primary.filter_map(|span| span.label.as_deref());
        let useful = labels.filter(|label| label.starts_with("expected") || label.starts_with("argument"));
        let summary = useful.fold(self.message.clone(), |summary, label| format!("{summary}: {label}"));
        let summary = summary.replace("grader_harness::", "").replace("__grader::", "");
        let code = self.code.as_ref().map(|code| format!("[{}]", code.code)).unwrap_or_default();
        self.message(None, summary.clone(), format!("error{code}: {summary}"))
    }

    fn message(&self, place: Option<&Span>, summary: String, text: String) -> CompilerMessage {
        CompilerMessage {
            is_error: self.is_error(),
            code: self.code.as_ref().map(|code| code.code.clone()),
            line: place.map(|span| span.line_start),
            column: place.map(|span| span.column_start),
            summary,
            text,
            ..CompilerMessage::default()
        }
    }
}

/// Drops the lists of a trait's other implementations, and the notes that point into the library.
fn abridged(text: &str) -> Option<String> {
    let starts_part = |line: &str| {
        ["note:", "help:"].iter().any(|it| line.starts_with(it)) || line.trim().starts_with("= ")
    };
    let lines: Vec<_> = text.lines().collect();
    let is_for_experts = |part: &&[&str]| {
        let is_in_library = part.iter().any(|line| line.contains("--> ") && line.contains("/library/"));
        starts_part(part[0]) && (is_in_library || part[0].contains("other types implement trait"))
    };
    let parts = lines.chunk_by(|_, next| !starts_part(next)).filter(|part| !is_for_experts(part));
    Some(parts.collect::<Vec<_>>().concat().join("\n")).filter(|brief| brief != text)
}
