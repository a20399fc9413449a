//! Reads GHC's messages, and keeps the harness out of them.
//!
//! Where they start and end is told only by `file:line:column: error:` and by the indentation of what follows.

mod abridge;
mod complaint;
mod types;

use std::ops::Range;

use super::calls::{CALL_FILE, SUPPORT_FILE};
use crate::language::names::first_quoted;
use crate::language::{Blame, CompilerMessage, SOLUTION_FILE, placeholder};
use crate::source::{FileId, Source};
use abridge::abridged;

pub const FILE: &str = "Solution.hs";

/// Whether `head` can crash is for the cases to show.
const NOISE: [&str; 2] = ["-Wx-partial", "-Wx-data-list-nonempty-unzip"];
pub struct Diagnostic<'a> {
    pub file: &'a str,
    position: Option<(usize, usize)>,
    /// Of the last character that it points at.
    end: Option<(usize, usize)>,
    pub is_error: bool,
    /// What follows the severity.
    body: String,
}

/// The folder that the learner's other modules are built in.
pub const OWN_FOLDER: &str = "own";

/// What GHC calls one of the solution's files.
pub fn name_of(source: &Source, file: FileId) -> String {
    source.module(file).map_or(FILE.to_owned(), |module| format!("{OWN_FOLDER}/{}", module.name))
}

pub fn read(stderr: &str) -> Vec<Diagnostic<'_>> {
    let mut found: Vec<Diagnostic> = Vec::new();
    for line in stderr.lines() {
        match (Diagnostic::start(line), found.last_mut()) {
            (Some(next), _) => found.push(next),
            (None, Some(last)) if line.starts_with(' ') => last.body = format!("{}\n{line}", last.body),
            _ => {}
        }
    }
    found.retain(|found| found.is_error || !NOISE.iter().any(|flag| found.body.contains(flag)));
    found
}

impl<'a> Diagnostic<'a> {
    fn start(line: &'a str) -> Option<Diagnostic<'a>> {
        let error = [": error:", ": fatal error:"].iter().find_map(|severity| line.split_once(severity));
        let (place, body) =
            error.or_else(|| line.split_once(": warning:")).filter(|_| !line.starts_with(' '))?;
        let (file, numbers) = place.split_once(':').unwrap_or((place, ""));
        let numbers: Vec<_> =
            numbers.split(|c: char| !c.is_ascii_digit()).filter_map(|number| number.parse().ok()).collect();
        let (position, end) = match numbers[..] {
            [line, column] => Some(((line, column), (line, column))),
            [line, column, last] => Some(((line, column), (line, last))),
            [line, column, last_line, last] => Some(((line, column), (last_line, last))),
            _ => None,
        }
        .unzip();
        Some(Diagnostic { file, position, end, is_error: error.is_some(), body: body.to_owned() })
    }

    /// The lines and columns of the first and the last character that it points at.
    pub fn extent(&self) -> Option<((usize, usize), (usize, usize))> {
        self.position.zip(self.end)
    }

    pub fn place(&self) -> String {
        self.position.map_or(self.file.to_owned(), |(line, _)| format!("{}, line {line}", self.file))
    }

    pub fn line(&self) -> Option<usize> {
        self.position.map(|(line, _)| line)
    }

    pub fn check(&self) -> Option<usize> {
        self.file.strip_prefix(CALL_FILE)?.split(' ').next()?.parse().ok()
    }

    /// The first point that GHC makes, on one line and without its codes.
    pub fn summary(&self) -> String {
        let mut text = self.body.trim_start();
        while let Some((_, rest)) = text.strip_prefix('[').and_then(|flag| flag.split_once(']')) {
            text = rest.trim_start();
        }
        let point = text.trim_start_matches('•').split('•').next().unwrap_or_default();
        let point = point.split("Relevant bindings include").next().unwrap_or_default();
        let point = match point.split_once("Suggested fix") {
            Some((said, fix)) => format!("{}. Suggested fix{fix}", said.trim_end().trim_end_matches('.')),
            None => point.to_owned(),
        };
        in_one_line(&point).replace(&format!("{FILE}:"), &format!("{SOLUTION_FILE}:"))
    }

    /// Whether no solution could have avoided it.
    pub fn is_syntax_or_import(&self) -> bool {
        let summary = self.summary().to_lowercase();
        ["parse error", "lexical error", "could not find module"].iter().any(|sign| summary.starts_with(sign))
    }

    /// The name that it says is not in scope.
    pub fn missing_name(&self) -> Option<String> {
        let summary = self.summary();
        let (_, rest) = summary.split_once("ot in scope:")?;
        let name =
            if summary.starts_with("Not") { first_quoted(rest) } else { rest.split_whitespace().next() };
        name.map(|name| name.trim_end_matches('.').to_owned())
    }

    pub fn file_in(&self, source: &Source) -> Option<FileId> {
        source.files().map(|(file, _)| file).find(|file| name_of(source, *file) == self.file)
    }

    /// For a message about any of the solution's files.
    pub fn about(&self, source: &Source) -> CompilerMessage {
        let file = self.file_in(source).unwrap_or_default();
        let as_root = Diagnostic {
            file: if file.is_root() { self.file } else { FILE },
            body: self.body.clone(),
            ..*self
        };
        let mut message = CompilerMessage { file, ..as_root.about_solution(source.text(file)) };
        for text in [&mut message.text, &mut message.summary].into_iter().chain(&mut message.brief) {
            if let Some(rest) = text.strip_prefix(SOLUTION_FILE) {
                *text = placeholder(file) + rest;
            }
            for (other, _) in source.files().skip(1) {
                *text = text.replace(&name_of(source, other), &placeholder(other));
            }
        }
        message
    }

    /// For a message about a copy of that file, under whatever name GHC knows it.
    pub fn about_copy(&self, text: &str, file: FileId) -> CompilerMessage {
        let as_root = Diagnostic { file: FILE, body: self.body.replace(self.file, FILE), ..*self };
        CompilerMessage { file, ..as_root.about_solution(text) }
    }

    /// GHC would quote the file that it compiled, whose header we changed, so we quote the learner's.
    pub fn about_solution(&self, source: &str) -> CompilerMessage {
        let severity = if self.is_error { "error" } else { "warning" };
        let lines = source.lines().count().max(1);
        let position =
            self.position.filter(|_| self.file == FILE).map(|(line, column)| (line.min(lines), column));
        let place = position.map(|(line, column)| format!(":{line}:{column}")).unwrap_or_default();
        let body = self.body.replace(&format!("{FILE}:"), &format!("{SOLUTION_FILE}:"));
        let mut quotation = String::new();
        if let Some((line, column)) = position
            && let Some(quoted) = source.lines().nth(line.saturating_sub(1))
        {
            let (margin, quoted) = (" ".repeat(line.to_string().len()), expand_tabs(quoted));
            let caret = column.min(quoted.chars().count() + 1);
            quotation = format!("\n{margin} |\n{line} | {quoted}\n{margin} | {:>caret$}", "^");
        }
        let [text, brief] = [&body, &abridged(&body)]
            .map(|body| format!("{SOLUTION_FILE}{place}: {severity}:{body}{quotation}"));
        let said = in_one_line(body.split("Relevant bindings include").next().unwrap_or_default());
        let complaint = complaint::read(&said, self.bytes(source).unwrap_or(source.len()..source.len()));
        let brief = (brief != text).then_some(brief);
        CompilerMessage { brief, complaint, ..self.message(position, self.summary(), text) }
    }

    fn bytes(&self, source: &str) -> Option<Range<usize>> {
        let (start, (last_line, last)) = self.position.zip(self.end).filter(|_| self.file == FILE)?;
        let start = offset(source, start)?;
        Some(start..offset(source, (last_line, last + 1))?.max(start))
    }

    /// Only the first point, since the rest quotes our code.
    pub fn about_call(&self) -> CompilerMessage {
        let summary = self.summary();
        let ours = [
            "arising from a use of ‘Grader.",
            "Perhaps you meant ‘Grader.",
            "Expected: ()",
            "Perhaps you want to",
            ". Suggested fix",
        ];
        let end = ours.iter().filter_map(|start| summary.find(start)).min().unwrap_or(summary.len());
        let summary = summary[..end].trim_end().replace("Grader.Harness.", "").replace("GraderCalls.", "");
        let field = self.file.split_once(' ').map(|(_, field)| format!("in {field}: ")).unwrap_or_default();
        let summary = field + &summary.replace("Grader'", "");
        let blame = match (self.check(), self.position) {
            (Some(check), _) => Blame::Call(check),
            (None, Some((line, _))) if self.file == SUPPORT_FILE => Blame::Support { line },
            _ => Blame::Place,
        };
        let message = self.message(None, summary.clone(), format!("error: {summary}"));
        CompilerMessage { blame, missing: self.missing_name(), ..message }
    }

    fn message(&self, position: Option<(usize, usize)>, summary: String, text: String) -> CompilerMessage {
        let code = self.body.trim_start().strip_prefix('[').and_then(|rest| rest.split_once(']'));
        let (line, column) = position.unzip();
        CompilerMessage {
            is_error: self.is_error,
            code: code.map(|code| code.0.to_owned()),
            line,
            column,
            summary,
            text,
            ..CompilerMessage::default()
        }
    }
}

fn in_one_line(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

fn offset(source: &str, (line, column): (usize, usize)) -> Option<usize> {
    let mut lines = source.split_inclusive('\n');
    let start: usize = lines.by_ref().take(line.checked_sub(1)?).map(str::len).sum();
    let (text, mut width) = (lines.next()?.trim_end(), 0);
    let at = text.char_indices().find(|(_, c)| {
        let is_there = width + 1 >= column;
        width += if *c == '\t' { 8 - width % 8 } else { 1 };
        is_there
    });
    Some(start + at.map_or(text.len(), |(at, _)| at))
}

/// GHC counts columns with a tab stop every eight.
fn expand_tabs(line: &str) -> String {
    line.chars().fold(String::new(), |mut text, c| {
        match c {
            '\t' => text.push_str(&" ".repeat(8 - text.chars().count() % 8)),
            _ => text.push(c),
        }
        text
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_the_form_with_error_codes() {
        let found =
            read("Solution.hs:(2,7)-(3,1): error: [GHC-88464]\n    Variable not in scope: totl :: Int\n");
        let message = found[0].about_solution("a = 1\nb = 2 + totl\n");
        assert_eq!((message.line, message.code.as_deref()), (Some(2), Some("GHC-88464")));
        assert_eq!(found[0].missing_name().as_deref(), Some("totl"));
    }

    #[test]
    fn a_suggested_fix_is_a_sentence_of_its_own_and_partial_functions_are_no_news() {
        let found = read(
            "Solution.hs:1:5-8: warning: [GHC-63394] [-Wx-partial]\n    In the use of ‘head’\n\
             Solution.hs:2:9-12: error: [GHC-88464]\n    Variable not in scope: totl\n    Suggested fix: Perhaps use ‘total’\n",
        );
        let [only] = &found[..] else { panic!("the warning is kept") };
        assert_eq!(only.summary(), "Variable not in scope: totl. Suggested fix: Perhaps use ‘total’");
        assert_eq!(only.missing_name().as_deref(), Some("totl"));
        assert_eq!(only.about_solution("a = 1\n\ttotl\n").complaint.bytes, 7..11);
    }
}
