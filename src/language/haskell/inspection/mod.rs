//! Asks GHC and HLint about a solution, whatever its pragmas tell them to overlook.

mod signatures;
mod starter;

pub use starter::{constructors, is_stub};

use super::ghci::{Ghci, Loaded};
use super::process_reuse::directs_compiler;
use super::syntax::{Syntax, header};
use super::{Ghc, calls, diagnostics, given, lint};
use crate::language::inspection::{Remark, RemarkKind, Remarks};
use crate::language::lint::NoLints;
use crate::language::{Job, Session};
use crate::rules::Inspection;
use crate::source::{Edits, FileId, Position, Source};

/// They come after the file's own, and `-w` undoes those.
const ALL_WARNINGS: [&str; 4] = ["-w", "-Wall", "-Wno-unused-top-binds", "-Wwarn"];
/// A sheet's copy may build only with it, since a stand-in can take away the use that settled a type.
const GENERALISING: &str = "-XNoMonomorphismRestriction";

struct Loader<'a> {
    ghc: &'a Ghc,
    session: &'a Session,
}

pub fn inspect(ghc: &Ghc, inspection: Inspection, job: &Job, session: &Session) -> Remarks {
    let loader = Loader { ghc, session };
    match inspection {
        Inspection::Signatures => signatures::narrowed(&loader, job),
        Inspection::Warnings => warnings(&loader, job),
        Inspection::Lints => lints(job, session),
        Inspection::Formatting => Ok(Vec::new()),
    }
}

fn warnings(loader: &Loader, job: &Job) -> Remarks {
    // It would put the warnings in some other file.
    let source = without_comments(job.source, |comment| {
        comment
            .strip_prefix("{-#")
            .is_some_and(|pragma| pragma.trim_start().to_uppercase().starts_with("LINE"))
    });
    let (job, nothing) = (&Job { source: &source, ..*job }, format!("module {} where\n", calls::MODULE));
    let mut loaded = loader.load(job, &ALL_WARNINGS, FileId::ROOT, &nothing)?;
    if !loaded.solution {
        loaded = loader.load(job, &[&ALL_WARNINGS[..], &[GENERALISING]].concat(), FileId::ROOT, &nothing)?;
    }
    if !loaded.solution {
        return Err(NoLints::unreadable());
    }
    let mut remarks = Vec::new();
    for warning in diagnostics::read(&loaded.stderr).iter().filter(|it| it.file_in(&source).is_some()) {
        let said = warning.about(&source);
        let position =
            Position { file: said.file, line: said.line.unwrap_or(1), column: said.column.unwrap_or(1) };
        remarks.push(Remark { position, kind: RemarkKind::Said(said.summary) });
    }
    Ok(remarks)
}

fn lints(job: &Job, session: &Session) -> Remarks {
    let source = without_comments(job.source, |comment| comment.to_lowercase().contains("hlint"));
    let mut remarks = Vec::new();
    for (file, text) in source.files() {
        for idea in lint::ideas(text, &[], job, session)? {
            let position = Position { file, line: idea.start_line, column: idea.start_column };
            let suggestion = idea.to.filter(|to| !to.is_empty()).map(|to| format!(": `{to}`"));
            remarks.push(Remark {
                position,
                kind: RemarkKind::Said(idea.hint + &suggestion.unwrap_or_default()),
            });
        }
    }
    Ok(remarks)
}

fn without_comments(source: &Source, is_unwanted: fn(&str) -> bool) -> Source {
    let mut copy = source.clone();
    for (file, text) in source.files() {
        let (comments, mut edits) = (Syntax::of(text).comments, Edits::default());
        comments.into_iter().filter(|it| is_unwanted(&text[it.clone()])).for_each(|it| edits.blank(it));
        copy = copy.with_text(file, edits.apply(text));
    }
    copy
}

impl Loader<'_> {
    /// Compiles the solution and one more module, and runs nothing. The root and `opened` export all that they define.
    fn load(&self, job: &Job, flags: &[&str], opened: FileId, beside: &str) -> Result<Loaded, NoLints> {
        let prepare = |(file, text): (FileId, &str)| {
            let name = diagnostics::name_of(job.source, file);
            let text = match file.is_root() || file == opened {
                true => header::export_all(text, &name, flags, &[]),
                false => header::with_flags(text, &name, flags),
            };
            (name, text)
        };
        let files: Vec<_> = job.source.files().map(prepare).collect();
        let warm = self.session.take(|ghci: &Ghci| ghci.suits(self.ghc, job));
        let mut ghci = warm.map_or_else(|| Ghci::start(self.ghc, job), Ok)?;
        ghci.give(&given::imported(job, beside).unwrap_or_default())?;
        ghci.add_modules(&files[1..])?;
        let loaded =
            ghci.load(&files[0].1, beside, job.limits, self.session.cancel()).map_err(NoLints::of_build)?;
        // Only a splice can have left a trace.
        if !job.source.texts().any(directs_compiler) && ghci.recycle(false, self.session.cancel()) {
            self.session.keep(ghci);
        }
        Ok(loaded)
    }
}
