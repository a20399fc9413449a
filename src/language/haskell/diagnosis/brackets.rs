//! Brackets too few, too many, or as another language would put them.

use super::RULES;
use super::chain::{Piece, calls, chains, span};
use super::code::Code;
use crate::language::diagnosis::{
    Candidate, Edit, Proof, RepairContext, Sort, Stage, quoted, replace, surround,
};
use crate::language::haskell::syntax::children;
use crate::language::haskell::syntax::lexer::Kind;

const MOST_ROWS: usize = 4;
const MOST_GROUPINGS: usize = 30;
const ARITHMETIC: [&str; 9] = ["+", "-", "*", "/", "^", "`div`", "`mod`", "&&", "||"];

pub fn candidates(code: &Code, context: &RepairContext) -> Vec<Candidate> {
    let rows = chains(code, context);
    let mut found = tight_arguments(context, &rows);
    found.extend(calls_with_commas(code, context, &rows));
    let most = if context.stage == Stage::Cases { rows.len() } else { MOST_ROWS };
    let mut groupings = Vec::new();
    for row in rows.iter().take(most) {
        let mut runs: Vec<_> =
            (0..row.len()).flat_map(|first| (first + 1..row.len()).map(move |last| (first, last))).collect();
        runs.sort_by_key(|(first, last)| (context.distance(&span(&row[*first..=*last])), last - first));
        groupings.extend(runs.into_iter().filter_map(|(first, last)| grouped(context, row, first, last)));
        found.extend(
            calls(row)
                .filter(|_| context.stage == Stage::Types)
                .flat_map(|call| regrouped(code, context, call)),
        );
    }
    groupings.truncate(MOST_GROUPINGS);
    [found, groupings].concat()
}

fn propose(
    context: &RepairContext,
    key: &str,
    at: &Piece,
    words: &[&str],
    edits: impl IntoIterator<Item = Edit>,
) -> Candidate {
    let proof = if context.stage == Stage::Cases { Proof::Helps } else { Proof::Compiles };
    RULES.note(key, context.line_at(at.bytes.start), words).tested_by(edits, proof)
}

/// The function whose argument the piece at `index` is.
fn callee(row: &[Piece], index: usize) -> Option<String> {
    row[..index].iter().rev().take_while(|piece| piece.term.is_some()).last().map(|head| quoted(head.text))
}

/// `f n-1` and `f -1`, all at once, since whoever writes one writes more.
fn tight_arguments(context: &RepairContext, rows: &[Vec<Piece>]) -> Vec<Candidate> {
    let mut found = Vec::new();
    for row in rows {
        let mut start = 0;
        for word in row.chunk_by(|a, b| a.bytes.end == b.bytes.start) {
            let is_sum = word.iter().any(|piece| piece.term.is_none()) && word[word.len() - 1].term.is_some();
            let is_argument = is_sum && (word[0].term.is_some() || word[0].text == "-");
            found.extend(callee(row, start).filter(|_| is_argument).map(|callee| (callee, word)));
            start += word.len();
        }
    }
    let Some((callee, word)) = found.first() else { return Vec::new() };
    let key = if word[0].term.is_none() { "missing-brackets/negative" } else { "missing-brackets/operand" };
    let operator = word.iter().find(|piece| piece.term.is_none()).map_or("", |piece| piece.text);
    let edits = found.iter().flat_map(|(_, word)| surround(span(word), "(", ")"));
    vec![propose(context, key, &word[0], &[&quoted(&context.text[span(word)]), callee, operator], edits)]
}

fn grouped(context: &RepairContext, row: &[Piece], first: usize, last: usize) -> Option<Candidate> {
    let run = &row[first..=last];
    if run.len() == row.len() || row[first].term.is_none() || row[last].term.is_none() {
        return None;
    }
    let operator = run.iter().rfind(|piece| piece.term.is_none()).map(|piece| piece.text);
    let ends_operand = row.get(last + 1).is_none_or(|next| next.term.is_none());
    let text = quoted(&context.text[span(run)]);
    let edits = surround(span(run), " (", ")");
    let found = match (callee(row, first), operator) {
        (Some(callee), None) if context.stage == Stage::Types => {
            propose(context, "missing-brackets/call", &run[0], &[&text, &callee, &quoted(run[0].text)], edits)
        }
        (Some(callee), Some(operator)) => {
            propose(context, "missing-brackets/operand", &run[0], &[&text, &callee, operator], edits)
        }
        (None, Some(".")) if !ends_operand => {
            propose(context, "missing-brackets/composition", &run[0], &[&text], edits)
        }
        (None, Some(operator))
            if ends_operand && (context.stage == Stage::Types || ARITHMETIC.contains(&operator)) =>
        {
            let beside = row.get(last + 1).into_iter().chain(first.checked_sub(1).map(|before| &row[before]));
            let rival = beside.map(|piece| piece.text).min_by_key(|rival| *rival == operator)?;
            propose(context, "precedence", &run[0], &[&text, operator, rival], edits)
        }
        _ => return None,
    };
    Some(found)
}

/// `f (a, b)` for `f a b`, in every call and clause of `f`.
fn calls_with_commas(code: &Code, context: &RepairContext, rows: &[Vec<Piece>]) -> Vec<Candidate> {
    let uncurried = |tuple| {
        let fields: Vec<_> =
            children(tuple).into_iter().map(|field| format!(" ({})", code.text(field))).collect();
        replace(code.bytes(tuple), fields.concat() + " ")
    };
    let with_tuple = rows.iter().flat_map(|row| calls(row)).filter_map(|call| match call {
        [head, Piece { term: Some(tuple), .. }] if tuple.kind() == "tuple" && head.text != "Just" => {
            Some((head, *tuple))
        }
        _ => None,
    });
    let with_tuple: Vec<_> = with_tuple.filter(|_| context.stage == Stage::Types).collect();
    let each = with_tuple.iter().take(MOST_ROWS).map(|(head, _)| {
        let same = with_tuple.iter().filter(|(other, _)| other.text == head.text);
        propose(
            context,
            "tuple-for-arguments",
            head,
            &[&quoted(head.text)],
            same.map(|(_, tuple)| uncurried(*tuple)),
        )
    });
    each.collect()
}

/// Brackets that join what should be apart, and a tuple where something else was meant.
fn regrouped(code: &Code, context: &RepairContext, call: &[Piece]) -> Vec<Candidate> {
    let (mut found, head) = (Vec::new(), quoted(call[0].text));
    for (index, piece) in call.iter().enumerate() {
        let Some(term) = piece.term else { continue };
        if index > 0
            && term.kind() == "parens"
            && term.named_child(0).is_some_and(|inner| inner.kind() == "apply")
        {
            let edit = replace(piece.bytes.clone(), format!(" {} ", &piece.text[1..piece.text.len() - 1]));
            found.push(propose(context, "extra-brackets", piece, &[&quoted(piece.text), &head], [edit]));
        }
        if term.kind() == "tuple"
            && [Sort::Tuple, Sort::Named].into_iter().all(|sort| context.complaint.involves(sort))
        {
            let fields: String =
                children(term).into_iter().map(|field| format!(" ({})", code.text(field))).collect();
            let pairs = code
                .syntax
                .tokens
                .windows(2)
                .filter(|pair| matches!(pair[0].text, "=" | "|") && pair[1].kind == Kind::Upper);
            found.extend(pairs.take(MOST_ROWS).map(|pair| {
                let edit = replace(piece.bytes.clone(), format!("({}{fields})", pair[1].text));
                propose(context, "tuple-for-arguments/constructor", piece, &[pair[1].text], [edit])
            }));
        }
    }
    if call.len() > 2 {
        let fields: Vec<_> = call[1..].iter().map(|piece| piece.text).collect();
        let edit = replace(span(&call[1..]), format!(" ({})", fields.join(", ")));
        found.extend(
            context
                .complaint
                .involves(Sort::Tuple)
                .then(|| propose(context, "tuple-for-arguments/wanted", &call[0], &[&head], [edit])),
        );
    }
    found
}
