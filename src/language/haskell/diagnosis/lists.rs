//! Things the wrong way round in folds and around `:`, which GHC often reports as an infinite type.

use tree_sitter::Node;

use super::code::{Code, application, is_plural, parameters};
use crate::language::diagnosis::{Candidate, Proof, replace, surround};
use crate::language::haskell::syntax::unwrapped;

pub fn candidates(code: &Code) -> Vec<Candidate> {
    let mut found: Vec<_> =
        code.uses(&["foldr", "foldl", "foldl'"]).flat_map(|fold| swapped_fold(code, fold)).collect();
    if !code.symptoms.compiles() {
        found.extend(code.patterns.iter().filter_map(|pattern| swapped_pattern(code, *pattern)).flatten());
        found.extend(code.of_kind("infix").flat_map(|node| misused_cons(code, node)));
    }
    found
}

fn swapped_fold(code: &Code, fold: Node) -> Vec<Candidate> {
    let (name, (_, arguments)) = (code.text(fold), application(fold));
    let Some(step) = arguments.first().map(|step| unwrapped(*step)) else { return Vec::new() };
    let is_so_far =
        |parameter: &Node| code.text(*parameter).starts_with("acc") || is_plural(code.text(*parameter));
    let named: Vec<_> = parameters(step).iter().map(is_so_far).collect();
    // Where the names are in the right order, the slip is in the lambda's body.
    let so_far_is_last = name == "foldr";
    let is_named_right = named == [!so_far_is_last, so_far_is_last];
    let is_named_wrong = named == [so_far_is_last, !so_far_is_last];
    let propose = |key, repair: String| {
        // A fold over `[]` takes nearly any step, so that it compiles shows little.
        let proof = if is_named_wrong || code.symptoms.compiles() {
            Proof::cure_of(code.symptoms)
        } else {
            Proof::Helps
        };
        code.note(key, fold, &[name]).tested_by([replace(code.bytes(fold), repair)], proof)
    };
    let mut found = Vec::new();
    if is_named_wrong || !(is_named_right || code.symptoms.compiles()) {
        found.push(propose("swapped-fold", format!("({name} . flip)")));
    }
    if !code.symptoms.compiles() {
        let repair = match step.kind() {
            "literal" | "list" => format!("(flip {name})"),
            _ => format!("(flip . {name})"),
        };
        found.push(propose("swapped-fold/arguments", repair));
    }
    found
}

fn swapped_pattern<'a>(code: &Code<'a>, pattern: Node<'a>) -> Option<[Candidate; 2]> {
    let [left, _, right] = code.cons(pattern).filter(|_| pattern.kind() == "infix")?;
    let (list, item) = (code.text(left), code.text(right));
    let is_swapped = (is_plural(list) && !is_plural(item)) || list.strip_suffix('s') == Some(item);
    let swap = [replace(code.bytes(left), item), replace(code.bytes(right), list)];
    let propose = |(key, proof)| code.note(key, pattern, &[list, item]).tested_by(swap.clone(), proof);
    // If the swap gives wrong answers, the last item was meant.
    (is_swapped && code.tokens(pattern).len() == 3)
        .then(|| [("swapped-cons", Proof::Passes), ("swapped-cons/last", Proof::Compiles)].map(propose))
}

fn misused_cons<'a>(code: &Code<'a>, node: Node<'a>) -> Vec<Candidate> {
    let Some([left, colon, right]) = code.cons(node) else { return Vec::new() };
    let is_item = left.kind() == "literal" || (left.kind() == "variable" && code.text(left).len() == 1);
    if is_item && code.text(right).len() > 1 {
        return Vec::new();
    }
    let join = replace(code.bytes(colon), "++");
    let append = surround(code.bytes(right), " [", "]").into_iter().chain([join.clone()]);
    vec![
        code.note("swapped-cons/append", colon, &[]).tested_by(append, Proof::Helps),
        // Both sides of `f x : rest` are lists too when the slip is inside `f`.
        code.note("swapped-cons/join", colon, &[]).tested_by([join], Proof::Helps),
    ]
}
