//! Builds a solution with its calls, and tells its own errors from a misfit with them.

use std::collections::BTreeSet;

use super::calls::{self, Calls};
use super::compiler::{Compiler, Product};
use super::diagnostics::{self, Diagnostic};
use super::given::{self, Linked};
use super::runner::{Loading, Runner};
use super::suite::InlineTests;
use super::{Rustc, denied_lints, facts, syntax};
use crate::course::GIVEN_FOLDER;
use crate::language::names::first_quoted;
use crate::language::program::nested_too_deeply;
use crate::language::test_suite::first_mismatch;
use crate::language::{
    Blame, BuildError, BuildFailure, Built, CompilerMessage, Job, Program, Session, ToolError,
};

const TYPE_LEFT_OPEN: [&str; 4] = ["E0282", "E0283", "E0284", "E0790"];
const NOT_FOUND: [&str; 6] = ["E0412", "E0422", "E0425", "E0432", "E0433", "E0599"];

struct Builder<'a> {
    job: &'a Job<'a>,
    rustc: &'a Rustc,
    tests: &'a InlineTests<'a>,
    compiler: Compiler<'a>,
}

pub fn build<'a>(
    rustc: &'a Rustc,
    job: Job<'a>,
    session: &'a Session,
    tests: &InlineTests,
) -> Result<Built<'a>, BuildError> {
    if job.source.texts().any(syntax::is_too_deep) {
        return Err(nested_too_deeply());
    }
    let mut builder = Builder { job: &job, rustc, tests, compiler: Compiler::new(rustc, job, session)? };
    let mut runner = Runner::new(rustc, job, session, rustc.harness_folder()?);
    let wants_dump = facts::wants_dump(job.source, job.rules, job.needs_reach);
    let product = if wants_dump { Product::ObjectAndDump } else { Product::Object };
    let warnings = builder.compile_with_calls(product, &mut runner)?;
    let dump = wants_dump.then(|| builder.compiler.dump()).transpose()?;
    // Crates need a full link.
    let is_complete = job.settings.crates.is_none() && !(wants_dump && job.settings.optimise);
    let is_linked = is_complete && builder.compiler.link_quickly()?;
    if !is_linked || runner.load(&builder.compiler.scratch)? != Loading::Ready {
        builder.link_fully()?;
        let reason = match runner.load(&builder.compiler.scratch)? {
            Loading::Ready => None,
            Loading::Empty => {
                Some("An attribute at its top leaves the whole file out of the build.".to_owned())
            }
            Loading::Failed(reason) => Some(format!("The code compiles but does not load: {reason}")),
        };
        if let Some(reason) = reason {
            let help = "remove any `#![cfg(..)]`, `extern` block or `link_section`".to_owned();
            return Err(BuildError::Failed(BuildFailure::Refused { reason, help }, warnings));
        }
    }
    Ok(Built { program: Program::new(runner, job, session), warnings, dump })
}

impl<'a> Builder<'a> {
    /// Returns the solution's warnings.
    fn compile_with_calls(
        &mut self,
        product: Product,
        runner: &mut Runner,
    ) -> Result<Vec<CompilerMessage>, BuildError> {
        let scratch = &self.compiler.scratch;
        let mut exact = BTreeSet::new();
        let mut calls = Calls::write(self.job, &exact);
        let linked =
            given::link(self.job, true).map_err(|failure| BuildError::Failed(failure, Vec::new()))?;
        linked.write_modules(scratch)?;
        let tests = self.tests.write(self.job, scratch)?;
        scratch.write(
            diagnostics::FILE,
            calls::with_declaration(&linked.source, self.job.settings.edition) + &tests,
        )?;
        loop {
            self.compiler.scratch.write(calls::FILE, &calls.text)?;
            let mut found = self.compiler.compile_while(product, || runner.stand_by())?;
            self.restore_denied_lints(&mut found)?;
            if !found.iter().any(Diagnostic::is_error) {
                return Ok(self.own(&found).map(|warning| warning.about_solution(self.job.source)).collect());
            }
            let open = found.iter().filter(|error| TYPE_LEFT_OPEN.contains(&error.code()));
            let open: BTreeSet<_> = open.filter_map(|error| calls.check_at(error.line_in_calls()?)).collect();
            if open.is_subset(&exact) {
                return Err(self.explain(&linked, &calls, &found).unwrap_or_else(|error| error));
            }
            exact.extend(open);
            calls = Calls::write(self.job, &exact);
        }
    }

    fn own<'d>(&self, found: &'d [Diagnostic]) -> impl Iterator<Item = &'d Diagnostic> + use<'a, 'd> {
        let source = self.job.source;
        found.iter().filter(move |diagnostic| diagnostic.is_only_about(source))
    }

    /// Lints are capped so that a learner's own `deny` fails nothing. What rustc denies by itself must still fail.
    fn restore_denied_lints(&self, found: &mut [Diagnostic]) -> Result<(), ToolError> {
        if found.iter().all(Diagnostic::is_error) {
            return Ok(());
        }
        let list = self.rustc.harness_folder()?.join(denied_lints(self.job.settings.edition));
        let denied = std::fs::read_to_string(list)?;
        let mut denied: BTreeSet<_> = denied.lines().collect();
        for lowered in found.iter().filter(|warning| warning.shows_lint_attribute()) {
            denied.remove(lowered.code());
        }
        for warning in
            found.iter_mut().filter(|it| denied.contains(it.code()) && it.is_only_about(self.job.source))
        {
            warning.make_error();
        }
        Ok(())
    }

    fn explain(
        &mut self,
        linked: &Linked,
        calls: &Calls,
        found: &[Diagnostic],
    ) -> Result<BuildError, BuildError> {
        let source = self.job.source;
        let rejected = |messages: Vec<&Diagnostic>| {
            BuildError::Failed(
                BuildFailure::Rejected,
                messages.into_iter().map(|found| found.about_solution(source)).collect(),
            )
        };
        let errors: Vec<_> = found.iter().filter(|found| found.is_error()).collect();
        if self.own(found).filter(|found| found.is_error()).count() == errors.len() {
            return Ok(rejected(self.own(found).collect()));
        }
        if let Some(error) = calls::syntax_error(self.job) {
            return Ok(BuildError::BrokenKata(error));
        }
        if let Some(error) = self.error_in_given_code(linked, &errors)? {
            return Ok(BuildError::BrokenKata(error));
        }
        let alone = self.compile_alone()?;
        if alone.iter().any(|found| found.is_error() && found.has_place() && !linked.is_given(found)) {
            return Ok(rejected(alone.iter().filter(|found| !linked.is_given(found)).collect()));
        }
        if !errors.iter().any(|error| error.has_place()) {
            return Err(ToolError::Internal(format!("rustc failed: {}", errors[0].message)).into());
        }
        let check = errors.iter().find_map(|error| calls.check_at(error.line_in_calls()?));
        let outside_tests = errors.iter().filter(|error| !self.tests.holds(error));
        let mut messages: Vec<_> = outside_tests.map(|error| self.about_kata(calls, error)).collect();
        messages.extend(self.tests.messages(self.job, &errors));
        let missing: BTreeSet<_> = messages.iter().filter_map(|message| message.missing.clone()).collect();
        let missing = missing.into_iter().collect();
        let mismatch = calls::mismatch(self.job, check.map(|index| &self.job.checks[index]), missing);
        let mismatch = first_mismatch(self.job, &messages).unwrap_or(mismatch);
        Ok(BuildError::Failed(BuildFailure::Mismatch(Box::new(mismatch)), messages))
    }

    fn compile_alone(&mut self) -> Result<Vec<Diagnostic>, BuildError> {
        let linked =
            given::link(self.job, false).map_err(|failure| BuildError::Failed(failure, Vec::new()))?;
        self.compiler.scratch.write(diagnostics::FILE, &linked.source)?;
        let mut found = self.compiler.compile(Product::Object)?;
        self.restore_denied_lints(&mut found)?;
        Ok(found)
    }

    fn about_kata(&self, calls: &Calls, error: &Diagnostic) -> CompilerMessage {
        let (line, support_lines) =
            (error.line_in_calls(), self.job.support.unwrap_or_default().lines().count());
        let blame = match line {
            Some(line) if line <= support_lines => Blame::Support { line },
            _ => line.and_then(|line| calls.check_at(line)).map_or(Blame::Place, Blame::Call),
        };
        let missing = first_quoted(&error.message).filter(|_| NOT_FOUND.contains(&error.code()));
        let missing =
            missing.map(|name| name.trim_start_matches("super::").trim_start_matches("crate::").to_owned());
        CompilerMessage { blame, missing, ..calls.with_field(line, error.about_call()) }
    }

    /// One that it has with no solution around it. Given code that builds on the solution may fail for a slip
    /// of the learner's, so only the reference can show that it is broken.
    fn error_in_given_code(
        &mut self,
        linked: &Linked,
        errors: &[&Diagnostic],
    ) -> Result<Option<String>, BuildError> {
        let described = |error: &Diagnostic| {
            let (file, line) =
                linked.files.iter().find_map(|file| Some((file, error.line_in(&file.path)?)))?;
            Some(format!("{GIVEN_FOLDER}/{}, line {line}: {}", file.path, error.message))
        };
        if !errors.iter().any(|error| described(error).is_some())
            || given::builds_on_solution(self.job, linked)
        {
            return Ok(None);
        }
        let modules: BTreeSet<_> =
            linked.files.iter().map(|file| format!("pub mod {};", file.module(self.job.language))).collect();
        self.compiler.scratch.write(diagnostics::FILE, String::from_iter(modules))?;
        Ok(self
            .compiler
            .compile(Product::Object)?
            .iter()
            .filter(|found| found.is_error())
            .find_map(described))
    }

    fn link_fully(&mut self) -> Result<(), BuildError> {
        let found = self.compiler.compile(Product::Library)?;
        let Some(error) = found.iter().find(|found| found.is_error()) else { return Ok(()) };
        // Only a declaration of foreign code can make the link the solution's fault.
        if self.job.source.texts().any(|text| syntax::Syntax::of(text).mentions("extern")) {
            let reason = "The file declares foreign code that cannot be linked.".to_owned();
            let help = "remove the `extern` block".to_owned();
            return Err(BuildError::Failed(BuildFailure::Refused { reason, help }, Vec::new()));
        }
        Err(ToolError::Internal(error.about_solution(self.job.source).text).into())
    }
}
