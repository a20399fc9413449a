//! Has one warm GHCi check many sources, at a few milliseconds each.

use crate::language::haskell::ghci::Ghci;
use crate::language::haskell::process_reuse::directs_compiler;
use crate::language::haskell::syntax::header;
use crate::language::haskell::{Ghc, diagnostics, given};
use crate::language::{BuildError, CompilerMessage, Job, Session};

pub fn screen(
    ghc: &Ghc,
    job: Job,
    sources: &[&str],
    session: &Session,
) -> Result<Vec<Vec<CompilerMessage>>, BuildError> {
    let file = |(index, source): (usize, &&str)| {
        let name = format!("Copy{index}.hs");
        let text =
            header::export_all(&source.replace(diagnostics::FILE, &name), &name, &["-w", "-Wwarn"], &[]);
        (name, text)
    };
    let files: Vec<_> = sources.iter().enumerate().map(file).collect();
    let warm = session.take(|ghci: &Ghci| ghci.suits(ghc, &job));
    let mut ghci = warm.map_or_else(|| Ghci::start(ghc, &job), Ok)?;
    ghci.give(&given::imported(&job, "").unwrap_or_default())?;
    let said = ghci.check(&files, session.cancel())?;
    // Nothing was run, so only a splice can have left a trace.
    if !sources.iter().any(|source| directs_compiler(source)) && ghci.recycle(false, session.cancel()) {
        session.keep(ghci);
    }
    let errors = |((name, _), source): (&(String, String), &&str)| {
        let said = said.replace(name, diagnostics::FILE);
        let own = diagnostics::read(&said)
            .into_iter()
            .filter(|found| found.is_error && found.file == diagnostics::FILE);
        own.map(|error| error.about_solution(source)).collect()
    };
    Ok(files.iter().zip(sources).map(errors).collect())
}
