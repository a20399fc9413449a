//! Prepares a solution to be the parent of a suite's unit tests. Every line stays where it is.

use crate::course::test_suite::TestSuite;
use crate::language::rust::syntax::{Syntax, Token, modules};
use crate::language::{Declaration, Kind};
use crate::source::{Edits, FileId, Source};

/// Its own tests are no cases, and need not compile.
pub fn without_own_tests(source: &Source, suite: &TestSuite) -> Source {
    let mut copy = source.clone();
    for (file, text) in source.files() {
        let (syntax, mut edits) = (Syntax::of(text), Edits::default());
        for found in syntax.declarations().iter().filter(|found| is_own_test(&syntax, found, suite)) {
            edits.blank(found.bytes.clone());
        }
        copy = copy.with_text(file, edits.apply(text));
    }
    copy
}

/// With a condition that the rules cannot decide in place of `test`, so that they judge the code of both builds.
pub fn with_both_builds(source: &Source, suite: &TestSuite) -> Source {
    let mut copy = without_own_tests(source, suite);
    for (file, text) in copy.clone().files() {
        let mut edits = Edits::default();
        test_conditions(&Syntax::of(text).tokens).for_each(|word| edits.overwrite(word.bytes(), "a=\"\""));
        copy = copy.with_text(file, edits.apply(text));
    }
    copy
}

/// Whether `cfg(test)` changes more of the solution than its own tests.
pub fn depends_on_test_build(source: &Source, suite: &TestSuite) -> bool {
    let has_condition = |source: &Source| {
        source.texts().any(|text| test_conditions(&Syntax::of(text).tokens).next().is_some())
    };
    has_condition(source) && has_condition(&without_own_tests(source, suite))
}

/// Each `test` in a `cfg` or a `cfg_attr`.
fn test_conditions<'t, 'a>(tokens: &'t [Token<'a>]) -> impl Iterator<Item = &'t Token<'a>> {
    let starts = (0..tokens.len()).filter(|at| matches!(tokens[*at].text, "cfg" | "cfg_attr"));
    let words =
        starts.flat_map(|at| tokens[at..].iter().take_while(|token| !matches!(token.text, "]" | ";" | "{")));
    words.filter(|token| token.text == "test")
}

/// A `#[test]` function, or a module under `#[cfg(test)]` that the suite has no use for.
fn is_own_test(syntax: &Syntax, found: &Declaration, suite: &TestSuite) -> bool {
    let Some(name) = &found.name else { return false };
    let head = syntax.tokens_in(&(found.bytes.start..name.start));
    let has = |texts: &[&str]| {
        head.windows(texts.len()).any(|run| run.iter().map(|token| token.text).eq(texts.iter().copied()))
    };
    let name = &syntax.text[name.clone()];
    let is_used =
        || !matches!(name, "test" | "tests") && suite.texts().any(|text| Syntax::of(text).mentions(name));
    match found.kind {
        Kind::Function => has(&["test", "]"]),
        Kind::Module => has(&["cfg", "(", "test", ")"]) && !is_used(),
        _ => false,
    }
}

/// With the declaration at the end of one of its modules. `None` if it has no such module.
pub fn with_child(source: &Source, path: &[String], declaration: &str) -> Option<Source> {
    let (mut file, mut parent) = (FileId::ROOT, None);
    let mut end = source.root().len();
    for step in path {
        let syntax = Syntax::of(source.text(file));
        let declarations = syntax.declarations();
        let is_it = |found: &Declaration| {
            found.kind == Kind::Module && found.parent == parent && found.type_names.contains(step)
        };
        let index = declarations.iter().position(is_it)?;
        let requests = modules::requests(syntax.text, source.module(file).map(|module| module.name.as_str()));
        match requests.iter().find(|(name, _)| Some(name) == declarations[index].name.as_ref()) {
            Some((_, request)) => {
                file = request.candidates.iter().find_map(|name| source.find_module(name))?;
                (parent, end) = (None, source.text(file).len());
            }
            None => (parent, end) = (Some(index), declarations[index].bytes.end - 1),
        }
    }
    let mut edits = Edits::default();
    // At the end of a file, a comment may still be open.
    let line_end = if parent.is_none() { "\n" } else { "" };
    edits.insert(end, format!("{line_end}const _: () = (); {declaration}"));
    Some(source.with_text(file, edits.apply(source.text(file))))
}
