//! A solution that compiles by itself, under a name or a signature that the kata does not call.

use super::candidate::{Candidate, line_at};
use crate::language::outcome::Mismatch;

/// Whether one could be a slip for the other.
pub fn is_alike(a: &str, b: &str) -> bool {
    let [plain_a, plain_b] = [a, b].map(|name| name.to_lowercase().replace('_', ""));
    a != b && strsim::damerau_levenshtein(&plain_a, &plain_b) <= if a.len().min(b.len()) < 5 { 1 } else { 2 }
}

pub fn is_same_code(a: &str, b: &str) -> bool {
    a.split_whitespace().flat_map(str::chars).eq(b.split_whitespace().flat_map(str::chars))
}

/// `defined` is what the solution defines at its top level.
pub fn misnamed<'a>(
    source: &str,
    mismatch: &Mismatch,
    mut defined: impl Iterator<Item = &'a str>,
) -> Option<Candidate> {
    let needed = mismatch.missing.first()?;
    let slip = defined.find(|name| is_alike(name, needed))?;
    Some(Candidate::new(
        "misnamed-function",
        source.find(slip).map(|at| line_at(source, at)),
        &[slip, needed],
    ))
}

/// The first of `own` signatures that differs from the one which the kata gives to the same name.
pub fn changed_signature(
    source: &str,
    mismatch: &Mismatch,
    own: &[(String, String)],
    given: &[(String, String)],
) -> Option<Candidate> {
    let mut called = given
        .iter()
        .filter(|(_, signature)| mismatch.missing.is_empty() && mismatch.signatures.contains(signature));
    called.find_map(|(name, needed)| {
        let mut namesakes = own.iter().filter(|(other, _)| other == name);
        let (_, written) = namesakes
            .next()
            .filter(|(_, written)| !is_same_code(written, needed) && namesakes.count() == 0)?;
        let line = source.find(written.lines().next()?).map(|at| line_at(source, at));
        let [written, needed] =
            [written, needed].map(|code| code.split_whitespace().collect::<Vec<_>>().join(" "));
        Some(Candidate::new("changed-signature", line, &[&written, &needed]))
    })
}
