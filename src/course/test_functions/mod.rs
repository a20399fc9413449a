//! A kata's tests.rs, in which each `#[test]` function is a check with one case.

mod attributes;
mod find;
pub mod tokens;

use std::path::Path;
use std::sync::Arc;

pub use find::find_tests;

use self::find::{Found, Test};
use super::{Case, Check, FileDiagnostic, read_optional};
use crate::language_id::Language;
use crate::value::{Type, Value};

pub const TESTS_FILE: &str = "tests.rs";

/// What a build calls the module that holds tests.rs, and the one that runs a test.
pub const TESTS_MODULE: &str = "__grader_tests";
pub const RUNNER_MODULE: &str = "__grader_run";

#[derive(Debug)]
pub struct TestFile {
    pub text: String,
    /// What the tests may call the solution, if the kata's id can be a crate's name.
    pub crate_name: Option<String>,
}

#[derive(Clone, Debug)]
pub struct TestFunction {
    pub file: Arc<TestFile>,
    test: Test,
}

/// None if the folder has no tests.rs.
pub fn checks(id: &str, folder: &Path) -> Result<Vec<Check>, FileDiagnostic> {
    let path = folder.join(TESTS_FILE);
    let Some(text) = read_optional(&path)? else { return Ok(Vec::new()) };
    let Found { tests, .. } = find_tests(&path, &text)?;
    if tests.is_empty() {
        let help = "mark a function with `#[test]`, or remove the file";
        return Err(FileDiagnostic::new(path, "the file has no test that would run", help));
    }
    let file = Arc::new(TestFile { text, crate_name: crate_name(id) });
    Ok(tests.into_iter().map(|test| check(TestFunction { file: Arc::clone(&file), test })).collect())
}

pub fn crate_name(id: &str) -> Option<String> {
    let name = id.replace('-', "_");
    let is_free =
        syn::parse_str::<syn::Ident>(&name).is_ok() && !["std", "core", "alloc"].contains(&name.as_str());
    is_free.then_some(name)
}

/// The call returns nothing, or else how the test failed: a line, a message, and an assertion's two sides.
fn check(function: TestFunction) -> Check {
    let Test { name, should_panic, .. } = &function.test;
    let optional = |fields| Type::Option(Box::new(Type::Tuple(fields)));
    let failure = optional(vec![Type::Int, Type::String, optional(vec![Type::String, Type::String])]);
    let test = format!("crate::{TESTS_MODULE}::{name}");
    let (call, returns, expected) = match should_panic {
        None => (format!("crate::{RUNNER_MODULE}::run({test})"), failure, vec![Value::None]),
        Some(_) => (format!("{test}()"), Type::Tuple(Vec::new()), Vec::new()),
    };
    let case = Case { name: Some(name.clone()), expected, panics: should_panic.clone(), ..Case::default() };
    Check {
        name: name.clone(),
        params: Vec::new(),
        returns: Some(returns),
        calls: [(Language::Rust, call)].into(),
        cases: vec![case],
        test: Some(function),
        ..Check::default()
    }
}

impl TestFunction {
    /// The test's statements, up to the one that holds the line, if any does.
    pub fn code(&self, line: Option<usize>) -> String {
        let text = &self.file.text;
        let statements = &self.test.statements;
        let line_of = |byte: usize| text[..byte].matches('\n').count() + 1;
        let holder = line.and_then(|line| {
            statements.iter().rfind(|one| (line_of(one.start)..=line_of(one.end)).contains(&line))
        });
        let (Some(first), Some(last)) = (statements.first(), holder.or(statements.last())) else {
            return String::new();
        };
        let margin = text[..first.start].chars().rev().take_while(|c| matches!(c, ' ' | '\t')).count();
        let code = textwrap::dedent(text.get(first.start - margin..last.end).unwrap_or_default());
        let elsewhere = line.filter(|_| holder.is_none()).and_then(|line| {
            Some(format!("\n// {TESTS_FILE}:{line}\n{}", text.lines().nth(line.checked_sub(1)?)?.trim()))
        });
        code.trim_end().to_owned() + &elsewhere.unwrap_or_default()
    }
}
