//! Items, signatures and types.

use std::mem::replace;

use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{FnArg, Item, Type};

use super::self_application::Function;
use super::{Context, Walker};
use crate::language::rust::facts::items::{imports, type_named};
use crate::language::rust::facts::scopes::Meaning;
use crate::language::rust::facts::tokens::{Extent, name_of, unanalysable};
use crate::rules::facts::ConstructKind::{Mutation, Unsafe};

impl Walker<'_> {
    /// Visits a definition, which sees the type parameters of its `impl` but nobody's locals.
    fn definition(&mut self, name: &syn::Ident, is_value: bool, visit: impl FnOnce(&mut Self)) {
        let within = self.items.defined_by.get(&std::ptr::from_ref(name)).copied();
        let Context { type_parameters, self_type, .. } = &self.context;
        let inner = Context {
            item: within,
            within,
            type_parameters: type_parameters.clone(),
            self_type: self_type.clone(),
            ..Context::default()
        };
        let outer = replace(&mut self.context, inner);
        if let Some(id) = within {
            self.walked.bodies[id].is_value = is_value;
            self.walked.bodies[id].generic = !self.context.type_parameters.is_empty();
        }
        visit(self);
        self.context = outer;
    }

    fn function(&mut self, signature: &syn::Signature, block: Option<&syn::Block>) {
        self.definition(&signature.ident, false, |this| {
            if let syn::Safety::Unsafe(keyword) = &signature.safety {
                this.construct(Unsafe, "unsafe", keyword.span);
            }
            this.visit_generics(&signature.generics);
            for input in &signature.inputs {
                match input {
                    FnArg::Receiver(receiver) => this.receiver(receiver),
                    FnArg::Typed(input) => this.visit_pat_type(input),
                }
            }
            this.mark_parameters(0, this.context.within.map(Function::Named));
            if let Some(id) = this.context.within {
                this.walked.bodies[id].generic = !this.context.type_parameters.is_empty();
                this.walked.bodies[id].block = block.map(|block| Extent::of(block.brace_token.span.join()));
            }
            this.visit_return_type(&signature.output);
            if let Some(block) = block {
                if signature.asyncness.is_some() {
                    this.note_compiled_apart(Extent::of(block.brace_token.span.join()));
                }
                this.block(block, true);
            }
        });
    }

    fn receiver(&mut self, receiver: &syn::Receiver) {
        if let Some(keyword) = &receiver.mutability {
            self.construct(Mutation, "mut", keyword.span);
        }
        match &receiver.kind {
            syn::ReceiverKind::Reference(_, _, Some(keyword)) => {
                self.construct(Mutation, "&mut", keyword.span)
            }
            syn::ReceiverKind::Typed(_, ty) => self.visit_type(ty),
            _ => {}
        }
        self.bind(&syn::Ident::new("self", receiver.self_token.span), None);
    }

    fn unsafe_keyword(&mut self, keyword: Option<&syn::token::Unsafe>) {
        if let Some(keyword) = keyword {
            self.construct(Unsafe, "unsafe", keyword.span);
        }
    }

    fn item(&mut self, item: &Item) {
        match item {
            Item::Fn(item) => return self.function(&item.sig, Some(&item.block)),
            Item::Const(syn::ItemConst { ident, .. }) => {
                return self.definition(ident, true, |this| visit::visit_item(this, item));
            }
            Item::Static(declaration) => {
                if let syn::StaticMutability::Mut(keyword) = &declaration.mutability {
                    self.construct(Mutation, "static mut", keyword.span);
                }
                return self.definition(&declaration.ident, true, |this| visit::visit_item(this, item));
            }
            Item::Impl(block) => {
                self.unsafe_keyword(block.unsafety.as_ref());
                self.visit_generics(&block.generics);
                let is_parameter =
                    |name: &String| matches!(&*block.self_ty, Type::Path(ty) if ty.path.is_ident(name));
                self.context.self_type = Some(match self.context.type_parameters.iter().any(is_parameter) {
                    true => Meaning::Opaque,
                    false => type_named(&self.items.scopes, self.scope, &block.self_ty),
                });
            }
            Item::Trait(declaration) => {
                self.unsafe_keyword(declaration.unsafety.as_ref());
                self.context.type_parameters.push("Self".to_owned());
            }
            Item::ForeignMod(block) => self.unsafe_keyword(block.unsafety.as_ref()),
            Item::Use(item) => {
                return imports(item).iter().for_each(|(import, span)| self.import(import, *span));
            }
            Item::Verbatim(tokens) => return self.not_understood(tokens),
            _ => {}
        }
        visit::visit_item(self, item);
    }

    pub(super) fn not_understood(&mut self, tokens: &proc_macro2::TokenStream) {
        if !tokens.is_empty() {
            self.failure.get_or_insert(unanalysable(tokens.span(), "this syntax is not understood"));
        }
    }

    fn is_formatter(&self, ty: &Type) -> bool {
        match type_named(&self.items.scopes, self.scope, ty) {
            Meaning::Library(path) => path.last().is_some_and(|name| name == "Formatter"),
            // An alias of it, perhaps, since `fmt` methods take no other mutable reference.
            _ => self.context.within.is_some_and(|id| self.walked.facts.definitions[id].name == "fmt"),
        }
    }
}

impl Visit<'_> for Walker<'_> {
    fn visit_attribute(&mut self, _: &syn::Attribute) {}

    fn visit_visibility(&mut self, _: &syn::Visibility) {}

    fn visit_macro(&mut self, _: &syn::Macro) {}

    fn visit_item(&mut self, item: &Item) {
        let outer = std::mem::take(&mut self.context);
        self.item(item);
        self.context = outer;
    }

    fn visit_item_mod(&mut self, module: &syn::ItemMod) {
        let outer = replace(&mut self.scope, self.items.module_scopes[&std::ptr::from_ref(module)]);
        visit::visit_item_mod(self, module);
        self.scope = outer;
    }

    fn visit_impl_item_fn(&mut self, item: &syn::ImplItemFn) {
        self.function(&item.sig, Some(&item.block));
    }

    fn visit_trait_item_fn(&mut self, item: &syn::TraitItemFn) {
        self.function(&item.sig, item.default.as_ref());
    }

    fn visit_impl_item_const(&mut self, item: &syn::ImplItemConst) {
        self.definition(&item.ident, true, |this| visit::visit_impl_item_const(this, item));
    }

    fn visit_trait_item_const(&mut self, item: &syn::TraitItemConst) {
        self.definition(&item.ident, true, |this| visit::visit_trait_item_const(this, item));
    }

    fn visit_type_param(&mut self, parameter: &syn::TypeParam) {
        self.context.type_parameters.push(name_of(&parameter.ident));
        visit::visit_type_param(self, parameter);
    }

    fn visit_const_param(&mut self, parameter: &syn::ConstParam) {
        self.context.type_parameters.push(name_of(&parameter.ident));
        visit::visit_const_param(self, parameter);
    }

    fn visit_type(&mut self, ty: &Type) {
        match ty {
            Type::Reference(syn::TypeReference { mutability: Some(keyword), elem, .. })
                if !self.is_formatter(elem) =>
            {
                self.construct(Mutation, "&mut", keyword.span);
            }
            Type::Ptr(syn::TypePtr { mutability: syn::PointerMutability::Mut(keyword), .. }) => {
                self.construct(Mutation, "*mut", keyword.span);
            }
            Type::ImplTrait(_) => self.context.type_parameters.push("impl".to_owned()),
            _ => {}
        }
        visit::visit_type(self, ty);
    }

    /// Paths of values do not come here.
    fn visit_path(&mut self, path: &syn::Path) {
        self.type_path(path);
    }

    fn visit_block(&mut self, block: &syn::Block) {
        self.block(block, false);
    }

    fn visit_expr(&mut self, expr: &syn::Expr) {
        self.expr(expr, false);
    }

    fn visit_pat(&mut self, pattern: &syn::Pat) {
        self.pattern(pattern);
    }
}
