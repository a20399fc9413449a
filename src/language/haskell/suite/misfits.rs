//! What is done about a suite that does not compile with a solution.
//!
//! Tests come out of tables and helpers, so they cannot be cut apart by part. Instead, an expression that does not
//! compile becomes a trap, and the tests that run into one do not fit.

use std::ops::Range;

use super::HaskellSuites;
use super::modules::LoadedSuite;
use crate::course::GIVEN_FOLDER;
use crate::course::test_suite::TestSuite;
use crate::language::haskell::diagnostics::Diagnostic;
use crate::language::haskell::syntax::Syntax;
use crate::language::haskell::syntax::lexer::{Kind as TokenKind, Token};
use crate::language::names::{Names, first_quoted};
use crate::language::test_suite::SuiteReader;
use crate::language::{BuildError, BuildFailure, CompilerMessage, Job, Kind, Mismatch};
use crate::source::Edits;

/// Each round uncovers a later stage of the compiler, or what depended on a removed declaration.
const MOST_ROUNDS: usize = 10;
const MOST_TRAPS: usize = 10_000;

/// Errors that GHC would raise too early if it deferred them, or that a test could catch.
const TRAPPED: [&str; 4] =
    ["Variable not in scope", "Data constructor not in scope", "Couldn't match", "Not in scope: ‘"];

/// Expressions that can hold a type or a pattern, whose errors cannot be deferred.
const HOLDERS: [&str; 6] = ["signature", "case", "lambda", "lambda_case", "record", "list_comprehension"];

/// A letter that no suite uses. One letter fits in place of any expression, so the layout stays.
pub fn trap_name(index: usize) -> char {
    char::from_u32(0x3400 + index as u32).unwrap_or('_')
}

impl LoadedSuite<'_> {
    /// Mends what GHC said of the suite, as far as it may. Returns whether to load it again.
    pub fn adapt(&mut self, found: &[Diagnostic]) -> bool {
        self.rounds += 1;
        let errors = self.errors(found);
        if self.rounds > MOST_ROUNDS || errors.iter().any(|error| error.is_syntax_or_import()) {
            return false;
        }
        let intruders = self.intruders(&errors);
        if !self.may_trap && intruders.is_empty() {
            return false;
        }
        let mut has_changed = false;
        for index in 0..self.files.len() {
            let file = self.files[index].clone();
            let (syntax, mut edits) = (Syntax::of(&file.text), Edits::default());
            if intruders.is_empty() {
                for error in found.iter().filter(|error| error.file == file.path) {
                    self.set_aside(&syntax, error, &mut edits);
                }
            } else {
                self.hide(&syntax, &intruders, &mut edits);
            }
            self.files[index].text = edits.apply(&file.text);
            has_changed |= self.files[index].text != file.text;
        }
        let starts_deferring = intruders.is_empty() && !errors.is_empty() && !self.is_deferring;
        self.is_deferring |= starts_deferring;
        has_changed || starts_deferring
    }

    /// Why the suite did not load. `None` if the errors lie elsewhere.
    pub fn explain(&self, found: &[Diagnostic]) -> Option<BuildError> {
        let is_ours =
            |error: &&Diagnostic| error.is_error && error.file.starts_with(&format!("{GIVEN_FOLDER}/Grader"));
        if let Some(error) = found.iter().find(is_ours) {
            return Some(BuildError::BrokenKata(format!(
                "the suite's framework cannot be driven: {}",
                error.summary()
            )));
        }
        let errors = self.errors(found);
        let first = errors.first()?;
        let (mismatch, messages) = mismatch(&self.job, self.suite, &errors);
        // A module that is not found may be one that the solution should have.
        let is_syntax =
            |error: &&Diagnostic| error.is_syntax_or_import() && !error.summary().contains("module");
        Some(match errors.iter().copied().find(is_syntax) {
            Some(_) => BuildError::BrokenKata(format!("{}: {}", first.place(), first.summary())),
            None => BuildError::Failed(BuildFailure::Mismatch(Box::new(mismatch)), messages),
        })
    }

    fn errors<'d, 't>(&self, found: &'d [Diagnostic<'t>]) -> Vec<&'d Diagnostic<'t>> {
        found
            .iter()
            .filter(|error| error.is_error && self.files.iter().any(|file| file.path == error.file))
            .collect()
    }

    /// The solution's own helpers that have the name of something else which the suite uses.
    fn intruders(&self, errors: &[&Diagnostic]) -> Names {
        let asked_for = Syntax::of(self.suite.model.as_deref().unwrap_or_default()).declared();
        let own = Syntax::of(self.job.source.root()).declared();
        let mut names = Names::new();
        for summary in errors.iter().map(|error| error.summary()) {
            let name = summary.strip_prefix("Ambiguous occurrence").and_then(first_quoted);
            names.extend(
                name.filter(|name| own.contains(*name) && !asked_for.contains(*name)).map(str::to_owned),
            );
        }
        names
    }

    fn hide(&self, syntax: &Syntax, names: &Names, edits: &mut Edits) {
        let bracketed = |name: &String| match name.starts_with(|c: char| c.is_alphabetic() || c == '_') {
            true => name.clone(),
            false => format!("({name})"),
        };
        let list = names.iter().map(bracketed).collect::<Vec<_>>().join(", ");
        for import in
            syntax.declarations().iter().filter(|found| found.kind == Kind::Import && found.parent.is_none())
        {
            let tokens = syntax.tokens_in(&import.bytes);
            let module = tokens.iter().find(|token| token.kind == TokenKind::Upper);
            if tokens[0].text != "import" || module.is_none_or(|module| module.text != self.solution) {
                continue;
            }
            match tokens.iter().position(|token| token.text == "(") {
                None => edits.insert(import.bytes.end, format!(" hiding ({list})")),
                Some(open) if tokens[open - 1].text == "hiding" => {
                    edits.insert(tokens[open].bytes().end, format!("{list}, "))
                }
                Some(_) => {}
            }
        }
    }

    fn set_aside(&mut self, syntax: &Syntax, error: &Diagnostic, edits: &mut Edits) {
        let Some(tokens) = tokens_of(syntax, error) else { return };
        let bytes = tokens[0].offset..tokens[tokens.len() - 1].bytes().end;
        let declarations = syntax.declarations();
        let mut around = declarations.iter().filter(|found| found.bytes.contains(&bytes.start));
        let summary = error.summary();
        let is_trapped = TRAPPED.iter().any(|start| summary.starts_with(start));
        if let Some(entry) = around.clone().rfind(|found| found.kind == Kind::Import) {
            edits.blank(entry.bytes.clone());
        } else if is_trapped && is_expression(tokens) {
            self.trap(bytes, error, edits);
        } else if error.is_error && (self.is_deferring || summary.starts_with("Not in scope")) {
            match holder(syntax, &bytes) {
                Some(holder) => self.trap(holder, error, edits),
                None => around.next().into_iter().for_each(|found| edits.blank(found.bytes.clone())),
            }
        }
    }

    fn trap(&mut self, bytes: Range<usize>, error: &Diagnostic, edits: &mut Edits) {
        if self.traps.len() < MOST_TRAPS {
            edits.overwrite(bytes, trap_name(self.traps.len()));
            self.traps.push(format!(
                "{}:{}:1: error: {}",
                error.file,
                line_of(error).unwrap_or(1),
                error.summary()
            ));
        }
    }
}

fn line_of(error: &Diagnostic) -> Option<usize> {
    error.extent().map(|(start, _)| start.0)
}

/// Those that the error points at.
fn tokens_of<'s, 'a>(syntax: &'s Syntax<'a>, error: &Diagnostic) -> Option<&'s [Token<'a>]> {
    let (start, end) = error.extent()?;
    let first = syntax.tokens.partition_point(|token| (token.position.line, token.indent) < start);
    let after = syntax.tokens.partition_point(|token| (token.position.line, token.indent) <= end);
    syntax.tokens.get(first..after).filter(|tokens| !tokens.is_empty())
}

/// Whether a name could take their place, and has not yet.
fn is_expression(tokens: &[Token]) -> bool {
    let is_trap =
        |token: &Token| token.text.starts_with(|c| (trap_name(0)..trap_name(MOST_TRAPS)).contains(&c));
    match tokens {
        [only] => only.kind != TokenKind::Operator && !is_trap(only),
        _ => tokens[0].text != "`",
    }
}

/// The innermost expression around a type or a pattern.
fn holder(syntax: &Syntax, bytes: &Range<usize>) -> Option<Range<usize>> {
    let token = syntax.tokens.partition_point(|token| token.offset < bytes.start);
    let (mut node, mut innermost) = (syntax.root(), None);
    loop {
        let inner = node.named_children(&mut node.walk()).find(|child| syntax.span(*child).contains(&token));
        let Some(inner) = inner else { return innermost };
        let is_declaration = inner.kind() == "signature" && inner.child_by_field_name("expression").is_none();
        if HOLDERS.contains(&inner.kind()) && !is_declaration {
            let span = syntax.span(inner);
            innermost = Some(syntax.tokens[span.start].offset..syntax.tokens[span.end - 1].bytes().end);
        }
        node = inner;
    }
}

/// What the suite needs at the first of these errors.
pub fn mismatch(job: &Job, suite: &TestSuite, errors: &[&Diagnostic]) -> (Mismatch, Vec<CompilerMessage>) {
    let not_exported =
        |error: &Diagnostic| Some(first_quoted(error.summary().split_once("does not export")?.1)?.to_owned());
    let missing: Names =
        errors.iter().filter_map(|error| error.missing_name().or_else(|| not_exported(error))).collect();
    let mut messages = Vec::<CompilerMessage>::new();
    for message in errors.iter().map(|error| error.about_call()) {
        if !messages.contains(&message) {
            messages.push(message);
        }
    }
    let place = errors
        .first()
        .and_then(|error| suite.files.iter().find(|file| file.path == error.file).zip(line_of(error)));
    let mismatch = place.map(|(file, line)| HaskellSuites.mismatch(job, file, line, missing));
    (mismatch.unwrap_or_default(), messages)
}
