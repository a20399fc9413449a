//! Facts for the rules, from Rust source.

mod expand;
mod items;
mod library;
mod methods;
mod scopes;
mod tokens;
mod walk;

use crate::rules::Rule;
use crate::rules::facts::{Facts, Subject, Unanalysable};

/// The `--emit` kind whose file is [`Subject::compiler_dump`]. Unlike MIR, it says where each
/// call stands and what the library calls back.
pub const DUMP_EMIT: &str = "llvm-ir";

/// Keeps unused functions, inlines nothing, and gives each call a position and a typed name.
pub const DUMP_FLAGS: &[&str] = &[
    "-Cdebuginfo=line-tables-only",
    "-Clink-dead-code",
    "-Cno-prepopulate-passes",
    "-Csymbol-mangling-version=v0",
];

/// Whether types could change what the rules find, or what the calls reach. The source need not compile.
pub fn wants_dump(source: &str, rules: &[Rule], needs_reach: bool) -> bool {
    let names: Vec<_> = rules.iter().flat_map(Rule::library_names).collect();
    if names.iter().any(|name| name.is_qualified()) {
        return true;
    }
    let Some(words) = tokens::words_if_methods_are_declared(source) else { return false };
    let may_define = |name: &str| words.contains(library::operator_method(name).unwrap_or(name));
    needs_reach
        || rules.iter().any(|rule| match rule {
            Rule::NoRecursion | Rule::UsesRecursion | Rule::TailRecursionOnly => true,
            Rule::UsesPatternMatching | Rule::Uses(_) => true,
            Rule::Forbid(names) => names.iter().any(|name| may_define(name.name())),
            Rule::NoPartialFunctions => library::PARTIAL.into_iter().any(may_define),
            Rule::NoIndexing => library::INDEXING.into_iter().any(may_define),
            _ => false,
        })
}

pub fn is_too_deep(source: &str) -> bool {
    tokens::lex(source).is_ok_and(|tokens| tokens::depth(&tokens) > tokens::DEEPEST)
}

pub fn extract(subject: &Subject) -> Result<Facts, Unanalysable> {
    let tokens = tokens::lex(subject.source.root())?;
    let program = expand::expand(tokens.clone(), subject)?;
    let items = items::collect(&program);
    let mut walked = walk::walk(&program, items)?;
    methods::resolve(subject, &mut walked)?;
    let code_lines = tokens::code_lines(tokens, &program.uncounted);
    Ok(Facts { code_lines, ..walked.into_facts() })
}
