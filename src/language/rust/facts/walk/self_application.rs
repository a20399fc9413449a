//! Recursion without a name: a function that is kept in a struct, takes such a struct and calls
//! what is inside with the struct itself, as in `(again.0)(again, rest)`.

use syn::Expr;

use super::super::items::segments;
use super::super::scopes::{Meaning, Namespace};
use super::super::tokens::position;
use super::Walker;
use super::expressions::bare;
use crate::rules::facts::{Construct, ConstructKind, DefinitionId};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Function {
    Named(DefinitionId),
    Anonymous(*const syn::ExprClosure),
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
        self.stored_functions.extend(function);
    }

    pub(super) fn note_self_application(&mut self, call: &syn::ExprCall, tail_calls_only: bool) {
        let Expr::Field(field) = unwrapped(&call.func) else { return };
        let Some(name) = variable(&field.base).filter(|name| self.is_judged(name.span())) else { return };
        if call.args.iter().any(|argument| variable(argument) == Some(name))
            && let Some(function) = self.local_named(name).and_then(|local| local.parameter_of)
        {
            let construct = Construct {
                kind: ConstructKind::FixedPoint { tail_calls_only },
                spelling: name.to_string(),
                within: self.within(),
                position: position(name.span()),
            };
            self.self_applications.push((function, construct));
        }
    }

    pub(super) fn report_self_applications(&mut self) {
        let stored =
            self.self_applications.drain(..).filter(|(function, _)| self.stored_functions.contains(function));
        self.walked.facts.constructs.extend(stored.map(|(_, construct)| construct));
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
