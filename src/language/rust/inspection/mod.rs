//! Asks rustc, Clippy and rustfmt about a solution, whatever its attributes tell them to overlook.

mod signatures;
mod starter;

use similar::DiffTag;

pub use starter::{constructors, is_stub};

use super::Rustc;
use super::diagnostics::{self, FILE};
use super::lint::{CLIPPY, Tools};
use super::syntax::{Syntax, Token};
use crate::diff::diff;
use crate::language::inspection::{Remark, RemarkKind, Remarks};
use crate::language::{Job, Session};
use crate::rules::Inspection;
use crate::sandbox::Scratch;
use crate::source::{Edits, Position, Source};

const RUSTFMT: (&str, &str) = ("rustfmt", "rustup component add rustfmt");
const LINT_LEVELS: [&str; 5] = ["allow", "expect", "warn", "deny", "forbid"];
/// Blanks in an attribute's place would draw lints of their own.
const IDLE_ATTRIBUTE: &str = "cfg_attr(any(), allow)";

pub fn inspect(rustc: &Rustc, inspection: Inspection, job: &Job, session: &Session) -> Remarks {
    let tools = Tools { rustc, session };
    match inspection {
        Inspection::Signatures => signatures::narrowed(&tools, job),
        Inspection::Warnings => warnings(&tools, job, false),
        Inspection::Lints => warnings(&tools, job, true),
        Inspection::Formatting => unformatted(&tools, job),
    }
}

fn warnings(tools: &Tools, job: &Job, of_clippy: bool) -> Remarks {
    let program = if of_clippy { tools.find(CLIPPY)? } else { tools.rustc.installation.program.clone() };
    let source = edited(job.source, without_lint_levels);
    let printed = tools.check(&program, &Job { source: &source, ..*job })?.successfully()?;
    let mut remarks = Vec::new();
    for warning in diagnostics::read(&printed.stderr) {
        let said = warning.about_solution(&source);
        if warning.is_only_about(&source) && warning.code().starts_with("clippy::") == of_clippy {
            let position =
                Position { file: said.file, line: said.line.unwrap_or(1), column: said.column.unwrap_or(1) };
            let code = said.code.map(|code| format!(" ({code})")).unwrap_or_default();
            remarks.push(Remark { position, kind: RemarkKind::Said(said.summary + &code) });
        }
    }
    Ok(remarks)
}

fn unformatted(tools: &Tools, job: &Job) -> Remarks {
    let (program, source) = (tools.find(RUSTFMT)?, edited(job.source, without_skips));
    let scratch = Scratch::new()?;
    // Without settings of its own, it would look for some in the folders above.
    scratch.write("rustfmt.toml", "")?;
    let name = |file| source.module(file).map_or(FILE, |module| &module.name);
    let mut args =
        vec![format!("--edition={}", job.settings.edition), "--config=skip_children=true".to_owned()];
    args.push("--config-path=rustfmt.toml".to_owned());
    for (file, text) in source.files() {
        scratch.write_program(name(file), text.as_bytes())?;
        args.push(format!("./{}", name(file)));
    }
    let finished = tools.run(&program, args.into_iter().map(Into::into).collect(), &scratch, job)?;
    let mut remarks = Vec::new();
    for (file, text) in source.files() {
        let formatted = std::fs::read_to_string(scratch.path().join(name(file)))?;
        let lines: Vec<_> = formatted.lines().collect();
        let [old, new] = [text, &formatted].map(|text| Vec::from_iter(text.split_inclusive('\n')));
        for change in diff(&old, &new).iter().filter(|change| change.tag() != DiffTag::Equal) {
            let line = (change.old_range().start + 1).min(text.lines().count().max(1));
            let kind = RemarkKind::Unformatted(lines[change.new_range()].join("\n"));
            let old = text.lines().nth(line - 1).unwrap_or_default();
            let column = old.chars().take_while(|c| c.is_whitespace()).count() + 1;
            remarks.push(Remark { position: Position { file, line, column }, kind });
        }
    }
    // It also fails for trailing blanks that it cannot remove, which the defaults then would not change.
    if remarks.is_empty() && !finished.printed.stderr.contains("left behind trailing whitespace") {
        finished.successfully()?;
    }
    Ok(remarks)
}

/// `edit` gets the tokens inside each attribute.
fn edited(source: &Source, edit: fn(&[Token], &mut Edits)) -> Source {
    let mut copy = source.clone();
    for (file, text) in source.files() {
        let (tokens, mut edits) = (Syntax::of(text).tokens, Edits::default());
        let after_marks = (1..tokens.len()).filter(|at| tokens[at - 1].text == "#");
        // The grammar takes a `#!` that ends the first line for a shebang, and leaves it out.
        for at in after_marks.chain([0]) {
            let rest = &tokens[at..];
            let rest = if rest.first().is_some_and(|mark| mark.text == "!") { &rest[1..] } else { rest };
            if let [Token { text: "[", .. }, inside @ ..] = rest {
                let mut depth = 1;
                let closes = |token: &Token| {
                    depth += token.nesting();
                    depth == 0
                };
                edit(&inside[..inside.iter().position(closes).unwrap_or(0)], &mut edits);
            }
        }
        copy = copy.with_text(file, edits.apply(text));
    }
    copy
}

fn without_lint_levels(attribute: &[Token], edits: &mut Edits) {
    let is_level = |token: &Token| LINT_LEVELS.contains(&token.text.trim_start_matches("r#"));
    if let [first, .., last] = attribute
        && (is_level(first) || (first.text == "cfg_attr" && attribute.iter().any(is_level)))
    {
        edits.overwrite(first.offset..last.bytes().end, IDLE_ATTRIBUTE);
    }
}

/// Under another name of the same length, the attribute is laid out as before.
fn without_skips(attribute: &[Token], edits: &mut Edits) {
    for word in attribute.iter().filter(|token| matches!(token.text, "rustfmt" | "rustfmt_skip")) {
        edits.replace(word.bytes(), word.text.to_uppercase());
    }
}
