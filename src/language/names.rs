//! Decides whose a name is, when both the solution and the prelude may define it.

use std::collections::BTreeSet;

pub type Names = BTreeSet<String>;

/// The names that the calls must take from the solution.
///
/// A model says so by defining them. Without one, a call that names nothing else of the
/// solution's must mean the solution's, or it would not be testing the solution at all.
pub fn claimed(
    model: Option<Names>,
    calls: &[Names],
    solution: impl FnOnce() -> Names,
    is_prelude: impl Fn(&str) -> bool,
) -> Names {
    model.unwrap_or_else(|| {
        let solution = solution();
        let claims = calls.iter().flat_map(|mentions| {
            let named: Vec<_> = mentions.intersection(&solution).collect();
            let only_prelude = named.iter().all(|name| is_prelude(name));
            named.into_iter().filter(|name| only_prelude || !is_prelude(name)).collect::<Vec<_>>()
        });
        claims.cloned().collect()
    })
}

/// The signatures of the names that a call mentions, or all of them if it reaches them indirectly.
pub fn relevant_signatures(
    signatures: Vec<(String, String)>,
    mentions: &Names,
    missing: &[String],
    defined: &Names,
) -> Vec<String> {
    // A starter may leave a name out on purpose, or give it no signature.
    let mut known = signatures.iter().map(|(name, _)| name).chain(missing).chain(defined);
    let is_direct = known.any(|name| mentions.contains(name.trim_matches(['(', ')'])));
    let relevant = signatures.into_iter().filter(|(name, _)| !is_direct || mentions.contains(name));
    relevant.map(|(_, signature)| signature).collect()
}

/// The names that a compiler's message quotes.
pub fn first_quoted(message: &str) -> Option<&str> {
    message.split_once(['`', '‘'])?.1.split(['`', '’']).next()
}

/// Everything in a compiler's message that could be a name or an operator, in either language.
pub fn words(message: &str) -> Names {
    let is_letter = |c: char| c.is_alphanumeric() || c == '_';
    let is_symbol = |c: char| !is_letter(c) && !c.is_whitespace() && !"()[]{},;`'\"‘’".contains(c);
    let primed = message.split(|c| !is_letter(c) && c != '\'');
    let all = message.split(|c| !is_letter(c)).chain(primed).chain(message.split(|c| !is_symbol(c)));
    all.filter(|word| !word.is_empty()).map(str::to_owned).collect()
}
