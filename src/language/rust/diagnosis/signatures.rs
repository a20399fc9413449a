//! A Rust solution whose names or signatures are not the kata's.

use super::code::Code;
use crate::language::diagnosis::Candidate;
use crate::language::diagnosis::misfit::{changed_signature, is_same_code, misnamed};
use crate::language::rust::syntax::Syntax;
use crate::language::{Job, Mismatch};

pub fn misfit(job: &Job, code: &Code, mismatch: &Mismatch) -> Vec<Candidate> {
    let context = code.context;
    let defined: Vec<_> = code.of_kind("function_item").map(|it| code.field_text(it, "name")).collect();
    let mut found = misnamed(job, context, mismatch, &defined);
    let own = Syntax::of(context.text).signatures();
    for (name, needed) in Syntax::of(job.model.unwrap_or_default()).signatures() {
        let is_called = mismatch.missing.is_empty() && mismatch.signatures.contains(&needed);
        let namesakes: Vec<_> = own.iter().filter(|(other, _)| *other == name).collect();
        if let ([(_, written)], Some(function)) = (&namesakes[..], code.function_named(&name))
            && is_called
            && !is_same_code(written, &needed)
        {
            found.push(changed_signature(context.line_at(function.start_byte()), written, &needed));
        }
    }
    found
}
