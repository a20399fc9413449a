//! Loads a solution into GHCi, and tells its own errors from a misfit with the calls.

use std::collections::BTreeSet;

use super::calls::{self, Calls};
use super::diagnostics::{self, Diagnostic};
use super::facts::reexports::Reexport;
use super::ghci::{Ghci, Loaded};
use super::interpreter::Interpreter;
use super::suite::LoadedSuite;
use super::syntax::Syntax;
use super::{Ghc, facts, given, packages, process_reuse};
use crate::course::{GIVEN_FOLDER, GivenFile};
use crate::language::haskell::syntax::header;
use crate::language::haskell::syntax::lexer::Token;
use crate::language::program::{nested_too_deeply, nonce};
use crate::language::{
    BuildError, BuildFailure, Built, CompilerMessage, Job, Program, SOLUTION_FILE, Session, ToolError,
    UNDECLARED_PACKAGE,
};
use crate::language::{Declaration, Kind};
use crate::rules::Rule;

/// A part that reaches code with an error must fail, whatever the file's pragmas say.
const NOT_DEFERRED: &[&str] =
    &["-fno-defer-type-errors", "-fno-defer-typed-holes", "-fno-defer-out-of-scope-variables"];

pub fn build<'a>(ghc: &'a Ghc, job: Job<'a>, session: &'a Session) -> Result<Built<'a>, BuildError> {
    if job.source.texts().any(|text| Syntax::of(text).is_too_deep()) {
        return Err(nested_too_deeply());
    }
    let is_sheet = !job.parts.is_empty();
    let generalised = || build_with(ghc, job, session, &["-XNoMonomorphismRestriction"], &reexports(&job));
    let built = match build_with(ghc, job, session, &[], &[]) {
        // With no signature, a function may have been given `Integer` for want of any use. Or the calls need
        // what the export list hands on, which is not kept at first because it may be out of date.
        Err(misfit @ BuildError::Failed(BuildFailure::Mismatch(_), _)) => match generalised() {
            Err(fewer @ BuildError::Failed(BuildFailure::Mismatch(_), _)) if is_sheet => Err(fewer),
            built => built.map_err(|_| misfit),
        },
        // A value with no signature takes its one type from its uses. So one task's slip can show as an error
        // in another, and a stand-in can take away the use that settled the type.
        Err(rejection @ BuildError::Failed(BuildFailure::Rejected, _))
            if is_sheet && has_restricted_value(&job) =>
        {
            match generalised() {
                Err(located @ BuildError::Failed(BuildFailure::Rejected, _)) => Err(located),
                built if job.has_stand_ins => built,
                _ => Err(rejection),
            }
        }
        built => built,
    };
    match built {
        Err(BuildError::Tool(ToolError::Internal(said)))
            if job.source.texts().any(process_reuse::directs_compiler)
                && is_compiler_sound(ghc, job, session) =>
        {
            let reason = format!("A pragma or a splice kept GHC from finishing: {said}");
            let help = "remove any Template Haskell, `ANN` and `OPTIONS_GHC`".to_owned();
            Err(BuildError::Failed(BuildFailure::Refused { reason, help }, Vec::new()))
        }
        built => built,
    }
}

/// Whether the monomorphism restriction applies anywhere at the top level.
fn has_restricted_value(job: &Job) -> bool {
    job.source.texts().map(Syntax::of).any(|syntax| {
        let is_restricted = |found: &Declaration| {
            let has_parameters = syntax.tokens_in(&found.bytes).get(1).is_some_and(|next| next.text != "=");
            found.kind == Kind::Function && !has_parameters && !found.stand_ins[0].keeps_type
        };
        syntax.declarations().iter().filter(|found| found.parent.is_none()).any(is_restricted)
    })
}

fn is_compiler_sound(ghc: &Ghc, job: Job, session: &Session) -> bool {
    build_with(
        ghc,
        Job { source: Job::empty(job.language).source, checks: &[], support: None, ..job },
        session,
        &[],
        &[],
    )
    .is_ok()
}

/// The entries of the export list that could supply what the kata's code names and the solution lacks.
fn reexports(job: &Job) -> Vec<String> {
    let syntax = Syntax::of(job.source.root());
    let (declared, wanted) = (syntax.declared(), job.mentioned_by_kata());
    // A starter's export list, left behind without its definitions, must not pass on the Prelude's merits.
    let limits_prelude = syntax.imports().iter().any(|import| import.module == "Prelude");
    let own_modules: Vec<_> = job
        .source
        .modules()
        .iter()
        .map(|it| format!("module {}", Syntax::of(&it.text).header().module))
        .collect();
    let is_preludes = |token: &Token| facts::is_prelude(token.text) && !limits_prelude;
    let is_wanted = |found: &Reexport| match &found.names {
        Some(names) => names.iter().any(|token| wanted.contains(token.name) && !is_preludes(token)),
        // A ban could not tell which names these are.
        None => {
            own_modules.contains(&found.entry)
                || !job.rules.iter().any(|rule| matches!(rule, Rule::Forbid(_)))
        }
    };
    facts::reexports::of(&syntax, |name| declared.contains(name))
        .into_iter()
        .filter(is_wanted)
        .map(|found| found.entry)
        .collect()
}

fn build_with<'a>(
    ghc: &'a Ghc,
    job: Job<'a>,
    session: &'a Session,
    flags: &[&str],
    reexports: &[String],
) -> Result<Built<'a>, BuildError> {
    // A cold GHCi starts up while we prepare its files.
    let warm = session.take(|ghci: &Ghci| ghci.suits(ghc, &job));
    let was_warm = warm.is_some();
    let ghci = Some(warm.map_or_else(|| Ghci::start(ghc, &job), Ok)?);
    let wants_dump = facts::wants_dump(job.source, job.rules, job.needs_reach);
    let is_first_try = flags.is_empty();
    // A learner's `-Werror` must not fail code that runs.
    let flags = [
        &["-Wwarn"][..],
        if job.parts.is_empty() { &[] } else { NOT_DEFERRED },
        flags,
        if wants_dump { facts::DUMP_FLAGS } else { &[] },
    ]
    .concat();
    let solution = header::export_all(job.source.root(), diagnostics::FILE, &flags, reexports);
    let module = |(file, text)| {
        let name = diagnostics::name_of(job.source, file);
        let text = header::with_flags(text, &name, &flags);
        (name, text)
    };
    let own: Vec<_> = job.source.files().skip(1).map(module).collect();
    let mut suite = LoadedSuite::new(ghc, job, !is_first_try)?;
    let modules = [own.clone(), suite.iter().flat_map(LoadedSuite::modules).collect()].concat();
    let entry = format!("serve{}", nonce());
    let calls = Calls::write(&job, &entry, is_first_try);
    let given =
        given::imported(&job, &calls.text).map_err(|failure| BuildError::Failed(failure, Vec::new()))?;
    confirm_no_library_is_hidden(ghc, &job, &calls.text, &given)?;
    let mut host =
        Interpreter { ghc, job, session, solution, modules, calls, given, entry, ghci, resting_memory: None };
    let mut loaded = match host.load() {
        // It may have been ended from outside while it waited.
        Err(BuildError::Tool(ToolError::Internal(_))) if was_warm => host.load(),
        loaded => loaded,
    }?;
    while let Some(suite) = &mut suite
        && suite.adapt(&diagnostics::read(&loaded.stderr))
    {
        host.modules = [own.clone(), suite.modules()].concat();
        loaded = host.load()?;
    }
    let found = diagnostics::read(&loaded.stderr);
    if !loaded.calls {
        return Err(suite
            .and_then(|suite| suite.explain(&found))
            .unwrap_or_else(|| explain(&job, &loaded, &found)));
    }
    if let Some((check, names)) = host.calls.stand_ins.take().filter(|_| reexports.is_empty()) {
        let mismatch = calls::mismatch(&job, job.checks.get(check), names);
        return Err(BuildError::Failed(BuildFailure::Mismatch(Box::new(mismatch)), Vec::new()));
    }
    let dump = host.ghci.as_ref().filter(|_| wants_dump).map(|ghci| {
        let dump = |(file, _)| ghci.dump(&diagnostics::name_of(job.source, file)).unwrap_or_default();
        job.source.files().map(dump).collect::<Vec<_>>().join(facts::DUMP_SEPARATOR)
    });
    host.serve()?;
    let own = found.iter().filter(|warning| warning.file_in(job.source).is_some());
    let warnings =
        own.map(|warning| warning.about(job.source)).chain(undeclared_packages(ghc, &job)).collect();
    Ok(Built { program: Program::new(host, job, session), warnings, dump })
}

/// GHC prefers a module of the learner's to a package's of the same name, also for the kata's own code.
fn confirm_no_library_is_hidden(
    ghc: &Ghc,
    job: &Job,
    calls: &str,
    given: &[&GivenFile],
) -> Result<(), BuildError> {
    for module in job.source.modules().iter().map(|module| Syntax::of(&module.text).header().module) {
        let mut code = job.kata_code().chain([calls]).chain(given.iter().map(|file| file.text.as_str()));
        let is_imported =
            code.any(|code| Syntax::of(code).imports().iter().any(|import| import.module == module));
        if module.starts_with("Grader") || is_imported && packages::is_installed(&ghc.installation, module) {
            let reason =
                format!("The kata needs the library's module `{module}`, so yours cannot have that name.");
            let help = "give your module another name".to_owned();
            return Err(BuildError::Failed(BuildFailure::Refused { reason, help }, Vec::new()));
        }
    }
    Ok(())
}

/// Without a list of packages, a verdict depends on what happens to be installed.
fn undeclared_packages(ghc: &Ghc, job: &Job) -> Vec<CompilerMessage> {
    let mut imports =
        if job.settings.packages.is_none() { Syntax::of(job.source.root()).imports() } else { Vec::new() };
    imports.retain(|import| {
        !process_reuse::is_traceless(import.module)
            && job.given.iter().all(|file| file.module(job.language) != import.module)
    });
    let modules: Vec<_> = imports.iter().map(|import| import.module).collect();
    let warn = |(at, package): (usize, String)| {
        let (module, line) = (modules[at], imports[at].line);
        let summary = format!(
            "`{module}` is from the package `{package}`, which GHC does not ship, so it may be missing where this is graded"
        );
        let text = format!("{SOLUTION_FILE}:{line}: warning: {summary}");
        CompilerMessage {
            is_error: false,
            code: Some(UNDECLARED_PACKAGE.to_owned()),
            line: Some(line),
            column: None,
            summary,
            text,
            ..CompilerMessage::default()
        }
    };
    packages::not_shipped(&ghc.installation, &modules).into_iter().map(warn).collect()
}

fn explain(job: &Job, loaded: &Loaded, found: &[Diagnostic]) -> BuildError {
    let is_given = |found: &Diagnostic| found.file.starts_with(GIVEN_FOLDER);
    // Only the reference can show that given code which builds on the solution is broken.
    if let Some(broken) = found.iter().find(|found| found.is_error && is_given(found))
        && !given::builds_on_solution(job)
    {
        return BuildError::BrokenKata(format!("{}: {}", broken.place(), broken.summary()));
    }
    let is_instructors = |found: &&Diagnostic| {
        is_given(found) || found.check().is_some() || [calls::FILE, calls::SUPPORT_FILE].contains(&found.file)
    };
    let (misfits, own): (Vec<_>, Vec<_>) = found.iter().partition(is_instructors);
    let misfits: Vec<_> = misfits.into_iter().filter(|found| found.is_error).collect();
    if let Some(clash) = found.iter().filter(|_| loaded.solution).find_map(instance_clash) {
        return BuildError::Failed(clash, Vec::new());
    }
    if own.iter().any(|found| {
        found.is_error && found.file_in(job.source).is_some_and(|it| !it.is_root() || !loaded.solution)
    }) {
        let messages = own.iter().map(|found| found.about(job.source)).collect();
        return BuildError::Failed(BuildFailure::Rejected, messages);
    }
    if let Some(broken) = misfits.iter().find(|error| error.is_syntax_or_import() && !is_given(error)) {
        // GHC notices an open bracket only at the next call.
        let blamed = job.calls().find(|(_, _, call)| has_open_bracket(call));
        let blamed = blamed.or_else(|| job.calls().find(|(index, ..)| Some(*index) == broken.check()));
        let place = blamed.map_or(calls::SUPPORT_FILE.to_owned(), |(_, _, call)| format!("`{call}`"));
        return BuildError::BrokenKata(format!("{place}: {}", broken.summary()));
    }
    if misfits.is_empty() {
        return unplaced_failure(job, &loaded.stderr);
    }
    let check = misfits.iter().find_map(|error| job.checks.get(error.check()?));
    let missing: BTreeSet<_> = misfits.iter().filter_map(|error| error.missing_name()).collect();
    let messages = misfits.iter().map(|error| error.about_call()).collect();
    BuildError::Failed(
        BuildFailure::Mismatch(Box::new(calls::mismatch(job, check, missing.into_iter().collect()))),
        messages,
    )
}

/// The solution compiles alone, so the other instance is the kata's.
fn instance_clash(error: &Diagnostic) -> Option<BuildFailure> {
    let summary = error.summary();
    let instances = summary.strip_prefix("Duplicate instance declarations:")?;
    let head = instances.split("-- Defined").next()?.replace("[safe] ", "");
    Some(BuildFailure::Refused {
        reason: format!("The kata's support code declares `{}`, and so does your solution.", head.trim()),
        help: "remove that instance from your file, or its class from the `deriving` clause".to_owned(),
    })
}

fn has_open_bracket(call: &str) -> bool {
    Syntax::of(call).tokens.iter().map(Token::nesting).sum::<isize>() != 0
}

/// GHC points at no line for a module that imports itself or takes a name that the calls need.
fn unplaced_failure(job: &Job, stderr: &str) -> BuildError {
    let module = Syntax::of(job.source.root()).header().module;
    let said = stderr.trim().lines().next().unwrap_or_default();
    if stderr.contains("cycle")
        || stderr.contains("multiple files")
        || stderr.contains(diagnostics::FILE)
        || stderr.contains("own/")
    {
        let reason = format!("GHC cannot load the module `{module}`: {said}");
        let help = "check its name, its imports and its pragmas".to_owned();
        return BuildError::Failed(BuildFailure::Refused { reason, help }, Vec::new());
    }
    ToolError::Internal(format!("GHCi loaded nothing: {}", stderr.trim())).into()
}
