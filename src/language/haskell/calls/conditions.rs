//! The code around a `requires` or an `accepts`, which has no solution to take its types from.

use super::{MODULE, declared, spelling};
use crate::language::declared::undefined;
use crate::language::haskell::facts::is_prelude;
use crate::language::haskell::syntax::Syntax;
use crate::language::names::Names;
use crate::language::{Job, Standalone};
use crate::source::Source;
use crate::value::{Declared, Type};

pub fn ruling(condition: &str) -> String {
    format!("Grader.Harness.ruling (\n{condition}\n)")
}

/// With derived instances, and then without, since the support code may define them.
pub fn standalone(job: &Job) -> Vec<Standalone> {
    let types = undefined(job, declared::definitions(job, MODULE));
    let with = |deriving: &str| {
        let definition = |declared| format!("{}{deriving}\n", spelling::definition(declared));
        let source = imports_for(job, &types) + &types.iter().map(definition).collect::<String>();
        Standalone { source: Source::single(source), support: Some(support_with_given(job)) }
    };
    if types.is_empty() { vec![with("")] } else { vec![with(" deriving (Eq, Ord, Show)"), with("")] }
}

fn imports_for(job: &Job, types: &[Declared]) -> String {
    let fields = Type::Tuple(types.iter().flat_map(Declared::field_types).collect());
    let mut imports = String::new();
    if !types.is_empty() {
        imports += "import Data.Map (Map)\nimport Data.Set (Set)\n";
    }
    if fields.contains(&|kind| *kind == Type::Text) {
        imports += "import Data.Text (Text)\n";
    }
    let names = fields.declared().into_iter().filter(|inner| !types.contains(inner));
    imports + &given_imports(job, names.map(|inner| inner.name().to_owned()).collect())
}

/// The support code, with imports of the given modules that the conditions take names from.
fn support_with_given(job: &Job) -> String {
    let mut support = job.support.unwrap_or_default().to_owned();
    let syntax = Syntax::of(&support);
    let mut names = &job.mentioned_by_kata() - &syntax.declared();
    let params = || job.calls().flat_map(|(_, check, _)| &check.params);
    names.retain(|name| !is_prelude(name) && params().all(|param| param.name != *name));
    let (end, imports) = (syntax.header().whole.end, given_imports(job, names));
    if !imports.is_empty() {
        support.insert_str(end, &format!("\n{imports}"));
    }
    support
}

fn given_imports(job: &Job, names: Names) -> String {
    let defining = job.given.iter().filter(|file| !Syntax::of(&file.text).declared().is_disjoint(&names));
    defining.map(|file| format!("import {}\n", file.module(job.language))).collect()
}
