//! Haskell's side of `try` and `trace`.

mod definitions;
mod heap;
mod probes;

use crate::course::GivenFile;
use crate::language::Job;
use crate::language::haskell::syntax::header::Header;
use crate::language::haskell::syntax::lexer::{Kind, lex};
use crate::language::haskell::syntax::{Syntax, field, unwrapped};
use crate::language::trace::{Probe, Recording, Rewritten, Site, SiteKind, Tracer};
use probes::{Probes, Reach};

const HOME: &str = "Grader.Trace";
/// It travels as a given module, so no other build loads it.
pub const RUNTIME: &str = include_str!("../harness/Grader/Trace.hs");

pub struct HaskellTracer;

impl Tracer for HaskellTracer {
    fn rewrite(&self, job: &Job, probe: Probe) -> Vec<Rewritten> {
        let support =
            if probe.params.is_some() { job.support.map(str::to_owned) } else { Some(prompt(job, probe)) };
        let closing = (probe.recording != Recording::Off).then_some("Grader.Trace.report");
        let instrumented = match probe.recording {
            Recording::Off => vec![(job.source.root().to_owned(), probe.expression.to_owned(), Vec::new())],
            _ => {
                [Reach::Full, Reach::AsWritten].iter().filter_map(|it| instrument(job, probe, *it)).collect()
            }
        };
        let runtime = GivenFile { path: "Grader/Trace.hs".to_owned(), text: RUNTIME.to_owned() };
        let given = [job.given, &[runtime]].concat();
        let mut copies = Vec::new();
        for (source, expression, sites) in instrumented {
            let calls = match probe.params {
                Some(params) => {
                    let inputs: Vec<_> = params.iter().map(|param| param.name.clone()).collect();
                    vec![format!("{HOME}.forcing {} (\n{expression}\n)", probes::boxed(&inputs))]
                }
                // In brackets alone, an unfinished `1 +` would pass for a section.
                None => ["display", "inspect"]
                    .map(|how| format!("{HOME}.{how} (case\n{expression}\nof it -> it)"))
                    .into(),
            };
            copies.extend(calls.into_iter().map(|call| Rewritten {
                source: source.clone(),
                support: support.clone(),
                given: given.clone(),
                call: if probe.recording == Recording::Start {
                    format!("{HOME}.stopping ({call})")
                } else {
                    call
                },
                closing,
                sites: sites.clone(),
            }));
        }
        copies
    }

    fn value(&self, logged: &str) -> String {
        heap::spell(logged)
    }

    fn call(&self, site: &Site, arguments: &[String]) -> String {
        let operands: Vec<_> = arguments.iter().map(|argument| self.operand(argument)).collect();
        let is_named = site.label.starts_with(|c: char| c.is_alphabetic() || c == '_');
        let function = match (&site.kind, &operands[..]) {
            (SiteKind::Function, [left, right]) if !is_named => {
                return format!("{left} {} {right}", site.label);
            }
            (SiteKind::Function, _) if is_named => site.label.clone(),
            _ => format!("({})", site.label),
        };
        [function].into_iter().chain(operands).collect::<Vec<_>>().join(" ")
    }

    fn operand(&self, value: &str) -> String {
        heap::operand(value)
    }

    fn split_call(&self, expression: &str) -> Option<(String, Vec<String>)> {
        let text = bound(expression);
        let syntax = Syntax::parse(&text).ok()?;
        let mut node = unwrapped(field(field(*syntax.items().first()?, "match")?, "expression")?);
        let mut arguments = Vec::new();
        while node.kind() == "apply" {
            arguments.insert(0, text[probes::bytes(&syntax, field(node, "argument")?)].to_owned());
            node = field(node, "function")?;
        }
        (node.kind() == "variable").then(|| (syntax.name(node).to_owned(), arguments))
    }
}

/// Makes a declaration of an expression, for the parser.
fn bound(expression: &str) -> String {
    format!("it = (\n {}\n )", expression.replace('\n', "\n "))
}

/// To GHC such a pragma is a declaration, but the parser does not see it, and could not give it a semicolon.
fn without_hints(source: &str) -> String {
    const HINTS: [&str; 7] = ["INLIN", "NOINLINE", "SPECIALI", "MINIMAL", "ANN", "RULES", "COMPLETE"];
    let mut text = source.to_owned();
    for (at, opening) in source.match_indices("{-#") {
        let name: String = source[at + opening.len()..].trim_start().chars().take(8).collect();
        if HINTS.iter().any(|hint| name.to_uppercase().starts_with(hint)) {
            text.replace_range(at..at + opening.len(), "{- ");
        }
    }
    text
}

/// The source, the expression and the sites of both.
fn instrument(job: &Job, probe: Probe, reach: Reach) -> Option<(String, String, Vec<Site>)> {
    let source = without_hints(job.source.root());
    let (syntax, mut sites) = (Syntax::parse(&source).ok()?, Vec::new());
    let (source, mut functions) = Probes::module(&source, &syntax, reach, &mut sites);
    functions.retain(|(name, _)| probe.params.into_iter().flatten().all(|param| param.name != *name));
    let text = bound(probe.expression);
    let expression = match Syntax::parse(&text) {
        Ok(syntax) => Probes::expression(&text, &syntax, reach, &mut sites, functions)?,
        Err(_) => probe.expression.to_owned(),
    };
    Some((source, expression, sites))
}

/// A support file that makes an expression mean what it would at GHCi's prompt, with the solution loaded.
fn prompt(job: &Job, probe: Probe) -> String {
    let names = Syntax::of(probe.expression).mentioned();
    let is_needed = |support: &&str| !Syntax::of(support).declared().is_disjoint(&names);
    let support = job.support.filter(is_needed).unwrap_or_default();
    let (before, body) = support.split_at(Header::of(support).whole.end);
    let pragmas = &before[..Header::of(support).whole.start];
    format!(
        "{{-# LANGUAGE ExtendedDefaultRules, LambdaCase #-}}\n{pragmas}\n{}{body}",
        imports(job.source.root())
    )
}

/// Each on one line. The calls have their own import of the Prelude.
fn imports(source: &str) -> String {
    let (tokens, mut text) = (lex(source).tokens, String::new());
    for (at, keyword) in tokens.iter().enumerate().filter(|(_, token)| token.text == "import") {
        let rest =
            tokens[at + 1..].iter().take_while(|next| next.indent > keyword.indent && next.text != ";");
        let is_prelude = rest.clone().next().is_some_and(|first| first.text == "Prelude");
        if !is_prelude && rest.clone().any(|token| token.kind == Kind::Upper) {
            text += &format!("import {}\n", rest.map(|token| token.text).collect::<Vec<_>>().join(" "));
        }
    }
    text
}
