//! Rust's side of `try` and `trace`.

mod branches;
mod chains;
mod debug;
mod literal;
mod probes;
mod types;
mod variables;

use std::ops::Range;

use quote::ToTokens;
use syn::Token;
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::visit::{self, Visit};

use super::syntax::{self, Syntax};
use crate::course::GivenFile;
use crate::language::Job;
use crate::language::trace::{Probe, Recording, Rewritten, Site, SiteKind, Tracer, TypeQuery};
use crate::source::{Edits, FileId, Source};
use crate::value::{Type, Value};
use probes::Probes;

const RUNTIME: &str = include_str!("../harness/trace.rs");
const HOME: &str = "crate::__trace";

/// What a copy attempts beyond calls, loops and branches. Any of it may not compile.
#[derive(Clone, Copy)]
struct Reach {
    derives: bool,
    bounds: bool,
    variables: bool,
    bindings: bool,
    closures: bool,
    stages: bool,
}

const ALL: Reach =
    Reach { derives: true, bounds: true, variables: true, bindings: true, closures: true, stages: true };
const NONE: Reach = Reach {
    derives: false,
    bounds: false,
    variables: false,
    bindings: false,
    closures: false,
    stages: false,
};

const REACHES: [Reach; 8] = [
    ALL,
    Reach { bounds: false, ..ALL },
    Reach { stages: false, ..ALL },
    Reach { variables: false, ..ALL },
    Reach { variables: false, bindings: false, stages: false, ..ALL },
    Reach { closures: true, ..NONE },
    Reach { closures: false, stages: false, ..ALL },
    NONE,
];

pub struct RustTracer;

impl Tracer for RustTracer {
    fn rewrite(&self, job: &Job, probe: Probe) -> Vec<Rewritten> {
        let is_readable = job.source.texts().all(|text| syntax::file(text).is_some());
        let reaches: &[Reach] = match probe.recording {
            Recording::Off => &[ALL, NONE],
            Recording::Branches => &[NONE],
            // What only rustc can read, such as an older edition's syntax, can still be tried.
            _ if !is_readable => &[],
            Recording::Whole | Recording::Start => &REACHES,
        };
        reaches.iter().map(|reach| copy(job, probe, *reach)).collect()
    }

    fn spell(&self, logged: &str) -> String {
        logged.to_owned()
    }

    fn read(&self, logged: &str, kind: &Type) -> Option<Value> {
        literal::read(logged, kind)
    }

    fn call(&self, site: &Site, arguments: &[String]) -> String {
        match (&site.kind, arguments) {
            (SiteKind::Method, [receiver, rest @ ..]) => {
                format!("{receiver}.{}({})", site.label, rest.join(", "))
            }
            (SiteKind::Lambda | SiteKind::Callback, _) => {
                format!("({})({})", site.label, arguments.join(", "))
            }
            _ => format!("{}({})", site.label, arguments.join(", ")),
        }
    }

    fn substitute(&self, expression: &str, values: &[(&str, String)]) -> String {
        let (text, mut substitution) =
            (format!("{{{expression}\n}}"), Substitution { values, edits: Edits::default() });
        if let Some(block) = syntax::fragment::<syn::Block>(&text) {
            substitution.visit_block(&block);
        }
        let text = substitution.edits.apply(&text);
        text[1..text.len() - 1].trim().to_owned()
    }

    fn split_call(&self, expression: &str) -> Option<(String, Vec<String>)> {
        let call: syn::ExprCall = syntax::fragment(expression)?;
        let text = |part: &syn::Expr| expression[range(unconverted(part))].to_owned();
        Some((text(&call.func), call.args.iter().map(text).collect()))
    }

    fn out_of_budget(&self) -> &'static str {
        "the budget of steps is used up"
    }

    fn type_query(&self, source: &Source, expression: &str) -> TypeQuery {
        types::query(source, expression)
    }

    fn annotate(&self, expression: &str, kind: &str) -> String {
        format!("{expression}: {kind}")
    }
}

fn range(syntax: &impl Spanned) -> Range<usize> {
    syntax.span().byte_range()
}

struct Substitution<'a> {
    values: &'a [(&'a str, String)],
    edits: Edits,
}

impl Visit<'_> for Substitution<'_> {
    fn visit_expr_path(&mut self, path: &syn::ExprPath) {
        if let Some((_, value)) = self.values.iter().find(|(name, _)| path.path.is_ident(name)) {
            self.edits.replace(range(path), value);
        }
    }

    fn visit_field_value(&mut self, field: &syn::FieldValue) {
        if field.colon_token.is_none() {
            self.edits.insert(range(field).start, format!("{}: ", field.member.to_token_stream()));
        }
        visit::visit_field_value(self, field);
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        macro_arguments(call).iter().for_each(|argument| self.visit_expr(argument));
    }
}

/// Those of the library's macros that take expressions and do not print their text.
fn macro_arguments(call: &syn::Macro) -> Vec<syn::Expr> {
    const OF_EXPRESSIONS: [&str; 6] = ["vec", "format", "print", "println", "write", "writeln"];
    match call.parse_body_with(Punctuated::<syn::Expr, Token![,]>::parse_terminated) {
        Ok(arguments) if OF_EXPRESSIONS.iter().any(|name| call.path.is_ident(name)) => {
            arguments.into_iter().collect()
        }
        _ => Vec::new(),
    }
}

fn copy(job: &Job, probe: Probe, reach: Reach) -> Rewritten {
    let (mut source, mut sites) = (job.source.clone(), Vec::new());
    for (file, text) in job.source.files() {
        let mut edits = Edits::default();
        if let Some(parsed) = syntax::file(text) {
            if reach.derives {
                debug::derive(&parsed, &mut edits);
            }
            match probe.recording {
                Recording::Off => {}
                Recording::Branches => branches::count(file, text, &parsed, &mut sites, &mut edits),
                Recording::Whole | Recording::Start => {
                    Probes::new(file, text, reach, &mut sites, &mut edits).visit_file(&parsed);
                }
            }
        }
        if file.is_root() {
            edits.insert(text.len(), format!("\n\nmod __trace {{\n{RUNTIME}}}\n"));
        }
        source = source.with_text(file, edits.apply(text));
    }
    let is_needed = |support: &&str| {
        probe.params.is_some()
            || !Syntax::of(support).declared().is_disjoint(&Syntax::of(probe.expression).mentioned())
    };
    let support = job.support.filter(is_needed).map(str::to_owned);
    let given =
        job.given.iter().map(|file| if reach.derives { printable(file) } else { file.clone() }).collect();
    let call = call(probe, reach, &mut sites);
    Rewritten { source, support, given, call, closing: None, sites }
}

fn printable(file: &GivenFile) -> GivenFile {
    let mut edits = Edits::default();
    syntax::file(&file.text).iter().for_each(|parsed| debug::derive(parsed, &mut edits));
    GivenFile { text: edits.apply(&file.text), path: file.path.clone() }
}

/// Without what only borrows, copies or casts it.
fn unconverted(argument: &syn::Expr) -> &syn::Expr {
    match argument {
        syn::Expr::Reference(borrow) if borrow.mutability.is_none() => unconverted(&borrow.expr),
        syn::Expr::Cast(cast) => unconverted(&cast.expr),
        syn::Expr::MethodCall(call) if call.method == "clone" => unconverted(&call.receiver),
        other => other,
    }
}

fn call(probe: Probe, reach: Reach, sites: &mut Vec<Site>) -> String {
    // Brackets let the value borrow from the expression's temporaries, and braces allow statements.
    let is_one_expression = syntax::fragment::<syn::Expr>(probe.expression).is_some();
    let (open, close) = if is_one_expression { ('(', ')') } else { ('{', '}') };
    let mut text = format!("{open}{}\n{close}", probe.expression);
    // What the kata's own call does is no business of the learner's.
    if probe.params.is_none() {
        if let Some(parsed) = syntax::fragment(&text).filter(|_| probe.recording != Recording::Off) {
            let mut edits = Edits::default();
            Probes::new(FileId::ROOT, &text, reach, sites, &mut edits).visit_expr(&parsed);
            text = edits.apply(&text);
        }
        text = format!("{HOME}::ShownWhole({HOME}::Shown({text})).display()");
    }
    match probe.recording {
        Recording::Start => format!("{HOME}::stop_when_full();\n{text}"),
        Recording::Branches => format!("{HOME}::start_budget();\n{text}"),
        Recording::Off | Recording::Whole => text,
    }
}
