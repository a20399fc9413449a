//! Slips that keep a file from being parsed, found from its tokens.

use super::actions::SIGNS_OF_IO;
use crate::language::diagnosis::complaint::Stage;
use crate::language::diagnosis::{Candidate, Edit, Proof, Symptoms, replace};
use crate::language::haskell::syntax::lexer::{Kind, Token};

const KEYWORDS: [&str; 9] = ["if", "then", "else", "let", "in", "case", "of", "do", "where"];

pub fn candidates(source: &str, tokens: &[Token], symptoms: &Symptoms) -> Vec<Candidate> {
    let Some((line, column)) = symptoms.errors().first().and_then(|error| error.line.zip(error.column))
    else {
        return Vec::new();
    };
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
    let mut found = Vec::from_iter(
        if_without_else(tokens, line).filter(|_| symptoms.stage() == Stage::Syntax && !is_foreign),
    );
    if let Some(blamed) = faulty.iter().position(|token| token.indent == column) {
        found.extend(wrong_binder(faulty, blamed));
    }
    found.extend(misaligned_where(source, &lines, at));
    found.extend(lets_without_in(&lines, at).filter(|_| symptoms.stage() == Stage::Syntax));
    found
}

fn if_without_else(tokens: &[Token], error_line: usize) -> Option<Candidate> {
    // Each open `if`, and whether its `then` has come.
    let mut open = Vec::new();
    for pair in tokens.windows(2) {
        match pair[0].text {
            "if" if !matches!(pair[1].text, "|" | "{") => open.push((pair[0].position.line, false)),
            "then" => open.last_mut()?.1 = true,
            "else" => drop(open.pop()?),
            _ => {}
        }
    }
    let &(line, has_then) = open.first()?;
    let ends_in_else = tokens.last()?.text == "else";
    let start =
        tokens.iter().rposition(|token| token.indent == tokens[0].indent && token.position.line <= line)?;
    let mut definition = tokens[start..].iter().take_while(|token| token.position.line <= error_line);
    let is_action = definition.any(|token| token.text == "do" || SIGNS_OF_IO.contains(&token.text));
    let key = if is_action { "if-without-else" } else { "if-without-else/value" };
    (has_then && !ends_in_else && line <= error_line).then(|| Candidate::new(key, line, &[]))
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
    Some(Candidate::new("syntax/let", *line, &[]).tested_by(edits, Proof::Advances))
}

/// GHC points at an `=` or a `<-` where the other belongs.
fn wrong_binder(line: &[Token], blamed: usize) -> Vec<Candidate> {
    let [before @ .., name, binder] = &line[..=blamed] else { return Vec::new() };
    let bytes = binder.offset..binder.offset + binder.text.len();
    let suspect = |key, edit| {
        Candidate::new(key, binder.position.line, &[name.text]).tested_by([edit], Proof::Compiles)
    };
    match (before.last(), binder.text) {
        _ if name.kind != Kind::Lower => Vec::new(),
        (keyword, "<-") => {
            let keyword = keyword.filter(|keyword| keyword.text == "let");
            let unlet = keyword.map(|keyword| replace(keyword.offset..name.offset, ""));
            let both = unlet.map(|edit| suspect("let-for-arrow/both", edit));
            both.into_iter().chain([suspect("arrow-for-let/definition", replace(bytes, "="))]).collect()
        }
        (None | Some(Token { text: "do", .. }), "=") => vec![
            suspect("let-for-arrow", replace(bytes.clone(), "<-")),
            suspect("arrow-for-let/no-let", replace(bytes, "<- return $ ")),
        ],
        _ => Vec::new(),
    }
}

fn misaligned_where(source: &str, lines: &[&[Token]], faulty: usize) -> Vec<Candidate> {
    let margin = lines[0][0].indent;
    let shifted = |lines: &[&[Token]], from: usize, to: usize| -> Vec<Edit> {
        let shift = |first: &Token| {
            let start = source[..first.offset].rfind('\n').map_or(0, |end| end + 1);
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
        let candidate = Candidate::new("misaligned-where", number, &[]);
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
        let candidate = Candidate::new("misaligned-where/margin", leader.position.line, &[]);
        return vec![candidate.tested_by(edits, Proof::Compiles)];
    }
    let is_in_reach = lines[owner + 1..=stray].iter().all(|line| line[0].indent > margin);
    if column == leader.indent || !is_in_reach {
        return Vec::new();
    }
    let candidate =
        Candidate::new("misaligned-where/bindings", name.position.line, &[name.text, leader.text]);
    let realign = |lines| candidate.clone().tested_by(shifted(lines, column, leader.indent), Proof::Compiles);
    vec![realign(block(stray, margin)), realign(&lines[stray..=stray])]
}
