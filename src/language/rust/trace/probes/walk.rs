//! Finds what to probe, and keeps track of what is in scope.

use std::mem::replace;

use syn::visit::{self, Visit};
use syn::{Block, Expr};

use super::Probes;
use crate::language::rust::trace::{debug, macro_arguments};
use crate::language::trace::SiteKind;

impl Visit<'_> for Probes<'_> {
    fn visit_item(&mut self, item: &syn::Item) {
        let in_trait = match item {
            syn::Item::Const(_) | syn::Item::Static(_) => return,
            syn::Item::Impl(block) => block.trait_.is_some(),
            other => matches!(other, syn::Item::Trait(_)),
        };
        let outer = replace(&mut self.in_trait, in_trait);
        visit::visit_item(self, item);
        self.in_trait = outer;
    }

    fn visit_item_fn(&mut self, function: &syn::ItemFn) {
        self.function("", &function.sig, &function.block);
    }

    fn visit_item_impl(&mut self, block: &syn::ItemImpl) {
        if self.reach.bounds {
            debug::bound(&block.generics, self.edits);
        }
        let name = if let syn::Type::Path(kind) = &*block.self_ty { kind.path.segments.last() } else { None };
        let owner = name.map(|name| format!("{}::", name.ident)).unwrap_or_default();
        for item in &block.items {
            if let syn::ImplItem::Fn(function) = item {
                self.function(&owner, &function.sig, &function.block);
            }
        }
    }

    fn visit_trait_item_fn(&mut self, function: &syn::TraitItemFn) {
        function.default.iter().for_each(|body| self.function("", &function.sig, body));
    }

    fn visit_block(&mut self, block: &Block) {
        let outer = self.mutable.clone();
        visit::visit_block(self, block);
        self.mutable = outer;
    }

    fn visit_local(&mut self, local: &syn::Local) {
        visit::visit_local(self, local);
        self.declare(&local.pat, local.init.is_some());
        self.binding(local);
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        macro_arguments(call).iter().for_each(|argument| self.visit_expr(argument));
    }

    fn visit_expr(&mut self, expression: &Expr) {
        match expression {
            Expr::Closure(closure) => self.closure(closure, SiteKind::Lambda),
            Expr::If(_) | Expr::Match(_) => self.choice(expression),
            Expr::MethodCall(_) => self.chain(expression),
            Expr::ForLoop(each) => self.repetition(expression, &each.body, |probes| {
                probes.visit_expr(&each.expr);
                probes.turn(expression, Some(&each.pat), Some(&each.expr), &each.body);
            }),
            Expr::While(repeat) => self.repetition(expression, &repeat.body, |probes| {
                probes.visit_expr(&repeat.cond);
                let matched = if let Expr::Let(matched) = &*repeat.cond { Some(matched) } else { None };
                probes.turn(
                    expression,
                    matched.map(|it| &*it.pat),
                    matched.map(|it| &*it.expr),
                    &repeat.body,
                );
            }),
            Expr::Loop(repeat) => {
                self.repetition(expression, &repeat.body, |probes| {
                    probes.turn(expression, None, None, &repeat.body)
                });
            }
            Expr::Return(syn::ExprReturn { expr: Some(value), .. })
            | Expr::Try(syn::ExprTry { expr: value, .. }) => {
                self.result(value);
            }
            Expr::Return(_) => self.jump(expression, "__call", self.call.clone()),
            Expr::Continue(_) | Expr::Break(syn::ExprBreak { expr: None, .. }) => {
                self.jump(expression, "__turn", self.turn.clone());
            }
            Expr::Async(_) | Expr::Const(_) => {}
            _ => visit::visit_expr(self, expression),
        }
    }
}
