//! Runs the tools beside rustc, and reads Clippy's suggestions.

use std::env::consts::EXE_SUFFIX;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use serde::Deserialize;

use super::diagnostics::FILE;
use super::{Rustc, given, harness_flag};
use crate::language::lint::{self, Finished, Lint, Linting, NoLints};
use crate::language::{Job, Session, Toolchain};
use crate::sandbox::Scratch;
use crate::source::Edits;

pub const CLIPPY: (&str, &str) = ("clippy-driver", "rustup component add clippy");

const FLAGS: [&str; 6] =
    [FILE, "--crate-type=lib", "--emit=metadata", "--error-format=json", "--cap-lints=warn", "-Adead_code"];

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

/// The programs that come with one rustc.
pub struct Tools<'a> {
    pub rustc: &'a Rustc,
    pub session: &'a Session,
}

pub fn lint(rustc: &Rustc, job: &Job, session: &Session) -> Linting {
    let ask = || {
        let tools = Tools { rustc, session };
        let printed = tools.check(&tools.find(CLIPPY)?, job)?.successfully()?;
        let messages = printed.stderr.lines().filter_map(|line| serde_json::from_str::<Message>(line).ok());
        Ok(messages.filter_map(|message| message.into_lint(job.source.root())).collect())
    };
    Linting { linter: "clippy", found: ask() }
}

impl Tools<'_> {
    /// Takes a program's name, and the command that installs it.
    pub fn find(&self, (name, install): (&str, &'static str)) -> Result<PathBuf, NoLints> {
        let program = self.rustc.installation.program.with_file_name(format!("{name}{EXE_SUFFIX}"));
        if program.exists() { Ok(program) } else { Err(NoLints::NotInstalled(install)) }
    }

    /// Has rustc or Clippy check the solution without the kata's calls.
    pub fn check(&self, program: &Path, job: &Job) -> Result<Finished, NoLints> {
        let (scratch, linked) =
            (Scratch::new()?, given::link(job, false).map_err(|_| NoLints::unreadable())?);
        linked.write_modules(&scratch)?;
        scratch.write(FILE, &linked.source)?;
        // A stand-in for broken code calls the harness.
        let harness = harness_flag(self.rustc.harness_folder()?);
        let mut args = Vec::from(FLAGS.map(OsString::from));
        args.extend([format!("--edition={}", job.settings.edition).into(), harness]);
        args.extend(self.rustc.libraries(job.settings)?.flags.clone());
        self.run(program, args, &scratch, job)
    }

    pub fn run(
        &self,
        program: &Path,
        args: Vec<OsString>,
        scratch: &Scratch,
        job: &Job,
    ) -> Result<Finished, NoLints> {
        let mut readable = self.rustc.readable(self.rustc.harness_folder()?);
        readable.extend(self.rustc.libraries(job.settings)?.readable.clone());
        readable.push(program.to_owned());
        lint::run(program, args, &readable, scratch, job, self.session)
    }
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
