//! Finds the small changes that can be made to Rust source.

mod combine;
mod siblings;

use std::ops::Range;

use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{BinOp, Expr, Lit, Stmt, Token, UnOp};

pub use combine::combine;
pub use siblings::SIBLINGS;

use super::syntax::test_code::is_for_tests;
use super::syntax::{self, Syntax};
use crate::language::mutation::{Mutation, distinct, neighbours, siblings};

/// Some may not compile. There are none if the source cannot be parsed.
pub fn mutations(source: &str) -> Vec<Mutation> {
    let Some(file) = syntax::file(source) else { return Vec::new() };
    // Mutants in one process would share what a static remembers.
    let has_state = mentions(source, "static");
    let mut finder = Finder { source, has_state, body: None, found: Vec::new() };
    finder.visit_file(&file);
    distinct(source, finder.found)
}

struct Finder<'a> {
    source: &'a str,
    has_state: bool,
    body: Option<Range<usize>>,
    found: Vec<Mutation>,
}

fn mentions(code: &str, keyword: &str) -> bool {
    Syntax::of(code).tokens.iter().any(|token| token.text == keyword)
}

fn bytes(node: &impl Spanned) -> Range<usize> {
    node.span().byte_range()
}

impl<'a> Finder<'a> {
    fn text(&self, node: &impl Spanned) -> &'a str {
        &self.source[bytes(node)]
    }

    fn change(&mut self, span: Range<usize>, replacement: impl Into<String>) {
        self.found.push(Mutation { span, replacement: replacement.into(), body: self.body.clone() });
    }

    fn swap(&mut self, node: &impl Spanned) {
        siblings(SIBLINGS, self.text(node)).for_each(|sibling| self.change(bytes(node), sibling));
    }

    fn settle(&mut self, condition: &Expr) {
        if !mentions(self.text(condition), "let") {
            self.change(bytes(condition), "true");
            self.change(bytes(condition), "false");
        }
    }

    fn function(&mut self, signature: &syn::Signature, block: &syn::Block) {
        // Each copy of a body would give an `impl Trait` another type, and repeat an `impl` block.
        let has_impl = |text| mentions(text, "impl");
        let can_be_copied = !self.has_state
            && signature.constness.is_none()
            && !has_impl(self.text(&signature.output))
            && !has_impl(self.text(block));
        let outer = self.body.clone();
        self.body = outer.clone().or_else(|| can_be_copied.then(|| bytes(block)));
        self.change(bytes(block), "{ Default::default() }");
        self.visit_block(block);
        self.body = outer;
    }
}

impl Visit<'_> for Finder<'_> {
    fn visit_item_fn(&mut self, item: &syn::ItemFn) {
        if !is_for_tests(&item.attrs) {
            self.function(&item.sig, &item.block);
        }
    }

    fn visit_impl_item_fn(&mut self, item: &syn::ImplItemFn) {
        self.function(&item.sig, &item.block);
    }

    fn visit_trait_item_fn(&mut self, item: &syn::TraitItemFn) {
        item.default.iter().for_each(|block| self.function(&item.sig, block));
    }

    fn visit_item_mod(&mut self, item: &syn::ItemMod) {
        if !is_for_tests(&item.attrs) {
            visit::visit_item_mod(self, item);
        }
    }

    fn visit_attribute(&mut self, _: &syn::Attribute) {}

    fn visit_type(&mut self, _: &syn::Type) {}

    fn visit_stmt(&mut self, statement: &Stmt) {
        if matches!(statement, Stmt::Expr(_, Some(_)) | Stmt::Macro(_)) {
            self.change(bytes(statement), "");
        }
        visit::visit_stmt(self, statement);
    }

    fn visit_arm(&mut self, arm: &syn::Arm) {
        self.change(bytes(arm), "");
        if let syn::Pat::Guard(guarded) = &arm.pat {
            self.settle(&guarded.guard);
        }
        visit::visit_arm(self, arm);
    }

    fn visit_macro(&mut self, invocation: &syn::Macro) {
        let lists = [
            invocation.parse_body_with(Punctuated::<Expr, Token![,]>::parse_terminated).map(Vec::from_iter),
            invocation.parse_body_with(Punctuated::<Expr, Token![;]>::parse_terminated).map(Vec::from_iter),
        ];
        let is_text = |argument: &Expr| matches!(argument, Expr::Lit(syn::ExprLit { lit: Lit::Str(_), .. }));
        for argument in lists.into_iter().flatten().take(1).flatten().filter(|argument| !is_text(argument)) {
            self.visit_expr(&argument);
        }
    }

    fn visit_lit(&mut self, literal: &Lit) {
        let span = bytes(literal);
        match literal {
            Lit::Int(int) => neighbours(int.base10_digits())
                .for_each(|number| self.change(span.clone(), format!("{number}{}", int.suffix()))),
            Lit::Float(float) => {
                let more = float.base10_parse::<f64>().unwrap_or_default() + 1.0;
                self.change(span, format!("{more:?}{}", float.suffix()));
            }
            Lit::Bool(flag) => self.change(span, (!flag.value).to_string()),
            Lit::Str(_) => self.change(span, "\"\""),
            _ => {}
        }
    }

    fn visit_range_limits(&mut self, limits: &syn::RangeLimits) {
        self.swap(limits);
    }

    fn visit_expr(&mut self, expr: &Expr) {
        match expr {
            Expr::Binary(binary) => {
                self.swap(&binary.op);
                if matches!(binary.op, BinOp::And(_) | BinOp::Or(_)) {
                    self.change(bytes(expr), self.text(&binary.left));
                    self.change(bytes(expr), self.text(&binary.right));
                }
            }
            Expr::Unary(unary) if !matches!(unary.op, UnOp::Deref(_)) => self.change(bytes(&unary.op), ""),
            Expr::If(choice) => self.settle(&choice.cond),
            Expr::Break(syn::ExprBreak { break_token, expr: None, .. }) => {
                self.change(bytes(break_token), "continue");
            }
            Expr::Continue(skip) => self.change(bytes(&skip.continue_token), "break"),
            Expr::MethodCall(call) => {
                self.swap(&call.method);
                if siblings::DISPENSABLE.contains(&self.text(&call.method)) {
                    self.change(bytes(&call.dot_token).start..bytes(expr).end, "");
                }
                // Its argument is only a message.
                if call.method == "expect" {
                    return self.visit_expr(&call.receiver);
                }
            }
            Expr::Path(path) => {
                if let [_, .., last] = Vec::from_iter(&path.path.segments)[..] {
                    self.swap(&last.ident);
                }
            }
            _ => {}
        }
        visit::visit_expr(self, expr);
    }
}
