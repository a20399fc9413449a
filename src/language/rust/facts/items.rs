//! Collects the definitions and scopes, so that a name can be used above its declaration.

use std::collections::HashMap;

use syn::visit::{self, Visit};
use syn::{Ident, Item, UseTree, Visibility};

use super::expand::{Origin, Program};
use super::scopes::{Import, Meaning, Named, Namespace, ROOT, Scope, ScopeId, Scopes};
use super::tokens::{name_of, position};
use crate::rules::facts::{Definition, DefinitionId, Position};

/// Nodes are known by their addresses, since the copies that a macro makes share a position.
pub struct Items {
    pub scopes: Scopes,
    pub harness_scope: ScopeId,
    pub block_scopes: HashMap<*const syn::Block, ScopeId>,
    pub module_scopes: HashMap<*const syn::ItemMod, ScopeId>,
    pub definitions: Vec<Definition>,
    pub defined_by: HashMap<*const Ident, DefinitionId>,
    pub members: Vec<Member>,
    /// The `const` items, which a pattern compares with.
    pub constants: Vec<DefinitionId>,
}

/// A function or constant in an `impl` block or a trait.
pub struct Member {
    pub definition: DefinitionId,
    pub is_function: bool,
    pub owner: Owner,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Owner {
    Trait,
    TraitImpl,
    InherentImpl(Meaning),
}

pub fn collect(program: &Program) -> Items {
    let root = Scope { is_module: true, ..Scope::default() };
    let items = Items {
        scopes: Scopes(vec![root]),
        harness_scope: ROOT,
        block_scopes: HashMap::new(),
        module_scopes: HashMap::new(),
        definitions: Vec::new(),
        defined_by: HashMap::new(),
        members: Vec::new(),
        constants: Vec::new(),
    };
    let mut collector =
        Collector { items, origin: &program.origin, scope: ROOT, in_harness: false, inherent: Vec::new() };
    collector.visit_file(&program.solution);
    collector.scope = collector.open(true);
    collector.in_harness = true;
    collector.visit_file(&program.harness);
    let Collector { mut items, scope, inherent, .. } = collector;
    items.harness_scope = scope;
    for (member, scope, ty) in inherent {
        items.members[member].owner = Owner::InherentImpl(type_named(&items.scopes, scope, ty));
    }
    items
}

pub fn type_named(scopes: &Scopes, scope: ScopeId, ty: &syn::Type) -> Meaning {
    match ty {
        syn::Type::Group(group) => type_named(scopes, scope, &group.elem),
        syn::Type::Path(ty) if ty.qself.is_none() => {
            scopes.resolve(scope, &segments(&ty.path), Namespace::Types).unwrap_or(Meaning::Opaque)
        }
        _ => Meaning::Opaque,
    }
}

/// A leading `::` is an empty first segment.
pub fn segments(path: &syn::Path) -> Vec<String> {
    let root = path.leading_colon.iter().map(|_| String::new());
    root.chain(path.segments.iter().map(|segment| name_of(&segment.ident))).collect()
}

/// Each thing that a `use` imports, with the token at its end.
pub fn imports(item: &syn::ItemUse) -> Vec<(Import, proc_macro2::Span)> {
    let public = !matches!(item.vis, Visibility::Inherited);
    let mut found = Vec::new();
    let mut pending =
        vec![(item.leading_colon.iter().map(|_| String::new()).collect::<Vec<_>>(), &item.tree)];
    while let Some((mut path, tree)) = pending.pop() {
        let (last, alias) = match tree {
            UseTree::Name(name) => (&name.ident, None),
            UseTree::Rename(rename) => (&rename.ident, Some(name_of(&rename.rename))),
            UseTree::Glob(glob) => {
                found.push((Import { name: None, path, public, position: None }, glob.star_token.span));
                continue;
            }
            UseTree::Path(step) => {
                path.push(name_of(&step.ident));
                pending.push((path, &step.tree));
                continue;
            }
            UseTree::Group(group) => {
                pending.extend(group.items.iter().rev().map(|tree| (path.clone(), tree)));
                continue;
            }
        };
        if last != "self" || path.is_empty() {
            path.push(name_of(last));
        }
        found.push((
            Import { name: alias.or_else(|| path.last().cloned()), path, public, position: None },
            last.span(),
        ));
    }
    found
}

struct Collector<'a> {
    items: Items,
    origin: &'a Origin,
    scope: ScopeId,
    in_harness: bool,
    /// Members of inherent `impl` blocks, whose types are resolved once every name is known.
    inherent: Vec<(usize, ScopeId, &'a syn::Type)>,
}

impl Collector<'_> {
    fn open(&mut self, is_module: bool) -> ScopeId {
        self.items.scopes.0.push(Scope { parent: Some(self.scope), is_module, ..Scope::default() });
        self.items.scopes.0.len() - 1
    }

    fn within(&mut self, scope: ScopeId, visit: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.scope, scope);
        visit(self);
        self.scope = outer;
    }

    fn bind(&mut self, namespace: Namespace, name: &Ident, visibility: &Visibility, meaning: Meaning) {
        let public = !matches!(visibility, Visibility::Inherited);
        let named = Named { meaning, public, position: self.own_position(name.span()) };
        self.items.scopes.0[self.scope].names.insert((namespace, name_of(name)), named);
    }

    fn own_position(&self, span: proc_macro2::Span) -> Option<Position> {
        self.origin.is_learners(span).then(|| position(span))
    }

    fn define(&mut self, name: &Ident) -> Option<DefinitionId> {
        if self.in_harness {
            return None;
        }
        let id = self.items.definitions.len();
        self.items.definitions.push(Definition {
            name: name_of(name),
            position: position(name.span()),
            top_level: self.scope == ROOT,
            first_parameter: None,
        });
        self.items.defined_by.insert(name, id);
        Some(id)
    }

    fn define_member(&mut self, name: &Ident, is_function: bool, owner: Owner) {
        let member = self.define(name).map(|definition| Member { definition, is_function, owner });
        self.items.members.extend(member);
    }

    fn declare_type(&mut self, name: &Ident, visibility: &Visibility) -> ScopeId {
        let variants = self.open(true);
        self.bind(Namespace::Types, name, visibility, Meaning::Type(variants));
        variants
    }
}

impl<'a> Visit<'a> for Collector<'a> {
    fn visit_block(&mut self, block: &'a syn::Block) {
        let scope = self.open(false);
        self.items.block_scopes.insert(block, scope);
        self.within(scope, |this| visit::visit_block(this, block));
    }

    fn visit_item_mod(&mut self, module: &'a syn::ItemMod) {
        let scope = self.open(true);
        self.items.module_scopes.insert(module, scope);
        self.bind(Namespace::Types, &module.ident, &module.vis, Meaning::Module(scope));
        self.within(scope, |this| visit::visit_item_mod(this, module));
    }

    fn visit_item(&mut self, item: &'a Item) {
        match item {
            Item::Fn(syn::ItemFn { sig: syn::Signature { ident, .. }, vis, .. })
            | Item::Const(syn::ItemConst { ident, vis, .. })
            | Item::Static(syn::ItemStatic { ident, vis, .. }) => {
                let id = self.define(ident);
                self.items.constants.extend(id.filter(|_| matches!(item, Item::Const(_))));
                self.bind(Namespace::Values, ident, vis, id.map_or(Meaning::Opaque, Meaning::Definition));
            }
            Item::Struct(item) => {
                self.declare_type(&item.ident, &item.vis);
                if !matches!(item.fields, syn::Fields::Named(_)) {
                    self.bind(Namespace::Values, &item.ident, &item.vis, Meaning::Constructor);
                }
            }
            Item::Union(item) => drop(self.declare_type(&item.ident, &item.vis)),
            Item::Enum(item) => {
                let variants = self.declare_type(&item.ident, &item.vis);
                let public = Visibility::Public(Default::default());
                self.within(variants, |this| {
                    for variant in &item.variants {
                        this.bind(Namespace::Values, &variant.ident, &public, Meaning::Constructor);
                        this.bind(Namespace::Types, &variant.ident, &public, Meaning::Constructor);
                    }
                });
            }
            Item::Trait(item) => self.bind(Namespace::Types, &item.ident, &item.vis, Meaning::Trait),
            Item::Type(item) => self.bind(Namespace::Types, &item.ident, &item.vis, Meaning::Opaque),
            Item::Use(item) => {
                for (import, end) in imports(item) {
                    let import = Import { position: self.own_position(end), ..import };
                    self.items.scopes.0[self.scope].imports.push(import);
                }
            }
            Item::ExternCrate(item) => {
                let meaning = match item.ident == "self" {
                    true => Meaning::Module(ROOT),
                    false => Meaning::Library(vec![name_of(&item.ident)]),
                };
                let name = item.rename.as_ref().map_or(&item.ident, |(_, alias)| alias);
                self.bind(Namespace::Types, name, &item.vis, meaning);
            }
            _ => {}
        }
        visit::visit_item(self, item);
    }

    fn visit_foreign_item_fn(&mut self, item: &'a syn::ForeignItemFn) {
        self.bind(Namespace::Values, &item.sig.ident, &item.vis, Meaning::Opaque);
    }

    fn visit_item_impl(&mut self, block: &'a syn::ItemImpl) {
        let first = self.items.members.len();
        for item in &block.items {
            match item {
                syn::ImplItem::Fn(item) => self.define_member(&item.sig.ident, true, Owner::TraitImpl),
                syn::ImplItem::Const(item) => self.define_member(&item.ident, false, Owner::TraitImpl),
                _ => {}
            }
        }
        if block.trait_.is_none() {
            let members = first..self.items.members.len();
            self.inherent.extend(members.map(|member| (member, self.scope, &*block.self_ty)));
        }
        visit::visit_item_impl(self, block);
    }

    fn visit_trait_item(&mut self, item: &'a syn::TraitItem) {
        match item {
            syn::TraitItem::Fn(item) => self.define_member(&item.sig.ident, true, Owner::Trait),
            syn::TraitItem::Const(item) => self.define_member(&item.ident, false, Owner::Trait),
            _ => {}
        }
        visit::visit_trait_item(self, item);
    }
}
