//! Facts for the rules, from Haskell source.

mod code_lines;
mod fixed_points;
mod fixity;
mod imports;
mod instances;
mod library;
mod links;
mod modules;
pub mod reexports;
mod roots;
mod scope;
mod walk;

use self::links::Linker;
use self::modules::{Modules, Namespace};
use self::scope::Meaning;
use self::walk::{Module, Target};
use super::syntax::Syntax;
use super::syntax::lexer::Token;
use crate::rules::Rule;
use crate::rules::facts::{Facts, Reference, Subject, Unanalysable};
use crate::source::Source;
pub use imports::is_prelude;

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
pub fn wants_dump(source: &Source, rules: &[Rule], needs_reach: bool) -> bool {
    let declares_methods = || {
        source.texts().map(Syntax::of).any(|syntax| syntax.mentions("instance") || syntax.mentions("class"))
    };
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

/// Parts the dumps of a solution's files.
pub const DUMP_SEPARATOR: &str = "\0";

pub fn extract(subject: &Subject) -> Result<Facts, Unanalysable> {
    let syntaxes = subject.source.files().map(|(file, _)| Syntax::of_file(subject.source, file).readable());
    let syntaxes = syntaxes.collect::<Result<Vec<_>, _>>()?;
    let modules = Modules::of(&syntaxes);
    let linker = Linker { syntaxes: &syntaxes, modules: &modules };
    let kata_code = roots::kata_code(subject);
    let called = roots::outside_names(&kata_code)?;
    let mut dumps = subject.compiler_dump.map(|dumps| dumps.split(DUMP_SEPARATOR));
    let mut walked = Vec::new();
    for ((file, _), syntax) in subject.source.files().zip(&syntaxes) {
        let mut module = walk::walk(syntax, &|used| modules.imported(file, used, Namespace::Values));
        roots::mark(&called, &linker, file, &mut module);
        match dumps.as_mut().and_then(Iterator::next) {
            _ if module.methods.is_empty() => {}
            Some(dump) => instances::resolve(dump, syntax, &mut module)?,
            None => instances::guess(syntax, &mut module),
        }
        let is_allowed = |path: &String| subject.given.contains(path) || modules.named(path).is_some();
        module.facts.imports.retain(|import| !import.paths.iter().any(is_allowed));
        for (_, import) in &mut module.facts.imported_uses {
            import.paths.retain(|path| modules.named(path).is_none());
        }
        module
            .facts
            .imported_uses
            .retain(|(_, import)| !import.paths.is_empty() && !import.paths.iter().any(is_allowed));
        let links = linker.links_in(file, &mut module);
        module.facts.links.extend(links);
        module.facts.code_lines = code_lines::of(syntax);
        walked.push(module);
    }
    Ok(joined(&syntaxes, walked))
}

/// Adds the references from each module to the others.
fn joined(syntaxes: &[Syntax], mut walked: Vec<Module>) -> Facts {
    let (mut facts, mut firsts) = (Facts::default(), Vec::new());
    for module in &mut walked {
        firsts.push(facts.definitions.len());
        facts.append(std::mem::take(&mut module.facts));
    }
    for (file, module) in walked.iter().enumerate().filter(|_| walked.len() > 1) {
        for (token, mention) in module.mentions.iter().filter(|(_, mention)| mention.target != Target::Own) {
            let Token { name, position, .. } = syntaxes[file].tokens[*token];
            let (from, tail_call) = (firsts[file] + mention.within, mention.tail_call);
            let mut refer =
                |to, certain| facts.references.push(Reference { from, to, position, tail_call, certain });
            if let Target::Imported(home) = mention.target
                && let Some(Meaning::Definition(to)) =
                    walked[home.0].top_level.outermost(name).map(|it| it.meaning)
            {
                refer(firsts[home.0] + to, true);
                continue;
            }
            // The compiler's view of one module does not show which of another's methods is meant.
            for (other, first) in
                walked.iter().zip(&firsts).filter(|(other, _)| !std::ptr::eq(*other, module))
            {
                let namesakes = other.methods.iter().map(|method| first + method.definition);
                namesakes.filter(|to| facts.definitions[*to].name == name).for_each(|to| refer(to, false));
            }
        }
    }
    facts
}
