//! Expressions and statements, and which of them are in tail position.

use std::mem::replace;

use quote::ToTokens;
use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{BinOp, Expr, Pat, Stmt, UnOp};

use super::self_application::{Function, unwrapped};
use super::{Body, Walker};
use crate::language::rust::facts::scopes::Namespace;
use crate::language::rust::facts::tokens::{Extent, bare, name_of, position};
use crate::rules::facts::ConstructKind::{Conditional, Indexing, Loop, Mutation, Unsafe};
use crate::rules::facts::DefinitionId;

impl Walker<'_> {
    pub(super) fn block(&mut self, block: &syn::Block, tail: bool) {
        let outer = replace(&mut self.scope, self.items.block_scopes[&std::ptr::from_ref(block)]);
        self.scoped(|this| {
            for (index, statement) in block.stmts.iter().enumerate() {
                match statement {
                    Stmt::Local(local) => this.local(local),
                    Stmt::Expr(expr, _) => {
                        let is_last =
                            match block.stmts[index + 1..].iter().find(|later| does_something(later)) {
                                Some(Stmt::Expr(Expr::Return(exit), _)) => exit.expr.is_none(),
                                Some(_) => false,
                                None => tail,
                            };
                        this.expr(expr, is_last);
                    }
                    _ => this.visit_stmt(statement),
                }
            }
        });
        self.scope = outer;
    }

    pub(super) fn expr(&mut self, expr: &Expr, tail: bool) {
        match expr {
            Expr::Path(path) => self.value_path(path.qself.as_ref(), &path.path, None),
            Expr::Call(call) => self.call(call, tail),
            Expr::MethodCall(call) => {
                self.visit_expr(&call.receiver);
                self.method(call, tail);
                self.note_method_of_parameter(call, tail);
                call.turbofish.iter().for_each(|types| self.visit_angle_bracketed_generic_arguments(types));
                call.args.iter().for_each(|argument| self.visit_expr(argument));
            }
            Expr::Binary(binary) => {
                self.visit_expr(&binary.left);
                self.operator(&binary.op.to_token_stream().to_string(), binary.op.span(), expr, tail);
                self.expr(&binary.right, tail && matches!(binary.op, BinOp::And(_) | BinOp::Or(_)));
            }
            Expr::Paren(syn::ExprParen { expr, .. }) | Expr::Group(syn::ExprGroup { expr, .. }) => {
                self.expr(expr, tail)
            }
            Expr::Block(inner) if inner.label.is_none() => self.block(&inner.block, tail),
            Expr::Block(inner) => self.breakable(&inner.label, tail, |this| this.block(&inner.block, tail)),
            Expr::Unsafe(inner) => {
                self.construct(Unsafe, "unsafe", inner.unsafe_token.span);
                self.block(&inner.block, tail);
            }
            Expr::If(choice) => {
                self.construct(Conditional, "if", choice.if_token.span);
                self.scoped(|this| {
                    this.visit_expr(&choice.cond);
                    this.branch(&choice.then_branch, tail);
                });
                match choice.else_branch.as_ref().map(|(_, branch)| &**branch) {
                    Some(Expr::Block(otherwise)) => self.branch(&otherwise.block, tail),
                    next => next.iter().for_each(|next| self.expr(next, tail)),
                }
            }
            Expr::Match(matching) => {
                self.visit_expr(&matching.expr);
                for arm in &matching.arms {
                    self.scoped(|this| {
                        this.pattern(&arm.pat);
                        this.expr(&arm.body, tail);
                    });
                }
            }
            Expr::Let(binding) => {
                self.visit_expr(&binding.expr);
                self.pattern(&binding.pat);
            }
            Expr::Return(exit) => exit.expr.iter().for_each(|value| self.expr(value, true)),
            Expr::Break(exit) => {
                let label = exit.label.as_ref().map(|label| name_of(&label.ident));
                let target =
                    self.context.break_targets.iter().rfind(|(name, _)| label.is_none() || *name == label);
                let tail = target.is_some_and(|(_, tail)| *tail);
                exit.expr.iter().for_each(|value| self.expr(value, tail));
            }
            Expr::Loop(inner) => {
                self.construct(Loop, "loop", inner.loop_token.span);
                self.breakable(&inner.label, tail, |this| this.block(&inner.body, false));
            }
            Expr::While(inner) => {
                self.construct(Loop, "while", inner.while_token.span);
                self.scoped(|this| visit::visit_expr_while(this, inner));
            }
            Expr::ForLoop(inner) => {
                self.construct(Loop, "for", inner.for_token.span);
                self.visit_expr(&inner.expr);
                self.scoped(|this| {
                    this.pattern(&inner.pat);
                    this.block(&inner.body, false);
                });
            }
            Expr::Closure(closure) => self.closure(closure, None, false),
            _ => {
                self.note_constructs(expr, tail);
                visit::visit_expr(self, expr);
            }
        }
    }

    /// For expressions that bind nothing and have no part in tail position.
    fn note_constructs(&mut self, expr: &Expr, tail: bool) {
        match expr {
            Expr::Unary(syn::ExprUnary { op: UnOp::Not(sign), .. }) => {
                self.operator("!", sign.span, expr, tail)
            }
            Expr::Unary(syn::ExprUnary { op: UnOp::Neg(sign), expr: operand, .. })
                if !matches!(**operand, Expr::Lit(_)) =>
            {
                self.operator("-", sign.span, expr, tail);
            }
            Expr::Try(attempt) => self.library_use("?", Vec::new(), attempt.question_token.span),
            Expr::Index(lookup) => {
                if !matches!(&*lookup.index, Expr::Range(range) if range.start.is_none() && range.end.is_none())
                {
                    self.construct(Indexing, "[]", lookup.bracket_token.span.open());
                }
                self.operator("[]", lookup.bracket_token.span.open(), expr, false);
            }
            Expr::Reference(syn::ExprReference { mutability: Some(keyword), .. }) => {
                self.construct(Mutation, "&mut", keyword.span);
            }
            Expr::RawAddr(syn::ExprRawAddr { mutability: syn::PointerMutability::Mut(keyword), .. }) => {
                self.construct(Mutation, "&raw mut", keyword.span);
            }
            Expr::Struct(literal) => {
                self.note_constructor(&literal.path, Namespace::Types);
                literal.fields.iter().for_each(|field| self.note_stored(&field.expr));
            }
            Expr::Async(inner) => self.note_compiled_apart(Extent::of(inner.block.brace_token.span.join())),
            Expr::Verbatim(tokens) => self.not_understood(tokens),
            _ => {}
        }
    }

    fn call(&mut self, call: &syn::ExprCall, tail: bool) {
        self.note_self_application(call, tail);
        match bare(&call.func) {
            Expr::Path(path) => self.value_path(path.qself.as_ref(), &path.path, Some((call, tail))),
            Expr::Macro(invocation) => self.library_macro(&invocation.mac.path),
            Expr::Closure(closure) => self.closure(closure, None, tail),
            function => self.visit_expr(function),
        }
        call.args.iter().for_each(|argument| self.visit_expr(argument));
    }

    fn local(&mut self, local: &syn::Local) {
        let Some(init) = &local.init else { return self.pattern(&local.pat) };
        let untyped = if let Pat::Type(typed) = &local.pat { &typed.pat } else { &local.pat };
        if let (Pat::Ident(name), Expr::Closure(closure)) = (untyped, bare(&init.expr))
            && let Some(outer) = self.context.within
        {
            let body = Body { generic: self.walked.bodies[outer].generic, ..Body::default() };
            let id = self.define(name_of(&name.ident), position(name.ident.span()), body);
            self.closure(closure, Some(id), true);
            self.pattern(&local.pat);
            return self.bind(&name.ident, Some(id));
        }
        self.visit_expr(&init.expr);
        init.diverge.iter().for_each(|(_, otherwise)| self.visit_expr(otherwise));
        self.pattern(&local.pat);
        if let (Some(bound), Expr::Closure(closure)) = (self.context.locals.last_mut(), unwrapped(&init.expr))
        {
            bound.holds = Some(Function::Anonymous(closure));
        }
    }

    /// A closure with a name is a definition, so that one that is never used reaches nothing.
    fn closure(&mut self, closure: &syn::ExprClosure, named: Option<DefinitionId>, tail: bool) {
        let within = named.or(self.context.within);
        let is_anonymous = named.is_none() && (self.context.in_anonymous_closure || !tail);
        let outer = (
            replace(&mut self.context.within, within),
            replace(&mut self.context.in_anonymous_closure, is_anonymous),
        );
        self.note_compiled_apart(Extent::of_node(closure));
        self.scoped(|this| {
            let first = this.context.locals.len();
            closure.inputs.iter().for_each(|input| this.pattern(input));
            this.mark_parameters(first, Some(named.map_or(Function::Anonymous(closure), Function::Named)));
            this.visit_return_type(&closure.output);
            this.expr(&closure.body, true);
        });
        (self.context.within, self.context.in_anonymous_closure) = outer;
    }

    fn branch(&mut self, block: &syn::Block, tail: bool) {
        let outer = self.context.branch.replace(Extent::of(block.brace_token.span.join()));
        self.block(block, tail);
        self.context.branch = outer;
    }

    fn scoped(&mut self, visit: impl FnOnce(&mut Self)) {
        let outer = self.context.locals.len();
        visit(self);
        self.context.locals.truncate(outer);
    }

    fn breakable(&mut self, label: &Option<syn::Label>, tail: bool, visit: impl FnOnce(&mut Self)) {
        self.context.break_targets.push((label.as_ref().map(|label| name_of(&label.name.ident)), tail));
        visit(self);
        self.context.break_targets.pop();
    }
}

fn does_something(statement: &Stmt) -> bool {
    match statement {
        Stmt::Item(_) | Stmt::Expr(Expr::Verbatim(_), _) => false,
        Stmt::Expr(Expr::Tuple(tuple), _) => !tuple.elems.is_empty(),
        _ => true,
    }
}
