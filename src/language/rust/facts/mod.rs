//! Facts for the rules, from Rust source.

mod expand;
mod files;
mod items;
mod library;
mod methods;
mod scopes;
mod tokens;
mod walk;

use self::files::Files;
use super::syntax::Syntax;
use crate::language::names::Names;
use crate::rules::Rule;
use crate::rules::facts::{Facts, Subject, Unanalysable};
use crate::source::Source;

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
pub fn wants_dump(source: &Source, rules: &[Rule], needs_reach: bool) -> bool {
    let names: Vec<_> = rules.iter().flat_map(Rule::library_names).collect();
    if names.iter().any(|name| name.is_qualified()) {
        return true;
    }
    let Some(words) = words_if_methods_are_declared(source) else { return false };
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

/// The words that may name a method of the learner's, unless there is no `impl` block or trait.
fn words_if_methods_are_declared(source: &Source) -> Option<Names> {
    let (mut declares_methods, mut words) = (false, Names::new());
    for syntax in source.texts().map(Syntax::of) {
        for (at, token) in syntax.tokens.iter().enumerate() {
            let previous = at.checked_sub(1).map_or("", |before| syntax.tokens[before].text);
            let starts_a_type = matches!(previous, ":" | "<" | "->" | "&" | "," | "mut");
            declares_methods |= token.text == "trait" || (token.text == "impl" && !starts_a_type);
            if previous == "fn" {
                words.insert(token.text.trim_start_matches("r#").to_owned());
            }
        }
        if syntax.mentions("macro_rules") {
            words.extend(syntax.mentioned());
        }
    }
    declares_methods.then_some(words)
}

pub fn extract(subject: &Subject) -> Result<Facts, Unanalysable> {
    let files = Files::of(subject.source)?;
    let mut facts = of_files(&files, subject).map_err(|failure| files.located(failure))?;
    facts.positions_mut().into_iter().for_each(|position| files.locate(position));
    Ok(facts)
}

fn of_files(files: &Files, subject: &Subject) -> Result<Facts, Unanalysable> {
    let program = expand::expand(files, subject)?;
    let items = items::collect(&program);
    let mut walked = walk::walk(&program, items)?;
    methods::resolve(subject, files, &mut walked)?;
    let code_lines = tokens::code_lines(files.streams.iter().cloned().collect(), &program.uncounted);
    Ok(Facts { code_lines, ..walked.into_facts() })
}
