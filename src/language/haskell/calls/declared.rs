//! Writes the code that builds and reads the solution's own types.
//!
//! Each declared type gets an empty type as its shape, so the harness's classes can reach it.

use std::fmt::Write;

use super::definitions;
use super::spelling::{Style, spell};
use crate::language::Job;
use crate::language::declared::{self, Lines};
use crate::language::haskell::syntax::Syntax;
use crate::language_id::Language;
use crate::value::definition::{Definition, Definitions, Fit, Pair};
use crate::value::{Declared, Type};

/// A type of the libraries that exercises use as their own.
const ROSE_TREE: [&str; 2] = ["Data.Tree", "data Tree a = Node {rootLabel :: a, subForest :: [Tree a]}"];

pub type OwnTypes = declared::OwnTypes<String>;

/// Those of the solution, and then of the code around it.
pub fn definitions(job: &Job, module_of_calls: &str) -> Definitions<String> {
    let mut found = Definitions::default();
    definitions::read(job.source.root(), "Solution.", &mut found);
    for module in job.source.modules() {
        definitions::read(
            &module.text,
            &format!("{}.", Syntax::of(&module.text).header().module),
            &mut found,
        );
    }
    for file in declared::given(job) {
        definitions::read(&file.text, &format!("{}.", file.module(job.language)), &mut found);
    }
    definitions::read(job.support.unwrap_or_default(), &format!("{module_of_calls}."), &mut found);
    let [module, definition] = ROSE_TREE;
    if job.code().any(|code| names_module(code, module)) {
        definitions::read(definition, &format!("{module}."), &mut found);
    }
    found
}

/// Or one below it.
fn names_module(code: &str, module: &str) -> bool {
    Syntax::of(code).tokens.iter().any(|token| token.text.starts_with(module))
}

pub fn find(job: &Job, module_of_calls: &str) -> OwnTypes {
    // A library may define it.
    let assume = |declared: &Declared| {
        let is_named =
            job.code().any(|code| Syntax::of(code).tokens.iter().any(|token| token.name == declared.name()));
        is_named.then(|| Definition::assumed(declared, String::new(), str::to_owned))
    };
    OwnTypes::find(job, || definitions(job, module_of_calls), assume)
}

/// What the module of calls needs before its header, among its imports, and among its declarations.
pub fn preamble(job: &Job, own: &OwnTypes) -> [String; 3] {
    let [mut pragmas, mut imports, mut declarations] = [const { String::new() }; 3];
    let checks = || job.calls().map(|(_, check, _)| check);
    if checks().any(|check| own.misfit(check).is_some()) {
        pragmas += "{-# LANGUAGE DataKinds #-}\n";
    }
    for fit in &own.fits {
        pragmas += "{-# LANGUAGE UndecidableInstances #-}\n";
        let home = fit.definition.home.strip_suffix('.');
        if let Some(module) = home.filter(|module| !["Solution", super::MODULE].contains(module)) {
            let _ = writeln!(imports, "import qualified {module}");
        }
        let _ = writeln!(declarations, "data Grader'{}", fit.declared.name());
    }
    // The harness itself knows nothing of `Text`, since loading its package would slow every kata.
    let uses_text = job
        .code()
        .chain(job.given.iter().map(|file| &*file.text))
        .any(|code| names_module(code, "Data.Text"))
        || checks().any(|check| check.param_tuple().contains(&|kind| *kind == Type::Text));
    for (module, alias) in
        [("Data.Text", "GraderText"), ("Data.Text.Lazy", "GraderLazy")].iter().filter(|_| uses_text)
    {
        let _ = writeln!(imports, "import qualified {module} as {alias}");
        let overlapping = |class| {
            format!(
                "instance {{-# INCOHERENT #-}} Grader.Harness.{class} Grader.Harness.String {alias}.Text where"
            )
        };
        let _ = writeln!(
            declarations,
            "instance Grader.Harness.Param {alias}.Text where taken = Grader.Harness.converted {alias}.pack"
        );
        let _ = writeln!(declarations, "{} built = Grader.Harness.taken", overlapping("Built"));
        let _ = writeln!(
            declarations,
            "{} put e t = Grader.Harness.put @Grader.Harness.String e ({alias}.unpack t)",
            overlapping("Shaped")
        );
    }
    [pragmas, imports, declarations]
}

/// The instance is for any type, which must then be this one, so that a wrong type gets a plain error.
fn header(fit: &Fit<String>, class: &str) -> String {
    let Definition { name, home, .. } = &fit.definition;
    let variables: String = (0..fit.arguments.len()).map(|at| format!(" a{at}")).collect();
    let known = fit.arguments.iter().enumerate().filter_map(|(at, kind)| {
        Some(format!(", Grader.Harness.{class} ({}) a{at}", spell(kind.as_ref()?, Style::Shape)))
    });
    let context = format!("Grader.Harness.Same t ({home}{name}{variables}){}", known.collect::<String>());
    format!("instance ({context}) => Grader.Harness.{class} Grader'{} t where", fit.declared.name())
}

/// The constructor, applied to variables that are numbered in the order of the declaration.
fn applied(fit: &Fit<String>, Pair { defined, places, .. }: &Pair) -> String {
    let declared_at = |place| places.iter().position(|other| *other == place);
    let variables: String =
        (0..places.len()).filter_map(declared_at).map(|at| format!(" field'{at}")).collect();
    format!("({}{}{variables})", fit.definition.home, defined.name)
}

/// Each field's number, shape and description.
fn fields(Pair { declared, .. }: &Pair) -> impl DoubleEndedIterator<Item = (usize, String, Option<String>)> {
    let fields = declared.fields.iter().enumerate();
    fields.map(|(at, kind)| (at, spell(kind, Style::Shape), Some(declared.tag.field(at, Language::Haskell))))
}

pub fn built(fit: &Fit<String>) -> Lines {
    let mut lines = vec![(header(fit, "Built"), None), (" built = Grader.Harness.oneOf".to_owned(), None)];
    for (index, pair) in fit.pairs.iter().enumerate() {
        lines.push((if index == 0 { "  [" } else { "  ," }.to_owned(), None));
        lines.extend(
            fields(pair)
                .rev()
                .map(|(_, shape, field)| (format!("  Grader.Harness.field @({shape}) ("), field)),
        );
        let lambdas: String = fields(pair).map(|(at, ..)| format!("\\field'{at} -> ")).collect();
        lines.push((
            format!(
                "  Grader.Harness.made ({lambdas}{}){}",
                applied(fit, pair),
                ")".repeat(pair.places.len())
            ),
            None,
        ));
    }
    lines.push(("  ]".to_owned(), None));
    lines
}

pub fn shaped(fit: &Fit<String>) -> Lines {
    let mut lines = vec![(header(fit, "Shaped"), None)];
    for (index, pair) in fit.pairs.iter().enumerate() {
        lines.push((
            format!(" put emit' {} = Grader.Harness.constructor emit' {index} [", applied(fit, pair)),
            None,
        ));
        lines.extend(fields(pair).map(|(at, shape, field)| {
            (
                format!(
                    "  {} Grader.Harness.put @({shape}) emit' field'{at}",
                    if at == 0 { "" } else { "," }
                ),
                field,
            )
        }));
        lines.push(("  ]".to_owned(), None));
    }
    let home = &fit.definition.home;
    let surplus = fit.surplus().map(|case| (format!("{home}{} {{}}", case.name), case.name.as_str()));
    for (pattern, name) in surplus.chain([("_".to_owned(), "_")]) {
        lines.push((format!(" put emit' {pattern} = Grader.Harness.undeclared emit' \"{name}\""), None));
    }
    lines
}
