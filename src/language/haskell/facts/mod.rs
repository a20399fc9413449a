//! Facts for the rules, from Haskell source.

mod code_lines;
mod fixed_points;
mod fixity;
mod imports;
mod instances;
mod library;
pub mod reexports;
mod roots;
mod scope;
mod top_level_names;
mod walk;

use super::syntax::{self, Syntax, lexer};
use crate::rules::Rule;
use crate::rules::facts::{Facts, Import, Subject, Unanalysable};
pub use imports::is_prelude;
pub use top_level_names::defined_among;

/// Has GHC write its desugared code before any optimisation, with source notes and without types.
pub const DUMP_FLAGS: &[&str] = &[
    "-g1",
    "-ddump-ds-preopt",
    "-dsuppress-coercions",
    "-dsuppress-idinfo",
    "-dsuppress-type-applications",
    "-dsuppress-type-signatures",
];

/// Whether judging needs what GHC writes under [`DUMP_FLAGS`]. The source need not compile.
pub fn wants_dump(source: &str, rules: &[Rule], needs_reach: bool) -> bool {
    let declares_methods =
        || lexer::lex(source).tokens.iter().any(|token| matches!(token.text, "instance" | "class"));
    (needs_reach || rules.iter().any(depends_on_instances)) && declares_methods()
}

fn depends_on_instances(rule: &Rule) -> bool {
    matches!(
        rule,
        Rule::NoRecursion
            | Rule::UsesRecursion
            | Rule::TailRecursionOnly
            | Rule::UsesListComprehension
            | Rule::UsesDoNotation
            | Rule::UsesPatternMatching
            | Rule::Forbid(_)
            | Rule::Uses(_)
    )
}

pub fn is_too_deep(source: &str) -> bool {
    const DEEPEST_BRACKETS: usize = 1000;
    syntax::bracket_depth(&lexer::lex(source).tokens) > DEEPEST_BRACKETS
}

pub fn extract(subject: &Subject) -> Result<Facts, Unanalysable> {
    let syntax = Syntax::parse(subject.source.root())?;
    let mut module = walk::walk(&syntax);
    match subject.compiler_dump {
        _ if module.methods.is_empty() => {}
        Some(dump) => instances::resolve(dump, &syntax, &mut module)?,
        None => instances::guess(&syntax, &mut module),
    }
    let is_given = |import: &Import| import.paths.iter().any(|path| subject.given.contains(path));
    module.facts.imports.retain(|import| !is_given(import));
    module.facts.imported_uses.retain(|(_, import)| !is_given(import));
    roots::mark(subject, &syntax, &mut module)?;
    Ok(Facts { code_lines: code_lines::of(&syntax), ..module.facts })
}
