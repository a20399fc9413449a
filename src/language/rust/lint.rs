//! Asks clippy.

use std::env::consts::EXE_SUFFIX;
use std::ffi::OsString;

use serde::Deserialize;

use super::diagnostics::FILE;
use super::{Rustc, given};
use crate::language::lint::{self, Lint, Linting, NoLints};
use crate::language::{Job, Session, Toolchain};
use crate::sandbox::Scratch;
use crate::source::Edits;

const FLAGS: [&str; 5] =
    [FILE, "--crate-type=lib", "--emit=metadata", "--error-format=json", "--cap-lints=warn"];

#[derive(Deserialize)]
struct Message {
    message: String,
    code: Option<Code>,
    spans: Vec<Span>,
    children: Vec<Message>,
}

#[derive(Deserialize)]
struct Code {
    code: String,
}

#[derive(Deserialize)]
struct Span {
    file_name: String,
    byte_start: usize,
    byte_end: usize,
    line_start: usize,
    is_primary: bool,
    suggested_replacement: Option<String>,
}

pub fn lint(rustc: &Rustc, job: &Job, session: &Session) -> Linting {
    let ask = || {
        let program = rustc.installation.program.with_file_name(format!("clippy-driver{EXE_SUFFIX}"));
        if !program.exists() {
            return Err(NoLints::NotInstalled("rustup component add clippy"));
        }
        let scratch = Scratch::new()?;
        let linked =
            given::link(job, false).map_err(|_| NoLints::Failed("it could not read the file".to_owned()))?;
        linked.write_modules(&scratch)?;
        scratch.write(FILE, &linked.source)?;
        let libraries = rustc
            .libraries(job.settings)
            .map_err(|_| NoLints::Failed("the kata's crates are missing".to_owned()))?;
        let edition = format!("--edition={}", job.settings.edition);
        let args =
            FLAGS.into_iter().chain([edition.as_str()]).map(OsString::from).chain(libraries.flags.clone());
        let readable =
            [&rustc.installation.readable[..], &libraries.readable, std::slice::from_ref(&program)].concat();
        let printed = lint::run(&program, args.collect(), &readable, &scratch, job, session)?;
        let messages = printed.stderr.lines().filter_map(|line| serde_json::from_str::<Message>(line).ok());
        Ok(messages.filter_map(|message| message.into_lint(&linked.source)).collect())
    };
    Linting { linter: "clippy", found: ask() }
}

impl Message {
    fn into_lint(self, source: &str) -> Option<Lint> {
        self.code.as_ref().filter(|code| code.code.starts_with("clippy::"))?;
        let line = self.spans.iter().find(|span| span.is_primary && span.file_name == FILE)?.line_start;
        let is_edit = |span: &&Span| {
            span.suggested_replacement.is_some() && source.get(span.byte_start..span.byte_end).is_some()
        };
        let mut suggestions =
            self.children.iter().map(|help| Vec::from_iter(help.spans.iter().filter(is_edit)));
        let Some(spans) = suggestions.find(|spans| !spans.is_empty()) else {
            return Some(Lint { line, message: self.message, replacement: None, taken: None });
        };
        let mut edits = Edits::default();
        for span in &spans {
            edits.replace(span.byte_start..span.byte_end, span.suggested_replacement.clone()?);
        }
        let taken = edits.apply(source);
        Some(Lint {
            line,
            message: self.message,
            replacement: Some(changed(source, &taken)),
            taken: Some(taken),
        })
    }
}

/// The lines of `new` from the first that differs to the last, since a suggestion may be in scattered pieces.
fn changed(old: &str, new: &str) -> String {
    let (old, new): (Vec<_>, Vec<_>) = (old.lines().collect(), new.lines().collect());
    let start = old.iter().zip(&new).take_while(|(a, b)| a == b).count();
    let same_end =
        old[start..].iter().rev().zip(new[start..].iter().rev()).take_while(|(a, b)| a == b).count();
    textwrap::dedent(&new[start..new.len() - same_end].join("\n"))
}
