//! Tells the stages of an iterator in a chain of method calls, by the names of those methods.

use syn::{Expr, ExprMethodCall};

use super::range;
use crate::language::trace::{Site, SiteKind};

/// They give an iterator, whatever they are called on.
const SOURCES: &[&str] = &[
    "bytes",
    "char_indices",
    "chars",
    "chunks",
    "chunks_exact",
    "drain",
    "into_iter",
    "into_keys",
    "into_values",
    "iter",
    "iter_mut",
    "keys",
    "lines",
    "split",
    "split_whitespace",
    "values",
    "values_mut",
    "windows",
];
/// Only an iterator has them, and they give another.
const ADAPTERS: &[&str] = &[
    "chain",
    "cycle",
    "enumerate",
    "filter_map",
    "flat_map",
    "map_while",
    "rev",
    "scan",
    "skip",
    "skip_while",
    "step_by",
    "take_while",
];
/// They do the same for an iterator, but an `Option` has them too.
const SHARED_ADAPTERS: &[&str] = &["cloned", "copied", "filter", "flatten", "map", "take", "zip"];
/// Only an iterator has them, and they use it up.
const CONSUMERS: &[&str] = &[
    "all",
    "any",
    "collect",
    "count",
    "find_map",
    "fold",
    "for_each",
    "max_by_key",
    "min_by_key",
    "partition",
    "position",
    "product",
    "reduce",
    "sum",
    "try_fold",
    "unzip",
];

pub struct Stage {
    pub site: Site,
    /// The byte after its last.
    pub end: usize,
}

fn is_among(call: &ExprMethodCall, names: &[&str]) -> bool {
    names.iter().any(|name| call.method == name)
}

/// What a chain starts from, and its calls in order.
pub fn links(chain: &Expr) -> (&Expr, Vec<&ExprMethodCall>) {
    let (mut first, mut calls) = (chain, Vec::new());
    while let Expr::MethodCall(call) = first {
        calls.push(call);
        first = &call.receiver;
    }
    calls.reverse();
    (first, calls)
}

/// For what the chain starts from, and then for each call, whether it surely gives an iterator.
fn iterators(first: &Expr, calls: &[&ExprMethodCall]) -> Vec<bool> {
    let mut found = vec![matches!(first, Expr::Paren(inner) if matches!(*inner.expr, Expr::Range(_)))];
    for (before, call) in calls.iter().enumerate() {
        let goes_on = found[before] && (is_among(call, SHARED_ADAPTERS) || call.method == "peekable");
        found.push(goes_on || is_among(call, SOURCES) || is_among(call, ADAPTERS));
    }
    // What a method is called on tells about the links before it.
    for (before, call) in calls.iter().enumerate().rev() {
        let passes_on = found[before + 1] && is_among(call, SHARED_ADAPTERS);
        found[before] |= passes_on || is_among(call, ADAPTERS) || is_among(call, CONSUMERS);
    }
    found
}

pub fn is_iterator(value: &Expr) -> bool {
    let (first, calls) = links(value);
    iterators(first, &calls).pop() == Some(true)
}

/// A source counts only before an adapter or a consumer, for any other use may need its own type.
pub fn stages(source: &str, chain: &Expr) -> Vec<Stage> {
    let (first, calls) = links(chain);
    let is_adapter = |call: &ExprMethodCall| is_among(call, ADAPTERS) || is_among(call, SHARED_ADAPTERS);
    let mut stages = Vec::new();
    for (link, is_iterator) in iterators(first, &calls).into_iter().enumerate() {
        let own = link.checked_sub(1).map(|index| calls[index]);
        let feeds = calls.get(link).is_some_and(|next| is_adapter(next) || is_among(next, CONSUMERS));
        let (head, bytes) = match own {
            _ if !is_iterator => continue,
            Some(call) if is_adapter(call) => {
                (format!(".{}(…)", call.method), range(&call.dot_token).start..range(call).end)
            }
            Some(call) if feeds => (format!(".{}(…)", call.method), range(first).start..range(call).end),
            None if feeds => ("…".to_owned(), range(first)),
            _ => continue,
        };
        stages.push(Stage { end: bytes.end, site: Site::abridged(SiteKind::Stage, &head, &source[bytes]) });
    }
    stages
}
