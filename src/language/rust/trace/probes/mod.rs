//! Has each function, closure and turn of a loop log itself. Every line keeps its number.

mod walk;

use std::mem::{replace, take};
use std::ops::Range;

use syn::spanned::Spanned;
use syn::visit::Visit;
use syn::{Block, Expr, FnArg, Pat, ReturnType, Signature};

use super::debug::{self, words};
use super::variables::{borrowed_mutably, bound_by, is_bound_in, plain_name};
use super::{HOME, Reach};
use crate::language::trace::{Site, SiteKind};
use crate::source::Edits;

pub struct Probes<'a> {
    source: &'a str,
    reach: Reach,
    sites: &'a mut Vec<Site>,
    edits: &'a mut Edits,
    /// The variables in scope that can change.
    mutable: Vec<String>,
    /// What the enclosing function or closure watches, if it is traced.
    call: Option<Vec<String>>,
    /// The same for the enclosing loop.
    turn: Option<Vec<String>>,
    /// A method of a trait can have no more bounds than the trait gave it.
    in_trait: bool,
}

fn range(syntax: &impl Spanned) -> Range<usize> {
    syntax.span().byte_range()
}

/// An expression for the values of these variables, as fields of an event.
fn fields<'n>(names: impl IntoIterator<Item = &'n String>) -> String {
    let fields = names.into_iter().map(|name| format!(" + &{HOME}::Shown(&{name}).field()"));
    format!("::std::string::String::new(){}", fields.collect::<String>())
}

/// Ends a call of `giving`.
fn given(watched: &[String]) -> String {
    format!(", |__result| {})", fields([&"*__result".to_owned()].into_iter().chain(watched)))
}

impl<'a> Probes<'a> {
    pub fn new(source: &'a str, reach: Reach, sites: &'a mut Vec<Site>, edits: &'a mut Edits) -> Self {
        Probes { source, reach, sites, edits, mutable: Vec::new(), call: None, turn: None, in_trait: false }
    }

    /// The statement that logs the start of a call, whose end is logged when `guard` is dropped.
    fn entering(&mut self, guard: &str, site: Site, arguments: &[String]) -> String {
        let values = fields(arguments.iter().chain(&site.watched));
        self.sites.push(site);
        format!("let {guard} = {HOME}::enter({}, &|| {values});", self.sites.len() - 1)
    }

    /// A pattern gets a name, and is matched in the body by a statement that is added to `matches`.
    fn name(&mut self, pattern: &Pat, index: usize, matches: &mut String) -> String {
        let pattern = if let Pat::Type(typed) = pattern { &typed.pat } else { pattern };
        plain_name(pattern).unwrap_or_else(|| {
            *matches += &format!("let {} = __argument{index};", &self.source[range(pattern)]);
            self.edits.replace(range(pattern), format!("mut __argument{index}"));
            format!("__argument{index}")
        })
    }

    fn declare(&mut self, pattern: &Pat, has_value: bool) {
        for (name, is_mutable) in bound_by(pattern) {
            self.mutable.retain(|other| *other != name);
            self.mutable.extend((is_mutable && has_value).then_some(name));
        }
    }

    /// `owner` is the type that it belongs to, if any, with `::` after it.
    fn function(&mut self, owner: &str, signature: &Signature, body: &Block) {
        if self.reach.bounds && !self.in_trait {
            debug::bound(&signature.generics, self.edits);
        }
        let returns = match &signature.output {
            ReturnType::Type(_, kind) => &self.source[range(kind)],
            ReturnType::Default => "",
        };
        if signature.constness.is_some() || signature.asyncness.is_some() || returns == "!" {
            return;
        }
        let lent: Vec<_> = signature.inputs.iter().filter_map(borrowed_mutably).collect();
        let outer = (replace(&mut self.mutable, lent.clone()), self.turn.take(), take(&mut self.in_trait));
        let (mut arguments, mut matches) = (Vec::new(), String::new());
        for (index, param) in signature.inputs.iter().enumerate() {
            let FnArg::Typed(typed) = param else {
                arguments.push("self".to_owned());
                continue;
            };
            arguments.push(self.name(&typed.pat, index, &mut matches));
            if borrowed_mutably(param).is_none() {
                self.declare(&typed.pat, true);
            }
        }
        let may_watch = self.reach.variables && !returns.contains(['&', '\'']) && !returns.contains("impl ");
        let watched: Vec<_> = lent.into_iter().filter(|name| may_watch && !is_bound_in(body, name)).collect();
        let (kind, owner) =
            if signature.receiver().is_some() { (SiteKind::Method, "") } else { (SiteKind::Function, owner) };
        let site =
            Site { watched: watched.clone(), ..Site::new(kind, &format!("{owner}{}", signature.ident)) };
        let start = self.entering("__call", site, &arguments) + &matches;
        if returns.contains("Fn") && returns.contains("impl ") {
            // Passed through `giving`, a closure would no longer learn its types from the signature.
            self.edits.insert(range(body).start + 1, start);
            let outer = self.call.take();
            self.visit_block(body);
            self.call = outer;
        } else {
            self.body(range(body), &start, watched, |probes| probes.visit_block(body));
        }
        (self.mutable, self.turn, self.in_trait) = outer;
    }

    fn body(&mut self, body: Range<usize>, start: &str, watched: Vec<String>, visit: impl FnOnce(&mut Self)) {
        self.edits.insert(body.start, format!("{{ {start} __call.giving("));
        let end = given(&watched) + " }";
        let outer = self.call.replace(watched);
        visit(self);
        self.call = outer;
        self.edits.insert(body.end, end);
    }

    fn closure(&mut self, closure: &syn::ExprClosure) {
        if !self.reach.closures || closure.asyncness.is_some() {
            return;
        }
        let outer = (take(&mut self.mutable), self.turn.take());
        let (mut arguments, mut matches) = (Vec::new(), String::new());
        for (index, pattern) in closure.inputs.iter().enumerate() {
            arguments.push(self.name(pattern, index, &mut matches));
            self.declare(pattern, true);
        }
        let (start, body) = (range(&closure.inputs_begin).start, range(&closure.body));
        let site =
            Site::lambda(&self.source[start..range(&closure.inputs_end).end], &self.source[start..body.end]);
        let start = self.entering("__call", site, &arguments) + &matches;
        self.body(body, &start, Vec::new(), |probes| probes.visit_expr(&closure.body));
        (self.mutable, self.turn) = outer;
    }

    /// `feed` is what the loop draws from, which may stay borrowed through each turn.
    fn turn(&mut self, whole: &Expr, pattern: Option<&Pat>, feed: Option<&Expr>, body: &Block) {
        let outer = self.mutable.clone();
        pattern.into_iter().for_each(|pattern| self.declare(pattern, false));
        let (used, held) = (words(whole), feed.filter(|feed| !lets_go(feed)).map(words).unwrap_or_default());
        let mut watched = self.mutable.clone();
        watched.retain(|name| {
            self.reach.variables && used.contains(name) && !held.contains(name) && !is_bound_in(body, name)
        });
        let names: Vec<_> = pattern.into_iter().flat_map(bound_by).map(|(name, _)| name).collect();
        let head = &self.source[range(whole).start..range(body).start];
        let site = Site { watched: watched.clone(), ..Site::new(SiteKind::Turn(names.clone()), head) };
        let (start, end) =
            (self.entering("__turn", site, &names), format!("; __turn.giving((){}; }}", given(&watched)));
        self.edits.insert(range(body).start, format!("{{ {start} "));
        let outer_turn = self.turn.replace(watched);
        self.visit_block(body);
        self.edits.insert(range(body).end, end);
        (self.mutable, self.turn) = (outer, outer_turn);
    }

    /// Around what the enclosing call may end with.
    fn result(&mut self, value: &Expr) {
        let Some(end) = self.call.as_deref().map(given) else { return self.visit_expr(value) };
        self.edits.insert(range(value).start, " __call.giving(");
        self.visit_expr(value);
        self.edits.insert(range(value).end, end);
    }

    /// For a jump with no value, out of a turn or a call.
    fn jump(&mut self, jump: &Expr, guard: &str, watched: Option<Vec<String>>) {
        if let Some(watched) = watched {
            self.edits.insert(range(jump).start, format!("{{ {guard}.giving((){}; ", given(&watched)));
            self.edits.insert(range(jump).end, " }");
        }
    }
}

/// Whether the expression holds no borrow of the variables in it once it has its value.
fn lets_go(feed: &Expr) -> bool {
    match feed {
        Expr::MethodCall(call) => {
            call.method.to_string().starts_with("pop") || call.method == "rev" && lets_go(&call.receiver)
        }
        Expr::Paren(inner) => lets_go(&inner.expr),
        other => matches!(other, Expr::Range(_)),
    }
}
