//! Signatures and declarations that disagree with the code, or with the kata.

use std::collections::BTreeSet;

use tree_sitter::Node;

use super::RULES;
use super::code::Code;
use crate::course::Check;
use crate::language::diagnosis::misfit::{changed_signature, is_same_code, misnamed};
use crate::language::diagnosis::{Candidate, Proof, RepairContext, Sort, Stage, quoted, replace};
use crate::language::haskell::syntax::header::blanked;
use crate::language::haskell::syntax::lexer::{Kind, Token};
use crate::language::haskell::syntax::{Syntax, children, field, fields};
use crate::language::{Job, Mismatch};

const MOST_FIELDS: usize = 12;

fn given(job: &Job) -> Vec<(String, String)> {
    Syntax::of(job.model.unwrap_or_default()).signatures()
}

/// Whether the function has the signature that the kata gave it, which is not the learner's to change.
pub fn is_given(job: &Job, text: &str, name: &str) -> bool {
    let own = Syntax::of(text).signatures();
    given(job).iter().any(|(of, given)| of == name && own.iter().any(|(_, own)| is_same_code(own, given)))
}

/// With the kata's signature beside it, GHC points into the definition that does not fit.
pub fn missing(job: &Job, context: &RepairContext) -> Option<Candidate> {
    let syntax = Some(Syntax::of(context.text)).filter(|_| context.stage == Stage::Types)?;
    let (defined, mut signed) = (syntax.declared(), syntax.signatures());
    let mut added = String::new();
    for (name, signature) in
        given(job).into_iter().chain(job.calls().filter_map(|(_, check, call)| implied(job, check, call)))
    {
        if defined.contains(&name) && signed.iter().all(|(other, _)| *other != name) {
            added += &format!("\n{signature}\n");
            signed.push((name, signature));
        }
    }
    let (end, note) = (context.text.len(), Candidate::new("wrong-signature", None, String::new()));
    (!added.is_empty()).then(|| note.tested_by([replace(end..end, added)], Proof::Reveals))
}

/// The signature that a call such as `total xs` implies, with its function's name.
fn implied(job: &Job, check: &Check, call: &str) -> Option<(String, String)> {
    let tokens = Syntax::of(call).tokens;
    let (function, arguments) = tokens.split_first()?;
    let Mismatch { params, returns, .. } = job.frontend().mismatch(job, Some(check), Vec::new());
    let type_of =
        |argument: &Token| params.iter().find_map(|it| it.strip_prefix(argument.text)?.strip_prefix(" :: "));
    let types: Option<Vec<_>> = arguments.iter().map(type_of).chain([returns.as_deref()]).collect();
    let types: Vec<_> = types?.into_iter().map(|it| format!("({it})")).collect();
    Some((function.text.to_owned(), format!("{} :: {}", function.text, types.join(" -> "))))
}

pub fn misfit(job: &Job, tokens: &[Token], context: &RepairContext, mismatch: &Mismatch) -> Vec<Candidate> {
    let is_defined = |token: &&Token| token.indent == tokens[0].indent && token.kind == Kind::Lower;
    let mut defined: Vec<_> = tokens.iter().filter(is_defined).map(|token| token.text).collect();
    defined.dedup();
    let mut found = misnamed(job, context, mismatch, &defined);
    let own = Syntax::of(context.text).signatures();
    for (name, needed) in given(job) {
        let is_called = mismatch.missing.is_empty() && mismatch.signatures.contains(&needed);
        let written = own.iter().find(|(other, written)| *other == name && !is_same_code(written, &needed));
        let start = tokens.windows(2).find(|pair| pair[0].text == name && pair[1].text == "::");
        if let Some(((_, written), start)) = written.zip(start).filter(|_| is_called) {
            found.push(changed_signature(start[0].position.line, written, &needed));
        }
    }
    found
}

/// Follows a type error back to a signature or a `data` declaration of the learner's own.
pub fn candidates(job: &Job, code: &Code, context: &RepairContext) -> Vec<Candidate> {
    let local = code.of_kind("signature").filter(|it| field(*it, "name").is_some());
    let mut own: Vec<_> =
        code.syntax.items().into_iter().filter(|it| it.kind() == "signature").chain(local).collect();
    own.sort_by_key(|signature| context.distance(&code.bytes(*signature)));
    let mut found: Vec<_> =
        own.into_iter().filter_map(|it| of_signature(job, code, context, it)).flatten().collect();
    found.extend(underived(code, context));
    found.extend(of_fields(job, code, context).into_iter().take(MOST_FIELDS));
    found
}

fn of_signature(job: &Job, code: &Code, context: &RepairContext, signature: Node) -> Option<Vec<Candidate>> {
    let (name, declared) = (code.text(field(signature, "name")?), field(signature, "type")?);
    let (text, line) = (code.text(signature), code.syntax.position(signature).line);
    if let Some((_, needed)) = given(job).into_iter().find(|(other, _)| other == name) {
        let one_line = needed.split_whitespace().collect::<Vec<_>>().join(" ");
        let edit = replace(code.bytes(signature), one_line + &"\n".repeat(text.matches('\n').count()));
        let note = Some(changed_signature(line, text, &needed)).filter(|_| !is_same_code(text, &needed))?;
        return Some(vec![note.tested_by([edit], Proof::Helps)]);
    }
    let (complaint, start, mut found) = (context.complaint, code.bytes(declared).start, Vec::new());
    if let Some((constraints, rest)) = field(declared, "context").zip(field(declared, "type")) {
        let edit = replace(start..code.bytes(rest).start, "");
        let note = RULES.note("wrong-signature/needless", line, &[name, code.text(constraints)]);
        found.push(note.tested_by([edit], Proof::Compiles));
    }
    match (&complaint.lacks, &complaint.found) {
        (Some(class), Some(variable)) if variable.sort == Sort::Variable => {
            let user = complaint.names.first().map_or(context.blamed_code(), String::as_str);
            let note = RULES.note(
                "missing-constraint/added",
                context.line,
                &[&quoted(user), class, &variable.spelling],
            );
            found.push(note.tested_by(
                [replace(start..start, format!("{class} {} => ", variable.spelling))],
                Proof::Compiles,
            ));
        }
        // The translation says better what is wrong with these.
        (Some(_), _) => {}
        _ if complaint.found_sort() == Some(Sort::Variable)
            && complaint.expected_sort() == Some(Sort::Variable) => {}
        _ => {
            let edit = replace(code.bytes(signature), blanked(text));
            found.push(RULES.note("wrong-signature", line, &[name]).tested_by([edit], Proof::Helps));
        }
    }
    Some(found)
}

/// One of the learner's types lacks a class that GHC can derive.
fn underived(code: &Code, context: &RepairContext) -> Option<Candidate> {
    let class = context.complaint.lacks.as_deref().filter(|it| ["Eq", "Ord", "Show", "Enum"].contains(it))?;
    let name = context.complaint.found.as_ref()?.spelling.split(' ').next()?;
    let mut types = code.of_kind("data_type").chain(code.of_kind("newtype"));
    let declaration = types.find(|it| field(*it, "name").is_some_and(|it| code.text(it) == name))?;
    let (clause, end) = (field(declaration, "deriving"), code.bytes(declaration).end);
    let derived = clause.into_iter().flat_map(|it| code.tokens(it)).filter(|token| token.kind == Kind::Upper);
    let mut classes: BTreeSet<_> = derived.map(|token| token.text).collect();
    classes.extend([class].into_iter().chain((class == "Ord").then_some("Eq")));
    let edit = replace(
        clause.map_or(end..end, |it| code.bytes(it)),
        format!(" deriving ({})", Vec::from_iter(classes).join(", ")),
    );
    Some(
        RULES
            .note("missing-instance/deriving", context.line, &[name, class])
            .tested_by([edit], Proof::Compiles),
    )
}

/// Tries the types of the complaint, and the declared type itself, in each field of the constructors at hand.
fn of_fields(job: &Job, code: &Code, context: &RepairContext) -> Vec<Candidate> {
    let given = Syntax::of(job.model.unwrap_or_default()).declared();
    let clashing = [&context.complaint.found, &context.complaint.expected].into_iter().flatten();
    let clashing: Vec<_> = clashing.map(|it| it.differing_part.as_ref().unwrap_or(&it.spelling)).collect();
    let mut found = Vec::new();
    for constructor in code.of_kind("prefix").chain(code.of_kind("record")) {
        let declaration =
            std::iter::successors(constructor.parent(), Node::parent).find(|it| it.kind() == "data_type");
        let Some((declaration, name)) = declaration.zip(field(constructor, "name")) else { continue };
        let name = code.text(name);
        let is_used = context.tokens.iter().any(|it| it.text == name && context.is_in_reach(it.bytes.start));
        if !is_used || given.contains(name) {
            continue;
        }
        let head = ["name", "patterns"]
            .map(|part| field(declaration, part).map_or("", |it| code.text(it)))
            .join(" ");
        let named =
            fields(constructor, "fields").into_iter().flat_map(children).filter_map(|it| field(it, "type"));
        for written in fields(constructor, "field").into_iter().chain(named) {
            let (text, bytes) = (code.text(written), code.bytes(written));
            let is_list = written.kind() == "list";
            let items = [head.trim()]
                .into_iter()
                .chain(clashing.iter().map(|it| it.as_str()))
                .filter(|it| !it.contains('_'));
            for other in items
                .map(|item| if is_list { format!("[{item}]") } else { item.to_owned() })
                .filter(|it| it != text)
            {
                let note = code.note("wrong-signature/field", written, &[name, text, &other]);
                found.push(note.tested_by([replace(bytes.clone(), format!("({other})"))], Proof::Helps));
            }
        }
    }
    found
}
