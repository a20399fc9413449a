//! Signatures that disagree with their definitions, or with the kata.

use std::ops::Range;

use super::types::split;
use crate::language::diagnosis::complaint::Stage;
use crate::language::diagnosis::context::RepairContext;
use crate::language::diagnosis::misfit::{changed_signature, is_same_code, misnamed};
use crate::language::diagnosis::{Candidate, Proof, line_at, replace};
use crate::language::haskell::syntax::header::{blanked, signatures};
use crate::language::haskell::syntax::lexer::{Kind, lex};
use crate::language::{Job, Mismatch};

fn given(job: &Job) -> Vec<(String, String)> {
    signatures(job.model.unwrap_or_default())
}

/// Whether the function has the signature that the kata gave it, which is not the learner's to change.
pub fn is_given(job: &Job, name: &str) -> bool {
    let own = signatures(job.source.root());
    given(job).iter().any(|(of, given)| of == name && own.iter().any(|(_, own)| is_same_code(own, given)))
}

/// Each signature, local ones too, with the name that it declares.
fn all(source: &str) -> Vec<(&str, Range<usize>)> {
    let tokens = lex(source).tokens;
    let starts_item = |at: usize| {
        at == 0
            || tokens[at - 1].last_line < tokens[at].position.line
            || matches!(tokens[at - 1].text, "where" | "let")
    };
    let read = |at: usize| {
        let name = &tokens[at];
        let last = tokens[at + 1..].iter().take_while(|next| next.indent > name.indent).last()?;
        (name.kind == Kind::Lower && tokens[at + 1].text == "::")
            .then_some((name.text, name.offset..last.offset + last.text.len()))
    };
    (0..tokens.len()).filter(|at| starts_item(*at)).filter_map(read).collect()
}

pub fn candidates(job: &Job, context: &RepairContext) -> Vec<Candidate> {
    let (given, mut own) = (given(job), all(job.source.root()));
    own.retain(|(name, _)| context.stage == Stage::Types && !is_given(job, name));
    own.sort_by_key(|(_, bytes)| context.distance(bytes));
    let mut found = Vec::new();
    for (name, bytes) in own {
        let (text, line) = (&context.code[bytes.clone()], line_at(job.source.root(), bytes.start));
        let edit =
            |new: &str| [replace(bytes.clone(), new.to_owned() + &"\n".repeat(text.matches('\n').count()))];
        let written = text.split_whitespace().collect::<Vec<_>>().join(" ");
        if let Some((_, needed)) = given.iter().find(|(other, _)| other == name) {
            let needed = needed.split_whitespace().collect::<Vec<_>>().join(" ");
            found.push(
                Candidate::new("changed-signature", line, &[&written, &needed])
                    .tested_by(edit(&needed), Proof::Helps),
            );
            continue;
        }
        if let [context, rest] = split(&written, "=>")[..] {
            let context = context.split_once("::").map_or(context, |(_, context)| context.trim());
            let candidate = Candidate::new("wrong-signature/needless", line, &[name, context]);
            found.push(candidate.tested_by(edit(&format!("{name} :: {rest}")), Proof::Compiles));
        }
        // The translation says better what is wrong with these.
        if !context.message.starts_with("lacks") && !context.message.starts_with("item for item") {
            let candidate = Candidate::new("wrong-signature", line, &[name]);
            found.push(candidate.tested_by([replace(bytes.clone(), blanked(text))], Proof::Helps));
        }
    }
    found
}

pub fn misfit(job: &Job, mismatch: &Mismatch) -> Vec<Candidate> {
    let (tokens, own, given) = (lex(job.source.root()).tokens, signatures(job.source.root()), given(job));
    let defined = || tokens.iter().filter(|token| token.indent == tokens[0].indent).map(|token| token.text);
    let evident = misnamed(job.source.root(), mismatch, defined())
        .or_else(|| changed_signature(job.source.root(), mismatch, &own, &given));
    // With the kata's signature beside it, GHC points into the definition that does not fit.
    let unsigned = given
        .iter()
        .filter(|(name, _)| defined().any(|it| it == name) && own.iter().all(|(other, _)| other != name));
    let added: String = unsigned.map(|(_, signature)| format!("\n{signature}\n")).collect();
    let end = job.source.root().len();
    let probe =
        Candidate::new("wrong-signature", None, &[]).tested_by([replace(end..end, added)], Proof::Reveals);
    vec![evident.unwrap_or(probe)]
}
