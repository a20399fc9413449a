//! Brackets and arguments that follow from how many arguments each function and constructor takes.

use std::collections::HashMap;
use std::ops::Range;

use tree_sitter::Node;

use super::RULES;
use super::chain::{Piece, calls, chains, names_around, span};
use super::clauses::siblings;
use super::code::{Code, parameters};
use crate::language::diagnosis::{Candidate, Proof, RepairContext, Stage, quoted, replace, surround};
use crate::language::haskell::syntax::{children, field, fields};

/// The library's best-known names, by their number of arguments less one.
const LIBRARY: [&str; 3] = [
    "Just Left Right abs and concat even fromIntegral fst head init last length maximum minimum negate not \
     null odd or print product putStr putStrLn read return reverse show snd sum tail unwords words",
    "all any concatMap div drop dropWhile elem filter map mapM_ max min mod replicate take takeWhile zip",
    "foldl foldr zipWith",
];
const MOST_GROUPINGS: usize = 3;

type Arities<'a> = HashMap<&'a str, usize>;
/// The inner calls, as ranges of a call's pieces.
type Grouping = Vec<Range<usize>>;

pub fn candidates(code: &Code, context: &RepairContext) -> Vec<Candidate> {
    let arities = arities(code);
    let mut found = Vec::from_iter(bare_constructors(code, context, &arities));
    if context.stage == Stage::Types {
        found.extend(nested_calls(code, context, &arities));
        found.extend(bare_fields(code, context));
    }
    found
}

fn arities<'a>(code: &Code<'a>) -> Arities<'a> {
    let library = (1..).zip(LIBRARY).flat_map(|(count, names)| names.split(' ').map(move |it| (it, count)));
    let name = |node| field(node, "name").map(|name| code.text(name));
    let defined = code.of_kind("function").filter_map(|it| Some((name(it)?, parameters(it).len())));
    let signed = code
        .syntax
        .items()
        .into_iter()
        .filter(|item| item.kind() == "signature")
        .filter_map(|it| Some((name(it)?, arrows(field(it, "type")?))));
    let constructors = code.of_kind("prefix").filter_map(|it| Some((name(it)?, fields(it, "field").len())));
    let count = |all: Node| children(all).into_iter().map(|it| fields(it, "name").len()).sum();
    let records = code.of_kind("record").filter_map(|it| Some((name(it)?, count(field(it, "fields")?))));
    library.chain(defined).chain(signed).chain(constructors).chain(records).collect()
}

/// How many arguments a function of this type takes.
fn arrows(of_type: Node) -> usize {
    match of_type.kind() {
        "function" => 1 + field(of_type, "result").map_or(0, arrows),
        "context" | "forall" => field(of_type, "type").map_or(0, arrows),
        _ => 0,
    }
}

/// The ways to read the words from `start` on as exactly `count` arguments, each with where it ends.
fn groupings(words: &[&str], start: usize, count: usize, arities: &Arities) -> Vec<(Grouping, usize)> {
    if count == 0 || start + count > words.len() {
        return Vec::from_iter((count == 0).then_some((Vec::new(), start)));
    }
    let takes = arities.get(words[start]).copied().filter(|takes| *takes > 0);
    let called = takes.into_iter().flat_map(|takes| groupings(words, start + 1, takes, arities));
    let firsts = called.map(|(inner, end)| ([Vec::from_iter(Some(start..end)), inner].concat(), end));
    let with_the_rest = |(first, end): (Grouping, usize)| {
        let rests = groupings(words, end, count - 1, arities).into_iter();
        rests.map(move |(rest, end)| ([first.clone(), rest].concat(), end))
    };
    firsts.chain([(Vec::new(), start + 1)]).flat_map(with_the_rest).take(64).collect()
}

/// `Node mirror r v mirror l`, in every call at once.
fn nested_calls(code: &Code, context: &RepairContext, arities: &Arities) -> Vec<Candidate> {
    let rows = chains(code, context);
    let ways = |call: &[Piece]| {
        let words: Vec<_> = call.iter().map(|piece| piece.text).collect();
        let takes = arities.get(words[0]).copied().filter(|takes| *takes < words.len() - 1);
        let all = takes.into_iter().flat_map(|takes| groupings(&words, 1, takes, arities));
        all.filter(|(_, end)| *end == words.len()).map(|(grouping, _)| grouping).collect::<Vec<_>>()
    };
    let overfull: Vec<_> = rows.iter().flat_map(|row| calls(row)).map(|call| (call, ways(call))).collect();
    let overfull: Vec<_> = overfull.iter().filter(|(_, ways)| !ways.is_empty()).collect();
    let Some((blamed, choices)) = overfull.first() else { return Vec::new() };
    let propose = |(choice, grouping): (usize, &Grouping)| {
        let edits = overfull.iter().flat_map(|(call, ways)| {
            let groups = ways[choice.min(ways.len() - 1)].iter();
            groups.flat_map(|group| surround(span(&call[group.clone()]), " (", ")"))
        });
        let inner = &blamed[grouping[0].clone()];
        let words = [&context.text[span(inner)], blamed[0].text, inner[0].text].map(quoted);
        let line = context.line_at(inner[0].bytes.start);
        RULES
            .note("missing-brackets/call", line, &words.each_ref().map(String::as_str))
            .tested_by(edits, Proof::Compiles)
    };
    choices.iter().take(MOST_GROUPINGS).enumerate().map(propose).collect()
}

/// `size Node l x r = ..`, in every clause at once.
fn bare_constructors(code: &Code, context: &RepairContext, arities: &Arities) -> Option<Candidate> {
    let grouped = |clause| {
        let patterns = parameters(clause);
        let group = |(at, first): (usize, &Node)| {
            let takes = arities.get(code.text(*first)).filter(|it| **it > 0 && first.kind() == "constructor");
            Some(code.bytes(*first).start..code.bytes(*patterns.get(at + takes?)?).end)
        };
        patterns.iter().enumerate().filter_map(group).collect::<Vec<_>>()
    };
    // GHC stops at the first clause that has one.
    let clauses = code.of_kind("function").flat_map(|clause| siblings(code, clause));
    let mut groups: Vec<_> = clauses.chain(code.of_kind("lambda")).flat_map(grouped).collect();
    groups.sort_by_key(|group| group.start);
    groups.dedup();
    let first = groups.iter().min_by_key(|group| context.distance(group))?.clone();
    let line = context.line_at(first.start);
    let edits = groups.into_iter().flat_map(|group| surround(group, "(", ")"));
    Some(
        RULES
            .note("pattern-brackets", line, &[&quoted(&context.text[first])])
            .tested_by(edits, Proof::Advances),
    )
}

/// `level + 1`, where `level` is a record's field and has to be given the record.
fn bare_fields(code: &Code, context: &RepairContext) -> Vec<Candidate> {
    let declared = code.of_kind("fields").flat_map(children).flat_map(|it| fields(it, "name"));
    let declared: Vec<_> = declared.map(|name| code.text(name)).collect();
    let rows = chains(code, context);
    let bare = rows.iter().flat_map(|row| calls(row)).flat_map(|call| &call[usize::from(call.len() > 1)..]);
    let is_used = |piece: &&Piece| {
        let is_label = piece.term.and_then(|term| term.parent()).is_some_and(|it| it.kind() == "field_name");
        declared.contains(&piece.text) && !is_label
    };
    let bare: Vec<_> = bare.filter(is_used).collect();
    let Some((first, term)) = bare.first().and_then(|first| Some((first, first.term?))) else {
        return Vec::new();
    };
    let propose = |record: &str| {
        let edits = bare.iter().map(|it| replace(it.bytes.clone(), format!("({} {record})", it.text)));
        code.note("missing-argument/field", term, &[first.text]).tested_by(edits, Proof::Compiles)
    };
    names_around(code, term).into_iter().map(propose).collect()
}
