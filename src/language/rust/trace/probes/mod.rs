//! Has each function, closure, loop, `let`, branch and stage log itself. Every line keeps its number.

mod walk;

use std::mem::{replace, take};
use std::ops::Range;

use syn::visit::{self, Visit};
use syn::{Block, Expr, FnArg, Pat, ReturnType, Signature};

use super::branches::Branches;
use super::chains::{self, Stage};
use super::debug::{self, words};
use super::variables::{borrowed_mutably, bound_by, is_bound_in, plain_name};
use super::{HOME, Reach, range};
use crate::language::trace::{Site, SiteKind};
use crate::source::{Edits, FileId};

pub struct Probes<'a> {
    source: &'a str,
    branches: Branches<'a>,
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
    pub fn new(
        file: FileId,
        source: &'a str,
        reach: Reach,
        sites: &'a mut Vec<Site>,
        edits: &'a mut Edits,
    ) -> Self {
        let branches = Branches::new(file, source);
        Probes {
            source,
            branches,
            reach,
            sites,
            edits,
            mutable: Vec::new(),
            call: None,
            turn: None,
            in_trait: false,
        }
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

    fn closure(&mut self, closure: &syn::ExprClosure, kind: SiteKind) {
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
        let head = format!("{} …", &self.source[start..range(&closure.inputs_end).end]);
        let site = Site::abridged(kind, &head, &self.source[start..body.end]);
        let start = self.entering("__call", site, &arguments) + &matches;
        self.body(body, &start, Vec::new(), |probes| probes.visit_expr(&closure.body));
        (self.mutable, self.turn) = outer;
    }

    /// All that a loop does lies under it: its turns, and the calls in its head.
    fn repetition(&mut self, whole: &Expr, body: &Block, visit: impl FnOnce(&mut Self)) {
        let head = &self.source[range(whole).start..range(body).start];
        let start = self.entering("__loop", Site::new(SiteKind::Loop, head), &[]);
        self.edits.insert(range(whole).start, format!("{{ {start} "));
        visit(self);
        self.edits.insert(range(whole).end, " }");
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
        let site = Site { watched: watched.clone(), ..Site::new(SiteKind::Turn(names.clone()), "") };
        let (start, end) =
            (self.entering("__turn", site, &names), format!("; __turn.giving((){}; }}", given(&watched)));
        self.edits.insert(range(body).start, format!("{{ {start} "));
        let outer_turn = self.turn.replace(watched);
        self.visit_block(body);
        self.edits.insert(range(body).end, end);
        (self.mutable, self.turn) = (outer, outer_turn);
    }

    /// An iterator has nothing to show until it runs, and a closure never has.
    fn binding(&mut self, local: &syn::Local) {
        let Some(value) = local.init.as_ref().map(|init| &*init.expr) else { return };
        let names: Vec<_> = bound_by(&local.pat).into_iter().map(|(name, _)| name).collect();
        let is_plain = !matches!(value, Expr::Closure(_)) && !chains::is_iterator(value);
        if self.reach.bindings && is_plain && !names.is_empty() {
            let logged = self.entering("_", Site::new(SiteKind::Let(names.clone()), ""), &names);
            self.edits.insert(range(local).end, logged);
        }
    }

    /// An `if` or a `match`.
    fn choice(&mut self, choice: &Expr) {
        let branches = self.branches.of(choice);
        for (site, body) in &branches {
            let logged = self.entering("_", site.clone(), &[]);
            self.edits.insert(body.start, format!("{{ {logged} "));
        }
        visit::visit_expr(self, choice);
        branches.iter().for_each(|(_, body)| self.edits.insert(body.end, " }"));
    }

    /// A chain of method calls. Each stage of an iterator in it is followed by an `inspect`.
    fn chain(&mut self, chain: &Expr) {
        let (first, calls) = chains::links(chain);
        let stages = if self.reach.stages { chains::stages(self.source, chain) } else { Vec::new() };
        let stage_of = |link: Range<usize>| stages.iter().find(|stage| stage.end == link.end);
        self.visit_expr(first);
        stage_of(range(first)).into_iter().for_each(|stage| self.inspect(stage));
        for call in calls {
            let stage = stage_of(range(call));
            for argument in &call.args {
                match argument {
                    Expr::Closure(closure) if stage.is_some() => self.closure(closure, SiteKind::Callback),
                    other => self.visit_expr(other),
                }
            }
            stage.into_iter().for_each(|stage| self.inspect(stage));
        }
    }

    fn inspect(&mut self, stage: &Stage) {
        let (site, item) = (self.sites.len(), fields([&"*__item".to_owned()]));
        self.sites.push(stage.site.clone());
        let logger =
            format!("let mut __stage = {HOME}::stage({site}); move |__item| __stage.yields(&|| {item})");
        self.edits.insert(stage.end, format!(".inspect({{ {logger} }})"));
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
