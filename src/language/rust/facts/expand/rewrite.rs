//! Puts expansions in the place of invocations, wherever the grammar allows one.

use std::mem::take;

use quote::ToTokens;
use syn::parse::{Parse, ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::visit_mut::{self, VisitMut};
use syn::{Block, Expr, ImplItem, Item, Pat, Stmt, TraitItem, Type};

use super::cfg::Attributed;
use super::{Expander, USE_A_MODULE, library_macros};

/// Something that stands in a list, where a macro can stand for any number of them.
trait Listed: Attributed + ToTokens + Sized {
    fn invocation(&self) -> Option<&syn::Macro>;
    fn parse_list(input: ParseStream) -> syn::Result<Vec<Self>>;
    fn visit(&mut self, expander: &mut Expander);
}

macro_rules! listed_items {
    ($($node:ident $visit:ident),+) => {$(
        impl Listed for $node {
            fn invocation(&self) -> Option<&syn::Macro> {
                match self {
                    $node::Macro(item) if !item.mac.path.is_ident("macro_rules") => Some(&item.mac),
                    _ => None,
                }
            }

            fn parse_list(input: ParseStream) -> syn::Result<Vec<Self>> {
                std::iter::from_fn(|| (!input.is_empty()).then(|| input.parse())).collect()
            }

            fn visit(&mut self, expander: &mut Expander) {
                expander.$visit(self);
            }
        }
    )+};
}

listed_items!(Item visit_item_mut, ImplItem visit_impl_item_mut, TraitItem visit_trait_item_mut);

impl Listed for Stmt {
    fn invocation(&self) -> Option<&syn::Macro> {
        match self {
            Stmt::Macro(statement) => Some(&statement.mac),
            _ => None,
        }
    }

    fn parse_list(input: ParseStream) -> syn::Result<Vec<Self>> {
        Block::parse_within(input)
    }

    fn visit(&mut self, expander: &mut Expander) {
        match self {
            Stmt::Macro(statement) => {
                *self = Stmt::Expr(expander.library_call(&statement.mac), statement.semi_token)
            }
            _ => expander.visit_stmt_mut(self),
        }
    }
}

impl Expander {
    fn list<T: Listed>(&mut self, nodes: &mut Vec<T>) {
        for mut node in take(nodes) {
            if !self.keeps(&node) {
                continue;
            }
            match node.invocation().and_then(|mac| self.expansion(mac, T::parse_list, Self::list)) {
                Some(expansion) => nodes.extend(expansion),
                None => {
                    node.visit(self);
                    nodes.push(node);
                }
            }
        }
    }

    fn keeps(&mut self, node: &(impl Attributed + ToTokens)) -> bool {
        let left_out = node.is_left_out();
        if left_out {
            self.leave_uncounted(node);
        }
        !left_out
    }

    fn retain<T: Attributed + ToTokens, P: Default>(&mut self, nodes: &mut Punctuated<T, P>) {
        if nodes.iter().any(Attributed::is_left_out) {
            *nodes = take(nodes).into_iter().filter(|node| self.keeps(node)).collect();
        }
    }

    fn library_call(&mut self, invocation: &syn::Macro) -> Expr {
        let is_own = self.macros.named(&invocation.path).is_some();
        match library_macros::as_call(invocation) {
            Ok(Expr::Call(mut call)) if !is_own => {
                call.args.iter_mut().for_each(|argument| self.visit_expr_mut(argument));
                return Expr::Call(call);
            }
            Err(error) if !is_own => {
                self.fail(error.span(), "the arguments of this macro could not be read", None)
            }
            _ => {}
        }
        Expr::Verbatim(Default::default())
    }
}

impl VisitMut for Expander {
    fn visit_attribute_mut(&mut self, _: &mut syn::Attribute) {}

    fn visit_file_mut(&mut self, file: &mut syn::File) {
        self.list(&mut file.items);
    }

    fn visit_item_mut(&mut self, item: &mut Item) {
        match item {
            Item::Macro(definition) if definition.ident.is_some() => self.define(definition),
            Item::Macro(invocation) => {
                self.fail(invocation.mac.bang_token.span, "this macro's items could not be read", None)
            }
            Item::Use(_) | Item::ExternCrate(_) => self.leave_uncounted(item),
            _ => visit_mut::visit_item_mut(self, item),
        }
    }

    fn visit_item_mod_mut(&mut self, module: &mut syn::ItemMod) {
        let Some((_, items)) = &mut module.content else {
            return self.fail(
                module.ident.span(),
                "this module's code is in another file",
                Some(USE_A_MODULE),
            );
        };
        let outer = self.macros.in_scope.len();
        self.list(items);
        if !module.attrs.iter().any(|attribute| attribute.path().is_ident("macro_use")) {
            self.macros.in_scope.truncate(outer);
        }
    }

    fn visit_item_impl_mut(&mut self, block: &mut syn::ItemImpl) {
        self.visit_type_mut(&mut block.self_ty);
        self.list(&mut block.items);
    }

    fn visit_item_trait_mut(&mut self, declaration: &mut syn::ItemTrait) {
        self.list(&mut declaration.items);
    }

    fn visit_item_enum_mut(&mut self, declaration: &mut syn::ItemEnum) {
        self.retain(&mut declaration.variants);
        visit_mut::visit_item_enum_mut(self, declaration);
    }

    fn visit_fields_named_mut(&mut self, fields: &mut syn::FieldsNamed) {
        self.retain(&mut fields.named);
        visit_mut::visit_fields_named_mut(self, fields);
    }

    fn visit_block_mut(&mut self, block: &mut Block) {
        let outer = self.macros.in_scope.len();
        self.list(&mut block.stmts);
        self.macros.in_scope.truncate(outer);
    }

    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Macro(syn::ExprMacro { mac, .. }) => {
                let brace_token = syn::token::Brace(*mac.delimiter.span());
                let block =
                    |input: ParseStream| Ok(Block { brace_token, stmts: Block::parse_within(input)? });
                *expr = match self.expansion(mac, block, Self::visit_block_mut) {
                    Some(block) => Expr::Block(syn::ExprBlock { attrs: Vec::new(), label: None, block }),
                    None => self.library_call(mac),
                };
                return;
            }
            Expr::Match(matching) => matching.arms.retain(|arm| self.keeps(arm)),
            Expr::Struct(literal) => self.retain(&mut literal.fields),
            Expr::Array(syn::ExprArray { elems: list, .. })
            | Expr::Tuple(syn::ExprTuple { elems: list, .. })
            | Expr::Call(syn::ExprCall { args: list, .. })
            | Expr::MethodCall(syn::ExprMethodCall { args: list, .. }) => self.retain(list),
            _ => {}
        }
        visit_mut::visit_expr_mut(self, expr);
    }

    fn visit_pat_mut(&mut self, pattern: &mut Pat) {
        let Pat::Macro(invocation) = pattern else { return visit_mut::visit_pat_mut(self, pattern) };
        if let Some(expansion) =
            self.expansion(&invocation.mac, Pat::parse_multi_with_leading_vert, Self::visit_pat_mut)
        {
            *pattern = expansion;
        }
    }

    fn visit_type_mut(&mut self, ty: &mut Type) {
        let Type::Macro(invocation) = ty else { return visit_mut::visit_type_mut(self, ty) };
        if let Some(expansion) = self.expansion(&invocation.mac, Type::parse, Self::visit_type_mut) {
            *ty = expansion;
        }
    }
}

/// Turns each macro's definition into a constant that holds the code of its unused arms, so that
/// bans cover them while nothing can reach them.
pub struct UnusedArms<'a>(pub &'a mut Expander);

impl VisitMut for UnusedArms<'_> {
    fn visit_item_mut(&mut self, item: &mut Item) {
        let Item::Macro(definition) = item else { return visit_mut::visit_item_mut(self, item) };
        let Some(index) = self.0.macros.defined_by(definition) else { return };
        let sketches = self.0.macros.all[index].sketches_of_unused_arms().into_iter();
        let arms = sketches.filter_map(|arm| Block::parse_within.parse2(arm).ok());
        *item = syn::parse_quote!(
            const _: () = {};
        );
        if let Item::Const(constant) = item
            && let Expr::Block(body) = &mut *constant.expr
        {
            body.block.stmts = arms.flatten().collect();
            self.0.macros.in_scope.push(index);
            self.0.visit_block_mut(&mut body.block);
        }
    }
}
