//! Has one warm GHCi check many copies of a module, at a few milliseconds each.

use crate::language::haskell::ghci::Ghci;
use crate::language::haskell::process_reuse::directs_compiler;
use crate::language::haskell::syntax::header;
use crate::language::haskell::{Ghc, diagnostics, given};
use crate::language::{BuildError, CompilerMessage, Job, Session};
use crate::source::FileId;

const FLAGS: &[&str] = &["-w", "-Wwarn"];

pub fn screen(
    ghc: &Ghc,
    job: Job,
    file: FileId,
    copies: &[String],
    session: &Session,
) -> Result<Vec<Vec<CompilerMessage>>, BuildError> {
    let mut files = Vec::new();
    for (index, copy) in copies.iter().enumerate() {
        let name = format!("Copy{index}.hs");
        let text = header::export_all(copy, &name, FLAGS, &[]);
        files.push((name, text));
    }
    let module = |(file, text)| {
        let name = diagnostics::name_of(job.source, file);
        let text = header::with_flags(text, &name, FLAGS);
        (name, text)
    };
    let warm = session.take(|ghci: &Ghci| ghci.suits(ghc, &job));
    let mut ghci = warm.map_or_else(|| Ghci::start(ghc, &job), Ok)?;
    ghci.give(&given::imported(&job, "").unwrap_or_default())?;
    ghci.add_modules(&job.source.files().skip(1).map(module).collect::<Vec<_>>())?;
    let said = ghci.check(&files, session.cancel())?;
    // Nothing was run, so only a splice can have left a trace.
    if !job.source.texts().any(directs_compiler) && ghci.recycle(false, session.cancel()) {
        session.keep(ghci);
    }
    let found = diagnostics::read(&said);
    let errors = |((name, _), copy): (&(String, String), &String)| {
        let own = found.iter().filter(|found| found.is_error && found.file == name);
        own.map(|error| error.about_copy(copy, file)).collect()
    };
    Ok(files.iter().zip(copies).map(errors).collect())
}
