//! Puts many mutants into one source, since a build takes far longer than their cases.

use std::fmt::Write;

use crate::course::{Check, Param};
use crate::language::mutation::{Combined, Mutation};
use crate::language_id::Language;
use crate::value::Type;

const PARAM: &str = "grader_mutant";

/// Each function begins with its changed bodies, of which the chosen one runs. The mutations come in the
/// order of the source, and must all have a body.
pub fn combine(source: &str, mutations: &[&Mutation], checks: &[Check]) -> Option<Combined> {
    let (mut text, mut lines, mut copied) = (String::new(), Vec::new(), 0);
    for group in mutations.chunk_by(|a, b| a.body == b.body) {
        let body = group[0].body.clone()?;
        text += source.get(copied..body.start)?;
        text += "{\n";
        for mutation in group {
            let (index, first) = (lines.len(), text.lines().count() + 1);
            let changed = mutation.apply_within(source, body.clone());
            let _ = writeln!(text, "if grader_harness::chosen_copy() == {index} {{ return {changed}; }}");
            lines.push(first..=text.lines().count());
        }
        let _ = write!(text, "{} }}", &source[body.clone()]);
        copied = body.end;
    }
    text += &source[copied..];
    Some(Combined { source: text, checks: checks.iter().cloned().map(choosing).collect(), lines })
}

fn choosing(mut check: Check) -> Check {
    check.params.insert(0, Param { name: PARAM.to_owned(), kind: Type::Int });
    if let Some(call) = check.calls.get_mut(&Language::Rust) {
        *call = format!("grader_harness::choose_copy({PARAM});\n{call}");
    }
    check
}
