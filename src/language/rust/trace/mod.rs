//! Rust's side of `try` and `trace`.

mod debug;
mod probes;
mod variables;

use syn::spanned::Spanned;
use syn::visit::Visit;

use super::outline;
use crate::course::GivenFile;
use crate::language::Job;
use crate::language::trace::{Probe, Recording, Rewritten, Site, SiteKind, Tracer};
use crate::source::Edits;
use probes::Probes;

const RUNTIME: &str = include_str!("../harness/trace.rs");
const HOME: &str = "crate::__trace";

/// What a copy attempts beyond the calls of functions. Any of it may not compile.
#[derive(Clone, Copy)]
struct Reach {
    derives: bool,
    bounds: bool,
    variables: bool,
    closures: bool,
}

const REACHES: [Reach; 6] = [
    Reach { derives: true, bounds: true, variables: true, closures: true },
    Reach { derives: true, bounds: false, variables: true, closures: true },
    Reach { derives: true, bounds: true, variables: false, closures: true },
    Reach { derives: false, bounds: false, variables: false, closures: true },
    Reach { derives: true, bounds: true, variables: true, closures: false },
    Reach { derives: false, bounds: false, variables: false, closures: false },
];

pub struct RustTracer;

impl Tracer for RustTracer {
    fn rewrite(&self, job: &Job, probe: Probe) -> Vec<Rewritten> {
        // What only rustc can read, such as an older edition's syntax, can still be tried.
        let file = syn::parse_str::<syn::File>(job.source.root()).ok();
        if file.is_none() && probe.recording != Recording::Off {
            return Vec::new();
        }
        let is_needed = |support: &&str| {
            probe.params.is_some()
                || !outline::declared(support).is_disjoint(&outline::mentioned(probe.expression))
        };
        let support = job.support.filter(is_needed).map(str::to_owned);
        let copy = |reach: Reach| {
            let (mut sites, mut edits) = (Vec::new(), Edits::default());
            if let Some(file) = file.as_ref().filter(|_| reach.derives) {
                debug::derive(file, &mut edits);
            }
            if let Some(file) = file.as_ref().filter(|_| probe.recording != Recording::Off) {
                Probes::new(job.source.root(), reach, &mut sites, &mut edits).visit_file(file);
            }
            let source = format!("{}\n\nmod __trace {{\n{RUNTIME}}}\n", edits.apply(job.source.root()));
            let given = job
                .given
                .iter()
                .map(|file| if reach.derives { printable(file) } else { file.clone() })
                .collect();
            let call = call(probe, reach, &mut sites);
            Rewritten { source, support: support.clone(), given, call, closing: None, sites }
        };
        REACHES.map(copy).into()
    }

    fn value(&self, logged: &str) -> String {
        logged.to_owned()
    }

    fn call(&self, site: &Site, arguments: &[String]) -> String {
        match (&site.kind, arguments) {
            (SiteKind::Method, [receiver, rest @ ..]) => {
                format!("{receiver}.{}({})", site.label, rest.join(", "))
            }
            (SiteKind::Lambda, _) => format!("({})({})", site.label, arguments.join(", ")),
            _ => format!("{}({})", site.label, arguments.join(", ")),
        }
    }

    fn operand(&self, value: &str) -> String {
        value.to_owned()
    }

    fn split_call(&self, expression: &str) -> Option<(String, Vec<String>)> {
        let call: syn::ExprCall = syn::parse_str(expression).ok()?;
        let text = |part: &syn::Expr| expression[unconverted(part).span().byte_range()].to_owned();
        Some((text(&call.func), call.args.iter().map(text).collect()))
    }
}

fn printable(file: &GivenFile) -> GivenFile {
    let mut edits = Edits::default();
    syn::parse_str(&file.text).iter().for_each(|parsed| debug::derive(parsed, &mut edits));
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
    let is_one_expression = syn::parse_str::<syn::Expr>(probe.expression).is_ok();
    let (open, close) = if is_one_expression { ('(', ')') } else { ('{', '}') };
    let mut text = format!("{open}{}\n{close}", probe.expression);
    if let Some(parsed) = syn::parse_str(&text).ok().filter(|_| probe.recording != Recording::Off) {
        let mut edits = Edits::default();
        Probes::new(&text, reach, sites, &mut edits).visit_expr(&parsed);
        text = edits.apply(&text);
    }
    if probe.params.is_none() {
        text = format!("{HOME}::ShownWhole({HOME}::Shown({text})).display()");
    }
    if probe.recording == Recording::Start { format!("{HOME}::stop_when_full();\n{text}") } else { text }
}
