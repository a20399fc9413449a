//! Patterns: the names that they bind, and whether they take a value apart.

use syn::Pat;
use syn::spanned::Spanned;
use syn::visit::{self, Visit};

use super::self_application::Function;
use super::{Local, Walker};
use crate::language::rust::facts::scopes::{Meaning, Namespace};
use crate::language::rust::facts::tokens::name_of;
use crate::rules::facts::ConstructKind::{Conditional, Mutation, PatternMatch};
use crate::rules::facts::DefinitionId;

impl Walker<'_> {
    pub(super) fn pattern(&mut self, pattern: &Pat) {
        match pattern {
            Pat::Ident(name) if self.is_constant(name) => {
                self.construct(PatternMatch, "pattern", name.ident.span());
                return self.value_path(None, &name.ident.clone().into(), None);
            }
            Pat::Ident(binding) => {
                if let Some(keyword) = &binding.mutability {
                    self.construct(Mutation, "mut", keyword.span);
                }
                self.bind(&binding.ident, None);
            }
            Pat::Guard(guarded) => {
                self.construct(Conditional, "if", guarded.if_token.span);
                self.pattern(&guarded.pat);
                return self.visit_expr(&guarded.guard);
            }
            Pat::Tuple(tuple) if tuple.elems.is_empty() => {}
            Pat::Lit(_)
            | Pat::Path(_)
            | Pat::Range(_)
            | Pat::Slice(_)
            | Pat::Struct(_)
            | Pat::Tuple(_)
            | Pat::TupleStruct(_) => self.construct(PatternMatch, "pattern", pattern.span()),
            _ => {}
        }
        match pattern {
            Pat::Struct(named) => self.note_constructor(&named.path, Namespace::Types),
            Pat::Path(syn::PatPath { path, .. }) | Pat::TupleStruct(syn::PatTupleStruct { path, .. }) => {
                self.note_constructor(path, Namespace::Values)
            }
            _ => {}
        }
        visit::visit_pat(self, pattern);
    }

    pub(super) fn bind(&mut self, name: &syn::Ident, definition: Option<DefinitionId>) {
        let (span, scope) = (name.span(), self.scope);
        self.context.locals.push(Local {
            name: name_of(name),
            span,
            scope,
            definition,
            holds: None,
            parameter_of: None,
        });
    }

    /// Notes whose parameters the locals from `first` on are.
    pub(super) fn mark_parameters(&mut self, first: usize, function: Option<Function>) {
        self.context.locals[first..].iter_mut().for_each(|local| local.parameter_of = function);
    }

    /// A bare name compares with a variant or constant if there is one, and binds otherwise.
    fn is_constant(&self, pattern: &syn::PatIdent) -> bool {
        let name = name_of(&pattern.ident);
        match self.items.scopes.resolve(self.scope, std::slice::from_ref(&name), Namespace::Values) {
            Some(Meaning::Constructor) => true,
            Some(Meaning::Definition(id)) => self.items.constants.contains(&id),
            Some(_) => name.starts_with(char::is_uppercase),
            None if name == "None" => true,
            None => {
                name.starts_with(char::is_uppercase)
                    && !self.items.scopes.library_globs(self.scope).is_empty()
            }
        }
    }
}
