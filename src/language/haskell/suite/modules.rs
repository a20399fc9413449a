//! Turns a suite into the modules that GHCi loads. Every line of the suite stays where it is.

use std::collections::BTreeMap;
use std::fmt::Write;

use super::LISTING;
use super::drivers::{PLAIN_HASKELL, STAND_INS};
use super::entry::{self, Entry};
use super::misfits::trap_name;
use crate::course::GIVEN_FOLDER;
use crate::course::test_suite::{SuiteFile, TESTS_FOLDER, TestSuite};
use crate::language::haskell::syntax::Syntax;
use crate::language::haskell::syntax::header::{blanked, line_pragma};
use crate::language::haskell::syntax::lexer::{Kind as TokenKind, Token};
use crate::language::haskell::{Ghc, packages};
use crate::language::{BuildError, BuildFailure, Job, Kind};
use crate::source::Edits;

/// The module that the calls import, and the one that defines the traps.
const ENTRIES: &str = "GraderSuite";
const TRAPS: &str = "GraderTraps";
/// The suite's own module. Its helpers are named below it, so that none clashes with a module of the learner's.
const ROOT: &str = "GraderTests";

/// With these, a solution could pass a test without answering it.
const CLOSED_TO_SOLUTIONS: [&str; 4] = ["Test.Hspec.Core", "Grader.", ENTRIES, ROOT];

/// hspec 2.9 renamed this setting. It is disregarded, so a suite may have either name.
const FAIL_FAST: [&str; 2] = ["configFastFail", "configFailFast"];

const STRICT: &str = "-w -Wwarn";
const DEFERRING: &str =
    "-w -Wwarn -fdefer-type-errors -Wdeferred-type-errors -Wdeferred-out-of-scope-variables";

/// A suite, as it is adapted to one solution.
pub struct LoadedSuite<'a> {
    pub(super) job: Job<'a>,
    pub(super) suite: &'a TestSuite,
    /// With their imports redirected.
    pub(super) files: Vec<SuiteFile>,
    /// The name of the solution's module.
    pub(super) solution: String,
    /// Whether code that does not compile may be left to fail only the tests that need it.
    pub(super) may_trap: bool,
    pub(super) is_deferring: bool,
    /// The compiler's complaint for each trap.
    pub(super) traps: Vec<String>,
    pub(super) rounds: usize,
    entry: Entry,
}

/// What the module of calls needs.
pub fn import_of_entries(job: &Job) -> String {
    job.suite().map(|_| format!("import {ENTRIES}\n")).unwrap_or_default()
}

impl<'a> LoadedSuite<'a> {
    /// `None` if the job has no tests. Only a last try sets traps, since the next might need none.
    pub fn new(ghc: &Ghc, job: Job<'a>, is_last_try: bool) -> Result<Option<Self>, BuildError> {
        let Some(suite) = job.suite() else { return Ok(None) };
        refuse_closed_imports(&job)?;
        let mut files = discovered(suite.files.clone());
        let entry = entry::find(&files).map_err(|(message, _)| BuildError::BrokenKata(message))?;
        let solution = Syntax::of(job.source.root()).header().module.to_owned();
        let mut names: BTreeMap<_, _> =
            STAND_INS.iter().map(|(old, new)| (old.to_string(), new.to_string())).collect();
        names.extend(files[1..].iter().map(|file| (module_of(file), loaded_name(file))));
        names.extend(
            suite.model.iter().map(|model| (Syntax::of(model).header().module.to_owned(), solution.clone())),
        );
        let fail_fast = || {
            let is_old = packages::version(&ghc.installation, "hspec-core").is_some_and(|it| it < vec![2, 9]);
            FAIL_FAST[usize::from(!is_old)]
        };
        for file in &mut files {
            file.text = redirected(file, &names, fail_fast);
        }
        let is_listing = job.calls().any(|(_, _, call)| call == LISTING);
        let may_trap = is_last_try && (is_listing || !job.parts.is_empty() || !suite.skip.is_empty());
        let traps = Vec::new();
        Ok(Some(LoadedSuite {
            job,
            suite,
            files,
            solution,
            may_trap,
            is_deferring: false,
            traps,
            rounds: 0,
            entry,
        }))
    }

    /// Each file's path in a build, and its text. They lie among the given modules, where imports are looked for.
    pub fn modules(&self) -> Vec<(String, String)> {
        let module = |name: &str, text| (format!("{GIVEN_FOLDER}/{}.hs", name.replace('.', "/")), text);
        let mut modules = vec![module(ENTRIES, self.entries()), module(TRAPS, self.trap_definitions())];
        modules.extend(self.files.iter().map(|file| module(&loaded_name(file), self.loadable(file))));
        // `$quickCheckAll` and `$$(discover)` read the file that they stand in.
        modules.extend(self.suite.files.iter().map(|file| (file.path.clone(), file.text.clone())));
        modules
    }

    fn loadable(&self, file: &SuiteFile) -> String {
        let syntax = Syntax::of(&file.text);
        let header = syntax.header().whole;
        let place = |offset: usize| {
            let before = &file.text[..offset];
            let margin = blanked(before.rsplit('\n').next().unwrap_or_default());
            (line_pragma(before.matches('\n').count() + 1, &file.path), margin)
        };
        let mut edits = Edits::default();
        let (line, margin) = place(header.start);
        let flags = if self.is_deferring { DEFERRING } else { STRICT };
        let own_header =
            if header.is_empty() { format!("module {} where\n", loaded_name(file)) } else { String::new() };
        edits.insert(header.start, format!("\n{{-# OPTIONS_GHC {flags} #-}}\n{own_header}{line}{margin}"));
        if let Some(first) =
            syntax.tokens.iter().find(|token| token.offset >= header.end && !self.traps.is_empty())
        {
            let (line, margin) = place(first.offset);
            edits.insert(first.offset, format!("import {TRAPS}\n{line}{margin}"));
        }
        edits.apply(&file.text)
    }

    fn entries(&self) -> String {
        let driver = self.entry.driver();
        let main = match &self.entry {
            Entry::Main => "Tests.main".to_owned(),
            Entry::Spec => "Driver.hspec Tests.spec".to_owned(),
            Entry::Properties { names, .. } => {
                let offers =
                    names.iter().map(|name| format!("Driver.grader'property \"{name}\" Tests.{name}"));
                format!("sequence_ [{}]", offers.collect::<Vec<_>>().join(", "))
            }
        };
        let mut text = format!(
            "{PLAIN_HASKELL}{{-# LANGUAGE ExtendedDefaultRules #-}}\nmodule {ENTRIES} where\n\
             import Prelude\nimport qualified Grader.Suite\nimport qualified {driver} as Driver\n\
             import qualified {ROOT} as Tests\ndefault (Integer, Double)\n\
             __grader_main = {main}\n{LISTING} = Grader.Suite.listTests __grader_main\n"
        );
        // The solution could throw `pending` itself.
        let trusts_pending =
            if imported(&self.job).any(|it| it.starts_with("Test.Hspec")) { "False" } else { "True" };
        for (_, selection) in self.job.selections() {
            let _ =
                writeln!(text, "{} = Grader.Suite.runTest {trusts_pending} __grader_main", selection.entry);
        }
        text
    }

    fn trap_definitions(&self) -> String {
        let mut text = format!("{PLAIN_HASKELL}module {TRAPS} where\nimport qualified Grader.Suite\n");
        for (index, complaint) in self.traps.iter().enumerate() {
            let escaped: String = complaint.chars().map(|c| format!("\\{}", u32::from(c))).collect();
            let _ = writeln!(text, "{0} :: a\n{0} = Grader.Suite.misfit \"{escaped}\"", trap_name(index));
        }
        text
    }
}

/// The suite's files, with what hspec-discover would write in place of its pragma.
pub fn discovered(mut files: Vec<SuiteFile>) -> Vec<SuiteFile> {
    if Syntax::of(&files[0].text).flags.iter().any(|(flag, _)| flag.contains("hspec-discover")) {
        let specs: Vec<_> = files[1..].iter().map(module_of).filter(|name| name.ends_with("Spec")).collect();
        let mut text = "import Test.Hspec\n".to_owned();
        text.extend(specs.iter().map(|name| format!("import qualified {name}\n")));
        text += "main :: IO ()\nmain = hspec $ do\n  pure ()\n";
        text.extend(
            specs.iter().map(|name| format!("  describe {:?} {name}.spec\n", name.trim_end_matches("Spec"))),
        );
        files[0].text = text;
    }
    files
}

/// Empty for the suite's own file.
fn module_of(file: &SuiteFile) -> String {
    let stem = file.path.rsplit_once('.').map_or("", |(stem, _)| stem);
    stem.trim_start_matches(TESTS_FOLDER).trim_start_matches('/').replace('/', ".")
}

fn loaded_name(file: &SuiteFile) -> String {
    format!("{ROOT}.{}", module_of(file)).trim_end_matches('.').to_owned()
}

fn imported<'a>(job: &Job<'a>) -> impl Iterator<Item = &'a str> {
    job.source.texts().flat_map(|text| Syntax::of(text).imports()).map(|import| import.module)
}

fn refuse_closed_imports(job: &Job) -> Result<(), BuildError> {
    let is_given = |module: &str| job.given.iter().any(|file| file.module(job.language) == module);
    let is_closed = |module: &&str| {
        CLOSED_TO_SOLUTIONS.iter().any(|start| module.starts_with(start))
            && *module != "Grader.Harness"
            && !is_given(module)
    };
    let Some(module) = imported(job).find(is_closed) else { return Ok(()) };
    let reason = format!("The module `{module}` runs the kata's tests, so a solution cannot import it.");
    Err(BuildError::Failed(
        BuildFailure::Refused { reason, help: "remove the import".to_owned() },
        Vec::new(),
    ))
}

/// The file under its new name, importing each module of `names` by the new name and under the old.
fn redirected(
    file: &SuiteFile,
    names: &BTreeMap<String, String>,
    fail_fast: impl Fn() -> &'static str,
) -> String {
    let (syntax, mut edits) = (Syntax::of(&file.text), Edits::default());
    let header = syntax.header();
    if module_of(file).is_empty() && !header.whole.is_empty() {
        // Its `spec` or its properties may not be exported.
        let lines = "\n".repeat(file.text[header.whole.clone()].matches('\n').count());
        edits.replace(header.whole, format!("module {ROOT}{lines} where"));
    } else {
        for pair in syntax.tokens_in(&header.whole).windows(2) {
            if (pair[0].text, pair[1].text) == ("module", header.module) {
                edits.replace(pair[1].bytes(), loaded_name(file));
            }
        }
    }
    for import in
        syntax.declarations().iter().filter(|found| found.kind == Kind::Import && found.parent.is_none())
    {
        redirect(syntax.tokens_in(&import.bytes), names, &mut edits);
    }
    for token in syntax.tokens.iter().filter(|token| FAIL_FAST.contains(&token.name)) {
        edits.replace(token.bytes(), token.text.replace(token.name, fail_fast()));
    }
    edits.apply(&file.text)
}

fn redirect(import: &[Token], names: &BTreeMap<String, String>, edits: &mut Edits) {
    let Some(at) = import.iter().position(|token| token.kind == TokenKind::Upper) else { return };
    let old = import[at].text;
    let Some(new) = names.get(old).filter(|new| import[0].text == "import" && *new != old) else { return };
    for package in import[..at].iter().filter(|token| token.kind == TokenKind::String) {
        edits.blank(package.bytes());
    }
    edits.replace(import[at].bytes(), new);
    let last = at + usize::from(import.get(at + 1).is_some_and(|next| next.text == "qualified"));
    if import.get(last + 1).is_none_or(|next| next.text != "as") {
        edits.insert(import[last].bytes().end, format!(" as {old}"));
    }
}
