//! A failed solution's functions and expressions, those in the arguments of macros among them.

use std::ops::{Range, RangeInclusive};

use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{Block, Expr, Macro, Signature, Token};

#[derive(Default)]
pub struct Tree {
    pub functions: Vec<(Signature, Block)>,
    /// Only the kinds that a note looks at.
    pub expressions: Vec<Expr>,
    /// What each `let` binds.
    pub initialisers: Vec<Expr>,
    pub macros: Vec<Macro>,
    /// The bytes of every expression.
    pub spans: Vec<Range<usize>>,
}

impl Tree {
    pub fn parse(source: &str) -> Option<Tree> {
        let mut tree = Tree::default();
        tree.visit_file(&syn::parse2(source.parse().ok()?).ok()?);
        Some(tree)
    }
}

impl Visit<'_> for Tree {
    fn visit_item_fn(&mut self, function: &syn::ItemFn) {
        self.functions.push((function.sig.clone(), (*function.block).clone()));
        visit::visit_item_fn(self, function);
    }

    fn visit_impl_item_fn(&mut self, method: &syn::ImplItemFn) {
        self.functions.push((method.sig.clone(), method.block.clone()));
        visit::visit_impl_item_fn(self, method);
    }

    fn visit_local_init(&mut self, initialiser: &syn::LocalInit) {
        self.initialisers.push((*initialiser.expr).clone());
        visit::visit_local_init(self, initialiser);
    }

    fn visit_expr(&mut self, expression: &Expr) {
        self.spans.push(bytes(expression));
        let is_wanted = match expression {
            Expr::Binary(binary) => matches!(binary.op, syn::BinOp::Sub(_) | syn::BinOp::SubAssign(_)),
            other => {
                matches!(
                    other,
                    Expr::MethodCall(_)
                        | Expr::Closure(_)
                        | Expr::Index(_)
                        | Expr::ForLoop(_)
                        | Expr::While(_)
                )
            }
        };
        if is_wanted {
            self.expressions.push(expression.clone());
        }
        visit::visit_expr(self, expression);
    }

    fn visit_macro(&mut self, call: &Macro) {
        self.macros.push(call.clone());
        for argument in call.parse_body_with(Punctuated::<Expr, Token![,]>::parse_terminated).iter().flatten()
        {
            self.visit_expr(argument);
        }
    }
}

pub fn bytes(node: &impl Spanned) -> Range<usize> {
    node.span().byte_range()
}

pub fn line(node: &impl Spanned) -> usize {
    node.span().start().line
}

pub fn lines(node: &impl Spanned) -> RangeInclusive<usize> {
    line(node)..=node.span().end().line
}

/// `todo!()` or `unimplemented!()`, if it is one of them.
pub fn placeholder(call: &Macro) -> Option<String> {
    let name = &call.path.segments.last()?.ident;
    (name == "todo" || name == "unimplemented").then(|| format!("{name}!()"))
}
