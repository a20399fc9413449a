//! Slips that keep a file from being parsed, found from its tokens.

use super::RULES;
use super::actions::SIGNS_OF_IO;
use crate::language::diagnosis::{Candidate, Edit, Proof, RepairContext, Stage, replace};
use crate::language::haskell::syntax::lexer::{Kind, Token};

const KEYWORDS: [&str; 9] = ["if", "then", "else", "let", "in", "case", "of", "do", "where"];

pub fn candidates(tokens: &[Token], context: &RepairContext) -> Vec<Candidate> {
    let Some((line, blamed)) = context.line.zip(context.blamed.clone()) else { return Vec::new() };
    // An unclosed string swallows the code after it.
    let is_unclosed =
        |token: &Token| token.last_line > token.position.line || !token.text[1..].ends_with('"');
    if tokens.iter().any(|token| token.kind == Kind::String && is_unclosed(token)) {
        return Vec::new();
    }
    let lines: Vec<_> = tokens.chunk_by(|a, b| a.last_line == b.position.line).collect();
    let at = lines.partition_point(|tokens| tokens[0].position.line <= line).saturating_sub(1);
    let Some(faulty) = lines.get(at) else { return Vec::new() };
    // With `elif`, an `if` lacks its `else` for another reason.
    let is_foreign = tokens.iter().any(|token| matches!(token.text, "elif" | "elsif" | "elseif"));
    let is_syntax = context.stage == Stage::Syntax;
    let mut found = if_without_else(tokens, line).filter(|_| is_syntax && !is_foreign).unwrap_or_default();
    if let Some(blamed) = faulty.iter().position(|token| token.offset == blamed.start) {
        found.extend(wrong_binder(faulty, blamed));
    }
    found.extend(misaligned_where(context, &lines, at));
    found.extend(lets_without_in(&lines, at).filter(|_| is_syntax));
    found.extend(steps_without_do(context, &lines, at));
    found
}

/// The first step stands after `=`, and the others are lined up below it.
fn steps_without_do(context: &RepairContext, lines: &[&[Token]], faulty: usize) -> Vec<Candidate> {
    let mut found = Vec::new();
    let is_likely = context.complaint.is_cause || context.blamed_code() == "<-";
    for pair in lines[faulty.saturating_sub(1)..].windows(2).take(2).filter(|_| is_likely) {
        let opener = pair[0].iter().rposition(|token| matches!(token.text, "=" | "then" | "else" | "->"));
        if let Some(first) = opener.and_then(|at| pair[0].get(at + 1)) {
            let block = format!("do\n{}", " ".repeat(pair[1][0].indent - 1));
            let note = RULES.note("missing-do/same-line", first.position.line, &[]);
            found.push(note.tested_by([replace(first.offset..first.offset, block)], Proof::Compiles));
        }
    }
    found
}

fn if_without_else(tokens: &[Token], error_line: usize) -> Option<Vec<Candidate>> {
    // Each open `if`, and the end of its `then`.
    let mut open = Vec::new();
    for pair in tokens.windows(2) {
        match pair[0].text {
            "if" if !matches!(pair[1].text, "|" | "{") => open.push((pair[0].position.line, None)),
            "then" => open.last_mut()?.1 = Some(pair[0].bytes().end),
            "else" => drop(open.pop()?),
            _ => {}
        }
    }
    let (line, then) = *open.first()?;
    let then = then?;
    let ends_in_else = tokens.last()?.text == "else";
    let start =
        tokens.iter().rposition(|token| token.indent == tokens[0].indent && token.position.line <= line)?;
    let mut definition = tokens[start..].iter().take_while(|token| token.position.line <= error_line);
    let is_action = definition.any(|token| token.text == "do" || SIGNS_OF_IO.contains(&token.text));
    let idle = [replace(then..then, " return () else")];
    let advice = is_action.then(|| RULES.note("if-without-else", line, &[]).tested_by(idle, Proof::Compiles));
    let notes = advice.into_iter().chain([RULES.note("if-without-else/value", line, &[])]);
    (!ends_in_else && line <= error_line).then(|| notes.collect())
}

/// A `do` would make these compile too, but only as a trick.
fn lets_without_in(lines: &[&[Token]], faulty: usize) -> Option<Candidate> {
    let is_at_margin = |line: &&[Token]| line[0].indent <= lines[0][0].indent;
    let start = lines[..faulty].iter().rposition(is_at_margin)?;
    let length = lines[start + 1..].iter().take_while(|line| !is_at_margin(line)).count();
    let definition = &lines[start..=start + length];
    let is_action = |token: &Token| matches!(token.text, "do" | "<-") || SIGNS_OF_IO.contains(&token.text);
    let open = definition.iter().enumerate().filter_map(|(at, line)| {
        let keyword = line.iter().position(|token| token.text == "let")?;
        let name = line.get(keyword + 1).filter(|_| line.iter().all(|token| token.text != "in"))?;
        let next = &definition[at + 1..].iter().find(|next| next[0].indent < name.indent)?[0];
        (next.text != "in").then_some((name.position.line, replace(next.offset..next.offset, "in ")))
    });
    let (numbers, edits): (Vec<_>, Vec<_>) = open.unzip();
    let line = numbers.first().filter(|_| !definition.iter().copied().flatten().any(is_action))?;
    Some(RULES.note("syntax/let", *line, &[]).tested_by(edits, Proof::Advances))
}

/// GHC points at an `=` or a `<-` where the other belongs.
fn wrong_binder(line: &[Token], blamed: usize) -> Vec<Candidate> {
    let [before @ .., name, binder] = &line[..=blamed] else { return Vec::new() };
    let bytes = binder.offset..binder.offset + binder.text.len();
    let propose =
        |key, edit| RULES.note(key, binder.position.line, &[name.text]).tested_by([edit], Proof::Compiles);
    match (before.last(), binder.text) {
        _ if name.kind != Kind::Lower => Vec::new(),
        (keyword, "<-") => {
            let keyword = keyword.filter(|keyword| keyword.text == "let");
            let unlet = keyword.map(|keyword| replace(keyword.offset..name.offset, ""));
            let both = unlet.map(|edit| propose("let-for-arrow/both", edit));
            both.into_iter().chain([propose("arrow-for-let/definition", replace(bytes, "="))]).collect()
        }
        (None | Some(Token { text: "do", .. }), "=") => vec![
            propose("let-for-arrow", replace(bytes.clone(), "<-")),
            propose("arrow-for-let/no-let", replace(bytes, "<- return $ ")),
        ],
        _ => Vec::new(),
    }
}

fn misaligned_where(context: &RepairContext, lines: &[&[Token]], faulty: usize) -> Vec<Candidate> {
    let margin = lines[0][0].indent;
    let shifted = |lines: &[&[Token]], from: usize, to: usize| -> Vec<Edit> {
        let shift = |first: &Token| {
            let start = context.line_start(first.offset);
            replace(start..first.offset, " ".repeat((first.indent + to).saturating_sub(from + 1)))
        };
        lines.iter().map(|line| shift(&line[0])).collect()
    };
    // A line, and those after it that start beyond a column.
    let block = |start: usize, column: usize| {
        &lines[start..=start + lines[start + 1..].iter().take_while(|line| line[0].indent > column).count()]
    };
    let is_where = |token: &Token| token.text == "where";
    let Some(owner) = lines[..=faulty].iter().rposition(|line| line.iter().any(is_where)) else {
        return Vec::new();
    };
    let (first, number) = (&lines[owner][0], lines[owner][0].position.line);
    let heads_more = ["module", "class", "instance", ")"].contains(&first.text);
    if owner == faulty && is_where(first) {
        let candidate = RULES.note("misaligned-where", number, &[]);
        let indented = shifted(block(owner, first.indent), 0, 40);
        return vec![if first.indent <= margin {
            candidate
        } else {
            candidate.tested_by(indented, Proof::Compiles)
        }];
    }
    let mut after = lines[owner..].iter().copied().flatten().skip_while(|token| !is_where(token));
    let Some(leader) = after.nth(1).filter(|_| !heads_more) else { return Vec::new() };
    let is_definition = |line: &&[Token]| line[0].kind == Kind::Lower && !KEYWORDS.contains(&line[0].text);
    let Some(stray) = lines[..=faulty].iter().rposition(is_definition).filter(|stray| *stray > owner) else {
        return Vec::new();
    };
    let (name, column) = (&lines[stray][0], lines[stray][0].indent);
    if leader.indent <= margin {
        let edits = shifted(&lines[owner + 1..stray + block(stray, column).len()], 0, 40);
        let candidate = RULES.note("misaligned-where/margin", leader.position.line, &[]);
        return vec![candidate.tested_by(edits, Proof::Compiles)];
    }
    let is_in_reach = lines[owner + 1..=stray].iter().all(|line| line[0].indent > margin);
    if column == leader.indent || !is_in_reach {
        return Vec::new();
    }
    let candidate = RULES.note("misaligned-where/bindings", name.position.line, &[name.text, leader.text]);
    let realign = |lines| candidate.clone().tested_by(shifted(lines, column, leader.indent), Proof::Compiles);
    vec![realign(block(stray, margin)), realign(&lines[stray..=stray])]
}
