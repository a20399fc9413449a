//! Tries what rustc suggests, so that its advice is passed on only where it works.

use crate::language::diagnosis::{Candidate, Proof, RepairContext, Stage, Suggestion, quoted};
use crate::source::Edits;

const MOST_SUGGESTIONS: usize = 6;
/// Advice on ownership that our own repairs give too, but only where it keeps the code's meaning.
const COVERED: [&str; 4] =
    ["consider cloning", "you can `clone`", "add explicit lifetime", "force the closure to take ownership"];
/// They are tried after so many of our own repairs.
pub const RANK: usize = 36;

/// Each goes after the `translation`, or else after rustc's own words.
pub fn candidates(context: &RepairContext, translation: Option<&Candidate>) -> Vec<Candidate> {
    let (complaint, mut found) = (context.complaint, Vec::new());
    let Some(error) = context.symptoms.first_error() else { return found };
    let own_words = Candidate::new("compiler-help", context.line, format!("rustc says: {}.", error.summary));
    let lead = translation.unwrap_or(&own_words);
    let is_new = |it: &&Suggestion| {
        context.stage != Stage::Ownership || !COVERED.iter().any(|words| it.message.contains(words))
    };
    for suggestion in complaint.suggestions.iter().filter(is_new).take(MOST_SUGGESTIONS) {
        // Much of its advice only silences a type error, as an `unwrap` or a `clone` does.
        let proof = match context.stage {
            Stage::Syntax | Stage::Names if suggestion.is_certain => Proof::Advances,
            Stage::Types if suggestion.is_certain => Proof::Compiles,
            _ => Proof::Helps,
        };
        let note = Candidate::new(&lead.key, lead.line, advice(context, suggestion)).after(&lead.message);
        found.push(note.clone().tested_by(suggestion.edits.clone(), proof.clone()));
        let alike =
            context.complaints().flat_map(|it| &it.suggestions).filter(|it| it.message == suggestion.message);
        let mut everywhere: Vec<_> = alike.flat_map(|it| it.edits.clone()).collect();
        everywhere.sort_by_key(|(bytes, _)| (bytes.start, bytes.end));
        everywhere.dedup();
        if everywhere.len() > suggestion.edits.len() {
            found.push(note.tested_by(everywhere, proof));
        }
    }
    found
}

/// With the changed line, or else with the text that it puts in, if either is short.
fn advice(context: &RepairContext, suggestion: &Suggestion) -> String {
    let message = suggestion.message.trim_end_matches([':', '.']);
    let is_short = |code: &&str| !code.is_empty() && quoted(code) == *code;
    let line = changed_line(context, suggestion).unwrap_or_default();
    let word = if let [(_, only)] = &suggestion.edits[..] { only.trim() } else { "" };
    match (line.trim().lines().next().filter(is_short), Some(word).filter(is_short)) {
        (Some(line), _) => format!("rustc's help mends it: {message}, as in `{line}`."),
        (_, Some(word)) if !message.contains(word) => {
            format!("rustc's help mends it: {message}, with `{word}`.")
        }
        _ => format!("rustc's help mends it: {message}."),
    }
}

/// `None` if the change is not all on one line.
fn changed_line(context: &RepairContext, suggestion: &Suggestion) -> Option<String> {
    let start = context.line_start(suggestion.edits.first()?.0.start);
    let line = context.code(start..context.text.len()).lines().next().unwrap_or_default();
    let mut edits = Edits::default();
    for (bytes, text) in &suggestion.edits {
        if bytes.start < start || bytes.end > start + line.len() {
            return None;
        }
        edits.replace(bytes.start - start..bytes.end - start, text);
    }
    Some(edits.apply(line))
}
