//! Haskell's side of `try` and `trace`.

mod definitions;
mod heap;
mod probes;
mod types;

use crate::course::GivenFile;
use crate::language::Job;
use crate::language::haskell::syntax::{Syntax, field, unwrapped};
use crate::language::trace::{Probe, Recording, Rewritten, Site, SiteKind, Tracer, TypeQuery};
use crate::source::{Edits, FileId, Source};
use crate::value::{Type, Value};
use heap::Term;
use probes::{Probes, Reach, Scope};

const HOME: &str = "Grader.Trace";
const BRANCHES: &str = "Grader.Branches";
// They travel as given modules, so no other build loads them.
const RUNTIME: &str = include_str!("../harness/Grader/Trace.hs");
const BRANCHES_RUNTIME: &str = include_str!("../harness/Grader/Branches.hs");

pub fn is_runtime(text: &str) -> bool {
    [RUNTIME, BRANCHES_RUNTIME].contains(&text)
}

pub struct HaskellTracer;

/// A solution and an expression that record what they do.
struct Instrumented {
    source: Source,
    expression: String,
    sites: Vec<Site>,
}

impl Tracer for HaskellTracer {
    fn rewrite(&self, job: &Job, probe: Probe) -> Vec<Rewritten> {
        let untouched = Instrumented {
            source: job.source.clone(),
            expression: probe.expression.to_owned(),
            sites: Vec::new(),
        };
        let instrumented = |reach| instrument(job.source, probe, reach);
        let (versions, (module, runtime), closing) = match probe.recording {
            Recording::Off => ([None, Some(untouched)], (HOME, RUNTIME), None),
            Recording::Branches => {
                ([instrumented(Reach::Branches), Some(untouched)], (BRANCHES, BRANCHES_RUNTIME), None)
            }
            Recording::Whole | Recording::Start => (
                [Reach::Full, Reach::AsWritten].map(instrumented),
                (HOME, RUNTIME),
                Some("Grader.Trace.report"),
            ),
        };
        let support =
            if probe.params.is_some() { job.support.map(str::to_owned) } else { Some(prompt(job, probe)) };
        let runtime = GivenFile { path: module.replace('.', "/") + ".hs", text: runtime.to_owned() };
        let given = [job.given, &[runtime]].concat();
        let mut copies = Vec::new();
        for Instrumented { source, expression, sites } in versions.into_iter().flatten() {
            copies.extend(calls(probe, &expression).into_iter().map(|call| Rewritten {
                source: source.clone(),
                support: support.clone(),
                given: given.clone(),
                call,
                closing,
                sites: sites.clone(),
            }));
        }
        copies
    }

    fn spell(&self, logged: &str) -> String {
        Term::of(logged).spell()
    }

    fn read(&self, logged: &str, kind: &Type) -> Option<Value> {
        Term::of(logged).value(kind)
    }

    fn call(&self, site: &Site, arguments: &[String]) -> String {
        let operands: Vec<_> = arguments.iter().map(|argument| heap::operand(argument)).collect();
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

    fn substitute(&self, expression: &str, values: &[(&str, String)]) -> String {
        let mut edits = Edits::default();
        for token in Syntax::of(expression).tokens {
            if let Some((_, value)) = values.iter().find(|(name, _)| *name == token.text) {
                edits.replace(token.offset..token.offset + token.text.len(), heap::operand(value));
            }
        }
        edits.apply(expression)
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

    fn out_of_budget(&self) -> &'static str {
        "allocation limit exceeded"
    }

    fn type_query(&self, source: &Source, expression: &str) -> TypeQuery {
        types::query(source, expression)
    }

    fn annotate(&self, expression: &str, kind: &str) -> String {
        format!("{expression} :: {kind}")
    }
}

/// The ways to run the expression, of which the first that compiles is taken.
fn calls(probe: Probe, expression: &str) -> Vec<String> {
    let calls = match probe.params {
        Some(_) if probe.recording == Recording::Branches => {
            vec![format!("{BRANCHES}.budgeted (\n{expression}\n)")]
        }
        Some(params) => {
            let inputs: Vec<_> = params.iter().map(|param| param.name.clone()).collect();
            vec![format!("{HOME}.forcing {} (\n{expression}\n)", probes::boxed(&inputs))]
        }
        // In brackets alone, an unfinished `1 +` would pass for a section.
        None => {
            ["display", "inspect"].map(|how| format!("{HOME}.{how} (case\n{expression}\nof it -> it)")).into()
        }
    };
    match probe.recording {
        Recording::Start => calls.iter().map(|call| format!("{HOME}.stopping ({call})")).collect(),
        _ => calls,
    }
}

/// Makes a declaration of an expression, for the parser.
fn bound(expression: &str) -> String {
    format!("it = (\n {}\n )", expression.replace('\n', "\n "))
}

/// To GHC such a pragma is a declaration, but the parser does not see it, and could not give it a semicolon.
fn without_hints(source: &str) -> String {
    const HINTS: [&str; 7] = ["INLIN", "NOINLINE", "SPECIALI", "MINIMAL", "ANN", "RULES", "COMPLETE"];
    let mut edits = Edits::default();
    for comment in Syntax::of(source).comments {
        let pragma =
            source[comment.clone()].strip_prefix("{-#").unwrap_or_default().trim_start().to_uppercase();
        if HINTS.iter().any(|hint| pragma.starts_with(hint)) {
            edits.blank(comment);
        }
    }
    edits.apply(source)
}

/// `None` if a file cannot be parsed.
fn instrument(source: &Source, probe: Probe, reach: Reach) -> Option<Instrumented> {
    let texts: Vec<_> = source.files().map(|(file, text)| (file, without_hints(text))).collect();
    let trees = texts.iter().map(|(_, text)| Syntax::parse(text).ok()).collect::<Option<Vec<_>>>()?;
    let defined = |syntax: &Syntax| probes::defined_in(syntax, &syntax.items(), reach);
    // Which of these names a file means is a guess, so the plainer copy goes without them.
    let imported: Scope = trees[1..].iter().filter(|_| reach == Reach::Full).flat_map(defined).collect();
    let (mut source, mut sites) = (source.clone(), Vec::new());
    for ((file, text), syntax) in texts.iter().zip(&trees) {
        let probes = Probes::new((*file, text), syntax, reach, &mut sites, imported.clone());
        source = source.with_text(*file, probes.module());
    }

    let mut scope = [imported, defined(&trees[0])].concat();
    scope.retain(|(name, _)| probe.params.into_iter().flatten().all(|param| param.name != *name));
    let (text, reach) =
        (bound(probe.expression), if probe.params.is_some() { Reach::Mentions } else { reach });
    let expression = match Syntax::parse(&text) {
        Ok(syntax) => Probes::new((FileId::ROOT, &text), &syntax, reach, &mut sites, scope).expression()?,
        Err(_) => probe.expression.to_owned(),
    };
    Some(Instrumented { source, expression, sites })
}

/// A support file that makes an expression mean what it would at GHCi's prompt, with the solution loaded.
fn prompt(job: &Job, probe: Probe) -> String {
    let names = Syntax::of(probe.expression).mentioned();
    let is_needed = |support: &&str| !Syntax::of(support).declared().is_disjoint(&names);
    let support = job.support.filter(is_needed).unwrap_or_default();
    let header = Syntax::of(support).header().whole;
    let (pragmas, body, imports) =
        (&support[..header.start], &support[header.end..], imports(job.source.root()));
    format!("{{-# LANGUAGE ExtendedDefaultRules, LambdaCase #-}}\n{pragmas}\n{imports}{body}")
}

/// Each on one line. The calls have their own import of the Prelude.
fn imports(source: &str) -> String {
    let (syntax, mut text) = (Syntax::of(source), String::new());
    for import in syntax.items().into_iter().filter(|item| item.kind() == "import") {
        let words: Vec<_> = syntax.tokens[syntax.span(import)].iter().map(|token| token.text).collect();
        if words.get(1) != Some(&"Prelude") {
            text += &(words.join(" ") + "\n");
        }
    }
    text
}
