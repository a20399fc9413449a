//! Recursion without a name: a function that is kept in a struct, takes such a struct and calls
//! what is inside with the struct itself, as in `(again.0)(again, rest)`.

use std::collections::{HashMap, HashSet};

use syn::Expr;

use super::Walker;
use crate::language::rust::facts::items::segments;
use crate::language::rust::facts::scopes::{Meaning, Namespace};
use crate::language::rust::facts::tokens::{bare, name_of, position};
use crate::rules::facts::{Construct, ConstructKind, DefinitionId};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Function {
    Named(DefinitionId),
    Anonymous(*const syn::ExprClosure),
}

#[derive(Default)]
pub struct SelfApplications {
    /// The functions that are put into a struct.
    stored: HashSet<Function>,
    /// Methods that hand `self` to one of its fields (`true`) or, if it is a closure, to itself.
    methods: HashMap<String, bool>,
    suspects: Vec<Suspect>,
}

/// A function that hands its parameter to itself, or calls a `method` of it that may do so.
struct Suspect {
    function: Function,
    method: Option<String>,
    construct: Construct,
}

impl Walker<'_> {
    /// Notes a value that is put into a struct.
    pub(super) fn note_stored(&mut self, value: &Expr) {
        let function = match unwrapped(value) {
            Expr::Closure(closure) => Some(Function::Anonymous(closure)),
            Expr::Path(value) => match value.path.get_ident().and_then(|name| self.local_named(name)) {
                Some(local) => local.definition.map(Function::Named).or(local.holds),
                None => {
                    match self.items.scopes.resolve(self.scope, &segments(&value.path), Namespace::Values) {
                        Some(Meaning::Definition(id)) => Some(Function::Named(id)),
                        _ => None,
                    }
                }
            },
            _ => None,
        };
        self.self_applications.stored.extend(function);
    }

    pub(super) fn note_self_application(&mut self, call: &syn::ExprCall, tail: bool) {
        let (callee, through_field) = match unwrapped(&call.func) {
            Expr::Field(field) => (&*field.base, true),
            whole => (whole, false),
        };
        let Some(name) = variable(callee) else { return };
        if call.args.iter().any(|argument| variable(argument) == Some(name)) {
            if let Some(method) = self.context.item.filter(|_| name == "self") {
                let method = self.walked.facts.definitions[method].name.clone();
                self.self_applications.methods.insert(method, through_field);
            } else if through_field {
                self.suspect(name, None, tail);
            }
        }
    }

    pub(super) fn note_method_of_parameter(&mut self, call: &syn::ExprMethodCall, tail: bool) {
        if let Some(name) = variable(&call.receiver).filter(|name| *name != "self") {
            self.suspect(name, Some(name_of(&call.method)), tail);
        }
    }

    fn suspect(&mut self, name: &syn::Ident, method: Option<String>, tail_calls_only: bool) {
        let function = self.local_named(name).and_then(|local| local.parameter_of);
        if let Some(function) = function.filter(|_| self.is_judged(name.span())) {
            let construct = Construct {
                kind: ConstructKind::FixedPoint { tail_calls_only },
                spelling: name.to_string(),
                within: self.within(),
                position: position(name.span()),
            };
            self.self_applications.suspects.push(Suspect { function, method, construct });
        }
    }

    pub(super) fn report_self_applications(&mut self) {
        let SelfApplications { stored, methods, suspects } = std::mem::take(&mut self.self_applications);
        let is_closure =
            |function| !matches!(function, Function::Named(id) if self.walked.bodies[id].block.is_some());
        let recurs =
            |suspect: &Suspect| match suspect.method.as_ref().map_or(Some(&true), |name| methods.get(name)) {
                Some(true) => stored.contains(&suspect.function),
                Some(false) => is_closure(suspect.function),
                None => false,
            };
        let found: Vec<_> = suspects.into_iter().filter(recurs).map(|suspect| suspect.construct).collect();
        self.walked.facts.constructs.extend(found);
    }
}

fn variable(expr: &Expr) -> Option<&syn::Ident> {
    match unwrapped(expr) {
        Expr::Path(value) => value.path.get_ident(),
        _ => None,
    }
}

/// Without the references, boxes, casts and clones around it.
pub fn unwrapped(expr: &Expr) -> &Expr {
    let is_new = |function: &Expr| matches!(function, Expr::Path(function) if function.path.segments.last().is_some_and(|last| last.ident == "new"));
    match bare(expr) {
        Expr::Reference(syn::ExprReference { expr, .. })
        | Expr::Cast(syn::ExprCast { expr, .. })
        | Expr::Unary(syn::ExprUnary { expr, .. }) => unwrapped(expr),
        Expr::MethodCall(call) if call.method == "clone" => unwrapped(&call.receiver),
        Expr::Call(call) if call.args.len() == 1 && is_new(&call.func) => unwrapped(&call.args[0]),
        other => other,
    }
}
