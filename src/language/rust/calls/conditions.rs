//! The code around a `requires` or an `accepts`, which has no solution to take its types from.

use super::{declared, spelling};
use crate::language::declared::undefined;
use crate::language::rust::syntax::Syntax;
use crate::language::{Job, Standalone};
use crate::source::Source;
use crate::value::{Declared, Type};

pub fn ruling(condition: &str) -> String {
    format!("::grader_harness::Ruling::ruling({{\n{condition}\n}})")
}

/// With derived traits, and then without, since the support code may implement them.
pub fn standalone(job: &Job) -> Vec<Standalone> {
    let types = undefined(job, declared::definitions(job));
    let with = |attribute: fn(&Declared) -> &'static str| {
        let definition = |declared| format!("{} {}\n", attribute(declared), spelling::definition(declared));
        let source = imports(job) + &types.iter().map(definition).collect::<String>();
        Standalone { source: Source::single(source), support: job.support.map(str::to_owned) }
    };
    if types.is_empty() { vec![with(derives)] } else { vec![with(derives), with(|_| "")] }
}

/// The calls see all that the source imports.
fn imports(job: &Job) -> String {
    let mentioned = job.mentioned_by_kata();
    let mut imports = "use std::collections::{BTreeMap, BTreeSet};\n".to_owned();
    for file in job.given.iter().filter(|file| !Syntax::of(&file.text).declared().is_disjoint(&mentioned)) {
        imports += &format!("use crate::{}::*;\n", file.module(job.language));
    }
    imports
}

fn derives(declared: &Declared) -> &'static str {
    match Type::Declared(declared.clone()).contains(&|kind| *kind == Type::Float) {
        true => "#[derive(Clone, Debug, PartialEq, PartialOrd)]",
        false => "#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]",
    }
}
