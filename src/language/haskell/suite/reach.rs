//! Finds the names through which some of a suite's tests reach the solution.

use std::collections::BTreeSet;

use tree_sitter::Node;

use super::entry::{self, Entry};
use super::{modules, shown};
use crate::course::test_suite::TestSuite;
use crate::language::haskell::Haskell;
use crate::language::haskell::syntax::lexer::Kind as TokenKind;
use crate::language::haskell::syntax::{Syntax, children, field};
use crate::language::names::Names;
use crate::language::needed_by;
use crate::language::{Job, Kind};
use crate::source::Edits;

/// The support code, and a definition that uses each of the solution's names that the job's tests mention.
pub fn as_support(job: &Job, suite: &TestSuite) -> String {
    let own: Names = job.source.texts().flat_map(|text| Syntax::of(text).declared()).collect();
    let mentioned = mentioned_by(suite, &own, |path| job.takes_test(path));
    let asked_for = Syntax::of(job.model.unwrap_or_default()).declared();
    let used = mentioned.iter().filter(|name| own.contains(*name) || asked_for.contains(*name));
    let used: Vec<_> = used.map(|name| format!("({name})")).collect();
    format!("{}\ngrader'tests = [{}]\n", job.support.unwrap_or_default(), used.join(", "))
}

/// What the chosen tests and their helpers mention, and the suite does not define. It errs towards too much.
///
/// The code of another test is known by its label. `of_solution` names what takes a text as data, not as a label.
pub fn mentioned_by(suite: &TestSuite, of_solution: &Names, is_chosen: impl Fn(&str) -> bool) -> Names {
    let listed = suite.listed.get().map_or(&[][..], Vec::as_slice);
    let (chosen, others): (Vec<_>, Vec<_>) = listed.iter().partition(|test| is_chosen(&test.path));
    let mut foreign: BTreeSet<_> = others.iter().flat_map(|test| &test.labels).collect();
    foreign.retain(|label| !chosen.iter().any(|test| test.labels.contains(label)));

    let files = modules::discovered(suite.files.clone());
    let mut names = match entry::find(&files) {
        Ok(Entry::Properties { names, .. }) => {
            names.into_iter().filter(|name| !foreign.contains(name)).collect()
        }
        _ => Names::from(["main".to_owned(), "spec".to_owned()]),
    };
    let texts: Vec<_> = files.iter().map(|file| without_tests(&file.text, &foreign, of_solution)).collect();
    let mut declarations: Vec<_> = texts.iter().map(|text| Syntax::of(text).declarations()).collect();
    declarations.iter_mut().for_each(|all| all.retain(|found| found.kind != Kind::Import));
    let mut known = 0;
    while known < names.len() {
        known = names.len();
        for (text, declarations) in texts.iter().zip(&declarations) {
            needed_by(&Haskell, &mut names, text, declarations);
        }
    }
    let asked_for = Syntax::of(suite.model.as_deref().unwrap_or_default()).declared();
    let defined: Names = texts.iter().flat_map(|text| Syntax::of(text).declared()).collect();
    names.retain(|name| asked_for.contains(name) || !defined.contains(name));
    names
}

/// The text with `()` for each test and group that has one of the labels.
fn without_tests(text: &str, labels: &BTreeSet<&String>, of_solution: &Names) -> String {
    let (syntax, mut edits) = (Syntax::of(text), Edits::default());
    let mut pending = vec![syntax.root()];
    while let Some(node) = pending.pop() {
        let span = syntax.span(node);
        let is_label = |part: &Node| match &syntax.tokens[syntax.span(*part)] {
            [token] if token.kind == TokenKind::String => {
                shown::unquoted(token.text).is_some_and(|label| labels.contains(&label))
            }
            _ => false,
        };
        if labelled_parts(&syntax, node).iter().any(is_label)
            && !of_solution.contains(syntax.tokens[span.start].name)
        {
            edits.overwrite(syntax.tokens[span.start].offset..syntax.tokens[span.end - 1].bytes().end, "()");
        } else {
            pending.extend(children(node));
        }
    }
    edits.apply(text)
}

/// Where the label of a test would stand: `it "a" $ ..`, `"a" ~: ..`, `check f "a"`, `("a", ..)`, `Case { name = "a" }`.
fn labelled_parts<'t>(syntax: &Syntax, node: Node<'t>) -> Vec<Node<'t>> {
    match node.kind() {
        "apply" => {
            let (mut arguments, mut call) = (Vec::new(), Some(node));
            while let Some(inner) = call.filter(|inner| inner.kind() == "apply") {
                arguments.extend(field(inner, "argument"));
                call = field(inner, "function");
            }
            arguments
        }
        "infix" => match (field(node, "left_operand"), field(node, "operator").map(|mark| syntax.name(mark)))
        {
            (Some(left), Some("$")) if left.kind() == "apply" => labelled_parts(syntax, left),
            (Some(left), Some("~:")) => vec![left],
            _ => Vec::new(),
        },
        "tuple" => children(node),
        "record" => children(node).into_iter().filter_map(|update| field(update, "expression")).collect(),
        _ => Vec::new(),
    }
}
