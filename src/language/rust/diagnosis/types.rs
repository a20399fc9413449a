//! Slips that show as type errors.

use std::ops::RangeInclusive;

use syn::visit::Visit;
use syn::{Block, Expr, ExprClosure, ExprMethodCall, Pat, ReturnType, Stmt, Type, token};

use super::tree::{Tree, bytes, line, lines, placeholder};
use crate::language::CompilerMessage;
use crate::language::diagnosis::{Candidate, Proof, Symptoms, replace, surround};

const UNMET_BOUND: &str = "E0277";
const CLOSURE_SIGNATURE: &str = "E0631";
const TYPE_ERRORS: [&str; 9] =
    ["E0271", UNMET_BOUND, "E0308", "E0369", "E0599", "E0600", "E0606", "E0608", CLOSURE_SIGNATURE];

const MAKE_ITERATORS: &[&str] = &[
    "bytes",
    "chain",
    "chars",
    "chunks",
    "cloned",
    "copied",
    "drain",
    "enumerate",
    "filter",
    "filter_map",
    "flat_map",
    "flatten",
    "into_iter",
    "into_keys",
    "into_values",
    "iter",
    "keys",
    "lines",
    "map",
    "map_while",
    "rev",
    "scan",
    "skip",
    "skip_while",
    "split",
    "split_whitespace",
    "step_by",
    "take",
    "take_while",
    "values",
    "windows",
    "zip",
];
const NEED_COLLECTIONS: &[&str] =
    &["concat", "contains", "first", "get", "is_empty", "join", "len", "push", "reverse", "sort", "to_vec"];

fn is_among(names: &[&str], call: &ExprMethodCall) -> bool {
    names.iter().any(|name| call.method == name)
}

pub fn candidates(tree: &Tree, symptoms: &Symptoms) -> Vec<Candidate> {
    if symptoms.compiles() {
        // `()` is a key like any other.
        let keys = calls(tree).filter(|call| call.method.to_string().ends_with("_by_key"));
        return keys.filter_map(|call| semicolons(ends_of(call.args.first()?), Proof::Passes)).collect();
    }
    let is_type_error = |error: &&CompilerMessage| TYPE_ERRORS.contains(&error.code.as_deref().unwrap_or(""));
    let Some(error) = symptoms.errors().iter().find(is_type_error) else { return Vec::new() };
    let Some(at) = error.line else { return Vec::new() };
    let reach = |(signature, body): &(syn::Signature, Block)| line(signature)..=*lines(body).end();
    let Some(function) = tree.functions.iter().rfind(|function| reach(function).contains(&at)) else {
        return Vec::new();
    };
    let (reach, (signature, body)) = (reach(function), function);
    let mut found = Vec::new();
    if let ReturnType::Type(_, returned) = &signature.output {
        if matches!(**returned, Type::ImplTrait(_)) && error.code.as_deref() == Some(UNMET_BOUND) {
            found.extend(only_placeholder(body));
        }
        found.extend(semicolons(ends(body), Proof::Compiles));
    }
    let closures = tree.expressions.iter().filter(|it| matches!(it, Expr::Closure(_)));
    let values = closures.chain(&tree.initialisers).filter(|value| reach.contains(&line(value)));
    found.extend(values.filter_map(|value| semicolons(ends_of(value), Proof::Compiles)));
    found.extend(references(tree, error));
    found.extend(uncollected(tree, &reach));
    found
}

fn calls(tree: &Tree) -> impl Iterator<Item = &ExprMethodCall> {
    tree.expressions.iter().filter_map(|it| if let Expr::MethodCall(call) = it { Some(call) } else { None })
}

fn only_placeholder(body: &Block) -> Option<Candidate> {
    let call = match &body.stmts[..] {
        [Stmt::Macro(statement)] => &statement.mac,
        [Stmt::Expr(Expr::Macro(expression), _)] => &expression.mac,
        _ => return None,
    };
    Some(Candidate::new("todo-left/type", line(call), &[&placeholder(call)?]))
}

fn semicolons(marks: Vec<token::Semi>, proof: Proof) -> Option<Candidate> {
    let candidate = Candidate::new("trailing-semicolon", line(marks.first()?), &[]);
    Some(candidate.tested_by(marks.iter().map(|mark| replace(bytes(mark), "")), proof))
}

/// The semicolons that stand where the block's value would.
fn ends(block: &Block) -> Vec<token::Semi> {
    match block.stmts.last() {
        Some(Stmt::Expr(Expr::Return(_) | Expr::Break(_) | Expr::Continue(_) | Expr::Assign(_), _)) => {
            Vec::new()
        }
        Some(Stmt::Expr(last, mark)) => ends_of(last).into_iter().chain(*mark).collect(),
        Some(Stmt::Macro(last)) => Vec::from_iter(last.semi_token),
        _ => Vec::new(),
    }
}

fn ends_of(value: &Expr) -> Vec<token::Semi> {
    match value {
        Expr::Block(inner) => ends(&inner.block),
        Expr::Closure(closure) => ends_of(&closure.body),
        Expr::Match(choice) => choice.arms.iter().flat_map(|arm| ends_of(&arm.body)).collect(),
        Expr::If(choice) => {
            let otherwise = choice.else_branch.iter().flat_map(|(_, branch)| ends_of(branch));
            ends(&choice.then_branch).into_iter().chain(otherwise).collect()
        }
        _ => Vec::new(),
    }
}

fn uncollected(tree: &Tree, reach: &RangeInclusive<usize>) -> Vec<Candidate> {
    let consumed = tree.expressions.iter().filter_map(|it| match it {
        Expr::MethodCall(call) if !is_among(NEED_COLLECTIONS, call) => Some(bytes(&call.receiver)),
        Expr::ForLoop(each) => Some(bytes(&each.expr)),
        _ => None,
    });
    let joined =
        calls(tree).filter(|call| is_among(&["zip", "chain", "extend"], call)).flat_map(|call| &call.args);
    let consumed: Vec<_> = consumed.chain(joined.map(bytes)).collect();
    let open = calls(tree).filter(|call| {
        is_among(MAKE_ITERATORS, call) && reach.contains(&line(call)) && !consumed.contains(&bytes(call))
    });
    let repairs = open.flat_map(|call| {
        [".collect()", ".collect::<Vec<_>>()", ".cloned().collect()"].map(|repair| {
            Candidate::new("missing-collect", line(&call.method), &[&call.method.to_string(), repair])
                .tested_by(surround(bytes(call), "", repair), Proof::Compiles)
        })
    });
    repairs.collect()
}

/// Looks at the innermost closure that holds the error.
fn references(tree: &Tree, error: &CompilerMessage) -> Vec<Candidate> {
    let place = error.line.zip(error.column.map(|column| column.saturating_sub(1)));
    let holds_error = |closure: &ExprClosure| {
        let span = syn::spanned::Spanned::span(closure);
        let [start, end] = [span.start(), span.end()].map(|it| Some((it.line, it.column)));
        (start..end).contains(&place)
    };
    let closures =
        tree.expressions.iter().filter_map(|it| if let Expr::Closure(it) = it { Some(it) } else { None });
    if error.code.as_deref() == Some(CLOSURE_SIGNATURE) {
        let on_the_line = closures.filter(|closure| error.line == Some(line(closure)));
        return on_the_line.flat_map(|closure| &closure.inputs).filter_map(declared_as_value).collect();
    }
    let Some(closure) = closures.rev().find(|closure| holds_error(closure)) else { return Vec::new() };
    let mut names = Bound::default();
    closure.inputs.iter().for_each(|input| names.visit_pat(input));
    let suspect = |key, names: &[String], stars: &str| {
        let copies: String = names.iter().map(|name| format!("let {name} = {stars}{name}; ")).collect();
        let edits = surround(bytes(&closure.body), &format!("{{ {copies}"), " }");
        Candidate::new(key, error.line, &[&names[0], stars]).tested_by(edits, Proof::Compiles)
    };
    let each = |stars| names.0.chunks(1).rev().map(move |name| suspect("reference-in-closure", name, stars));
    let all = (names.0.len() > 1).then(|| suspect("reference-in-closure/several", &names.0, "*"));
    each("*").chain(all).chain(each("**")).collect()
}

fn declared_as_value(input: &Pat) -> Option<Candidate> {
    let Pat::Type(typed) = input else { return None };
    let Pat::Ident(name) = &*typed.pat else { return None };
    let candidate = Candidate::new("reference-in-closure/type", line(input), &[&name.ident.to_string()]);
    let edits = [surround(bytes(name), "&", ""), surround(bytes(&typed.ty), "&", "")];
    Some(candidate.tested_by(edits.concat(), Proof::Compiles))
}

/// The names that patterns bind.
#[derive(Default)]
struct Bound(Vec<String>);

impl Visit<'_> for Bound {
    fn visit_pat_ident(&mut self, name: &syn::PatIdent) {
        self.0.push(name.ident.to_string());
    }
}
