//! The learner's `macro_rules!`: which one a name means, and what it expands to.

use std::collections::HashMap;

use proc_macro2::TokenStream;
use syn::visit::Visit;

use super::cfg::Attributed;
use crate::language::rust::facts::library;
use crate::language::rust::facts::tokens::{Extent, name_of, position};
use crate::language::rust::macro_rules::{self, Arm, pieces};
use crate::rules::facts::Position;

pub struct Macro {
    pub name: String,
    pub position: Position,
    pub body: Extent,
    pub is_learners: bool,
    /// Each with whether it has been used.
    arms: Vec<(Arm, bool)>,
}

impl Macro {
    /// The expansion by the first arm that matches.
    pub(super) fn expand(&mut self, input: &TokenStream) -> Option<TokenStream> {
        self.arms.iter_mut().find_map(|(arm, used)| arm.expand(input).inspect(|_| *used = true))
    }

    pub(super) fn sketches_of_unused_arms(&self) -> Vec<TokenStream> {
        self.arms.iter().filter(|(_, used)| !used).map(|(arm, _)| pieces::sketch(&arm.right)).collect()
    }
}

#[derive(Default)]
pub struct Macros {
    pub all: Vec<Macro>,
    /// Those whose definitions stand above, innermost last.
    pub in_scope: Vec<usize>,
    /// What each name that a `use` or `#[macro_export]` makes available was first called.
    exported: HashMap<String, String>,
}

impl Macros {
    /// Notes the macros that a path can name from above their definitions.
    pub fn foresee(&mut self, file: &syn::File) {
        self.visit_file(file);
    }

    /// Gives the same index for the same text, unless another macro wrote it.
    pub fn define(&mut self, item: &syn::ItemMacro, is_learners: bool, generated: bool) -> Option<usize> {
        let name = item.ident.as_ref()?;
        if let Some(known) = self.defined_by(item).filter(|_| !generated && is_learners) {
            return Some(known);
        }
        let arms = macro_rules::arms(&item.mac.tokens).into_iter().map(|arm| (arm, false));
        self.all.push(Macro {
            name: name_of(name),
            position: position(name.span()),
            body: Extent::of(item.mac.delimiter.span().join()),
            is_learners,
            arms: arms.collect(),
        });
        Some(self.all.len() - 1)
    }

    pub fn defined_by(&self, item: &syn::ItemMacro) -> Option<usize> {
        let place = position(item.ident.as_ref()?.span());
        self.all.iter().position(|known| known.is_learners && known.position == place)
    }

    /// `None` for a macro of the library's.
    pub fn named(&self, path: &syn::Path) -> Option<usize> {
        let name = name_of(&path.segments.last()?.ident);
        if path.segments.len() == 1 {
            let above = self.in_scope.iter().rev().find(|index| self.all[**index].name == name);
            if above.is_some() || (library::is_prelude_macro(&name) && !self.exported.contains_key(&name)) {
                return above.copied();
            }
        } else if library::CRATES.iter().any(|name| path.segments[0].ident == name) {
            return None;
        }
        let original = self.exported.get(&name).unwrap_or(&name);
        self.all.iter().rposition(|known| known.name == *original)
    }
}

impl Visit<'_> for Macros {
    fn visit_item(&mut self, item: &syn::Item) {
        if !item.is_left_out() {
            syn::visit::visit_item(self, item);
        }
    }

    fn visit_item_macro(&mut self, item: &syn::ItemMacro) {
        if let Some(index) = self.define(item, true, false)
            && item.attrs.iter().any(|attribute| attribute.path().is_ident("macro_export"))
        {
            self.exported.insert(self.all[index].name.clone(), self.all[index].name.clone());
        }
    }

    fn visit_use_path(&mut self, path: &syn::UsePath) {
        if !library::CRATES.iter().any(|name| path.ident == name) {
            syn::visit::visit_use_path(self, path);
        }
    }

    fn visit_use_name(&mut self, import: &syn::UseName) {
        self.exported.entry(name_of(&import.ident)).or_insert_with(|| name_of(&import.ident));
    }

    fn visit_use_rename(&mut self, import: &syn::UseRename) {
        let name = name_of(&import.ident);
        let original = self.exported.get(&name).cloned().unwrap_or(name);
        self.exported.insert(name_of(&import.rename), original);
    }
}
