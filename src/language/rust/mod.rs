//! Rust solutions: rustc builds one into a library, which a prebuilt runner loads.

mod answers;
mod build;
mod calls;
mod compiler;
mod crates;
mod diagnosis;
mod diagnostics;
mod discover;
mod editor;
mod facts;
mod given;
mod growth;
mod inspection;
mod lint;
mod macro_rules;
mod mutants;
mod runner;
mod skim;
mod std_macros;
mod suite;
mod syntax;
mod trace;

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX, EXE_SUFFIX};
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use self::syntax::Syntax;
use super::Mismatch;
use super::editor::Answer;
use super::installation::{Harness, Installation, run_trusted};
use super::libraries::LibraryCache;
use super::modules::ModuleRequest;
use super::mutation::{Combined, Mutation};
use super::names::Names;
use super::test_suite::{ListError, SuiteReader};
use super::{
    BuildError, Built, CompilerMessage, Declaration, Frontend, Job, NoToolchain, Prepared, Session, Skim,
    ToolError, Toolchain,
};
use crate::cache::Cache;
use crate::course::EDITIONS;
use crate::course::test_suite::ListedTest;
use crate::course::{BuildSettings, Check, FileDiagnostic, NewFiles, Versions};
use crate::rules::Inspection;
use crate::rules::facts::{Facts, Subject, Unanalysable};

const HARNESS_SOURCES: &[(&str, &str)] = &[
    ("wire.rs", include_str!("harness/wire.rs")),
    ("wire_fields.rs", include_str!("harness/wire_fields.rs")),
    ("wire_params.rs", include_str!("harness/wire_params.rs")),
    ("wire_functions.rs", include_str!("harness/wire_functions.rs")),
    ("dialogue.rs", include_str!("harness/dialogue.rs")),
    ("wire_laws.rs", include_str!("harness/wire_laws.rs")),
    ("assertions.rs", include_str!("harness/assertions.rs")),
    ("meter.rs", include_str!("harness/meter.rs")),
    ("runner.rs", include_str!("harness/runner.rs")),
];

pub struct Rustc {
    installation: Installation,
    harness: Harness,
    crate_builder: crates::CrateBuilder,
    crates: LibraryCache,
}

impl Rustc {
    pub fn find(cache: &Cache, wanted: Versions) -> Result<Rustc, NoToolchain> {
        Ok(Rustc {
            installation: discover::find(cache, wanted)?,
            harness: Harness::new(cache),
            crate_builder: crates::CrateBuilder::new(cache),
            crates: LibraryCache::default(),
        })
    }

    fn harness_folder(&self) -> Result<&Path, ToolError> {
        let build = |folder: &Path| {
            let rustc = |edition: &str, args: &[&str]| {
                let edition = format!("--edition={edition}");
                let shared = [
                    edition.as_str(),
                    "-Cprefer-dynamic",
                    "-Ccodegen-units=1",
                    "-Cstrip=symbols",
                    "--cap-lints=allow",
                ];
                run_trusted(
                    &self.installation.program,
                    folder,
                    shared.iter().chain(discover::TARGET_FLAGS).chain(args),
                )
            };
            rustc("2024", &["wire.rs", "--crate-type=dylib", "--crate-name=grader_harness"])?;
            rustc("2024", &["runner.rs", &format!("--extern=grader_harness={}", harness_library())])?;
            let mut made = vec![harness_library(), runner_program(), format!("{}.lib", harness_library())];
            for edition in EDITIONS {
                std::fs::write(
                    folder.join(denied_lints(edition)),
                    denied_by_default(&rustc(edition, &["-Whelp"])?),
                )?;
                made.push(denied_lints(edition));
            }
            Ok(made.into_iter().filter(|name| folder.join(name).exists()).collect())
        };
        Ok(self.harness.folder(&self.installation, HARNESS_SOURCES, build)?.path())
    }

    fn readable(&self, harness: &Path) -> Vec<PathBuf> {
        self.installation.readable.iter().cloned().chain([harness.to_owned()]).collect()
    }
}

impl Toolchain for Rustc {
    fn installation(&self) -> &Installation {
        &self.installation
    }

    fn libraries(&self, settings: &BuildSettings) -> Prepared {
        self.crates.get(&(&settings.crates, &settings.features), || {
            self.crate_builder.prepare(&self.installation, settings)
        })
    }

    fn build<'a>(&'a self, job: Job<'a>, session: &'a Session) -> Result<Built<'a>, BuildError> {
        suite::build(self, job, session)
    }

    fn list_tests(&self, job: Job, session: &Session) -> Result<Vec<ListedTest>, ListError> {
        suite::list_tests(self, job, session)
    }

    fn inspect(&self, inspection: Inspection, job: &Job, session: &Session) -> super::inspection::Remarks {
        inspection::inspect(self, inspection, job, session)
    }

    fn lint(&self, job: &Job, session: &Session) -> super::lint::Linting {
        lint::lint(self, job, session)
    }
}

pub struct Rust;

impl Frontend for Rust {
    fn facts(&self, subject: &Subject) -> Result<Facts, Unanalysable> {
        facts::extract(subject)
    }

    fn declarations(&self, text: &str) -> Vec<Declaration> {
        Syntax::of(text).declarations()
    }

    fn tokens<'t>(&self, text: &'t str) -> Vec<&'t str> {
        Syntax::of(text).tokens.iter().map(|token| token.text).collect()
    }

    fn mentioned(&self, text: &str) -> Names {
        Syntax::of(text).mentioned()
    }

    fn mismatch(&self, job: &Job, check: Option<&Check>, missing: Vec<String>) -> Mismatch {
        calls::mismatch(job, check, missing)
    }

    fn ruling(&self, condition: &str) -> String {
        calls::conditions::ruling(condition)
    }

    fn standalone(&self, job: &Job) -> Vec<super::Standalone> {
        calls::conditions::standalone(job)
    }

    fn flush_statement(&self) -> &'static str {
        "io::stdout().flush()"
    }

    /// rustc notices an open bracket at the end of the file, and an unfinished item at the start of the next.
    fn culprit(&self, text: &str, error: &CompilerMessage) -> Option<usize> {
        syntax::try_file(text).err()?;
        let syntax = Syntax::of(text);
        let unbalanced = syntax::stream(text).err().and_then(|_| syntax.first_unbalanced());
        let unfinished =
            || syntax.unfinished_before(error.complaint.bytes.start).filter(|_| error.code.is_none());
        unbalanced.or_else(unfinished).map(|found| found.bytes.end - 1)
    }

    fn module_requests(&self, text: &str, file: Option<&str>) -> Vec<ModuleRequest> {
        let requests = syntax::modules::requests(text, file);
        requests.into_iter().map(|(_, request)| request).collect()
    }

    fn detached(&self, text: &str, settings: &BuildSettings) -> String {
        syntax::paths::rerooted(text, "crate", &settings.module)
    }

    fn signatures(&self, text: &str) -> Vec<(String, String)> {
        Syntax::of(text).signatures()
    }

    fn constructors(&self, text: &str) -> Names {
        inspection::constructors(text)
    }

    fn is_stub(&self, function: &str) -> bool {
        inspection::is_stub(function)
    }

    fn meter(&self) -> &dyn super::growth::Meter {
        &growth::RustMeter
    }

    fn project_files(&self, answers: &[Answer]) -> Result<NewFiles, FileDiagnostic> {
        editor::project_files(answers)
    }

    fn comments(&self, text: &str) -> Vec<std::ops::Range<usize>> {
        Syntax::of(text).comments
    }

    fn answers(&self) -> &dyn super::answers::AnswerReader {
        &answers::RustAnswers
    }

    fn suites(&self) -> &dyn SuiteReader {
        &suite::RustSuites
    }

    fn tracer(&self) -> &dyn super::trace::Tracer {
        &trace::RustTracer
    }

    fn skim(&self, source: &str) -> Skim {
        skim::skim(source)
    }

    fn library_names(&self) -> Vec<&'static str> {
        include_str!("library_names.txt").split_ascii_whitespace().collect()
    }

    fn mutations(&self, source: &str) -> Vec<Mutation> {
        mutants::mutations(source)
    }

    fn combine(&self, source: &str, mutations: &[&Mutation], checks: &[Check]) -> Option<Combined> {
        mutants::combine(source, mutations, checks)
    }
}

/// In the harness's folder: the lints that this rustc refuses code for, unless it is told otherwise.
fn denied_lints(edition: &str) -> String {
    format!("denied-lints-{edition}.txt")
}

/// From the table of `rustc -W help`, one on each line.
fn denied_by_default(table: &str) -> String {
    let rows = table.lines().map(|row| row.split_whitespace().collect::<Vec<_>>());
    rows.filter(|row| row.get(1) == Some(&"deny")).map(|row| row[0].replace('-', "_") + "\n").collect()
}

/// rustc's flag for the harness that lies in this folder.
fn harness_flag(folder: &Path) -> OsString {
    let mut flag = OsString::from("--extern=grader_harness=");
    flag.push(folder.join(harness_library()));
    flag
}

fn harness_library() -> String {
    format!("{DLL_PREFIX}grader_harness{DLL_SUFFIX}")
}

fn runner_program() -> String {
    format!("runner{EXE_SUFFIX}")
}
