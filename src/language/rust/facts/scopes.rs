//! What a path means, through modules, blocks, imports and globs.

use std::collections::HashMap;

use super::library;
use crate::rules::facts::{DefinitionId, Position};

pub type ScopeId = usize;

pub const ROOT: ScopeId = 0;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Meaning {
    /// A function, constant or static of the learner's.
    Definition(DefinitionId),
    /// A variant, or a struct as a value.
    Constructor,
    Module(ScopeId),
    /// A struct, enum or union, with the scope of its variants.
    Type(ScopeId),
    Trait,
    /// With the full path if it is known, and otherwise as it was written.
    Library(Vec<String>),
    /// An item of a type or trait, which only types can pin down.
    Associated(Box<Meaning>),
    /// Leads nowhere that the rules care about: an alias, a type parameter, a helper of the kata's.
    Opaque,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Namespace {
    Types,
    Values,
}

pub struct Import {
    /// `None` for a glob.
    pub name: Option<String>,
    pub path: Vec<String>,
    pub public: bool,
    /// `None` in the kata's own code.
    pub position: Option<Position>,
}

pub struct Named {
    pub meaning: Meaning,
    pub public: bool,
    /// `None` in the kata's own code.
    pub position: Option<Position>,
}

#[derive(Default)]
pub struct Scope {
    pub parent: Option<ScopeId>,
    /// Unlike a block, a module does not see the names around it.
    pub is_module: bool,
    pub names: HashMap<(Namespace, String), Named>,
    pub imports: Vec<Import>,
}

pub struct Scopes(pub Vec<Scope>);

#[derive(Default)]
struct Lookup {
    /// Imports may form circles, and one try of each is enough.
    tried: HashMap<(ScopeId, usize, Namespace, String), Option<Meaning>>,
    /// The declarations and imports that it went through.
    passed: Vec<Position>,
}

impl Scopes {
    /// A scope and those around it, up to its module.
    pub fn outwards(&self, scope: ScopeId) -> impl Iterator<Item = ScopeId> {
        std::iter::successors(Some(scope), |scope| {
            self.0[*scope].parent.filter(|_| !self.0[*scope].is_module)
        })
    }

    /// What one scope, without those around it, calls `name`.
    pub fn declared_in(&self, scope: ScopeId, name: &str, namespace: Namespace) -> Option<Meaning> {
        self.member(scope, name, namespace, scope, &mut Lookup::default())
    }

    pub fn resolve(&self, scope: ScopeId, path: &[String], namespace: Namespace) -> Option<Meaning> {
        self.follow(scope, path, namespace, &mut Lookup::default())
    }

    /// Every declaration and import of the learner's that the path's meaning depends on.
    pub fn passed_by(&self, scope: ScopeId, path: &[String], namespace: Namespace) -> Vec<Position> {
        let mut lookup = Lookup::default();
        self.follow(scope, path, namespace, &mut lookup);
        lookup.passed
    }

    /// What `rest` means inside `start`.
    pub fn descend(
        &self,
        start: Meaning,
        rest: &[String],
        namespace: Namespace,
        from: ScopeId,
    ) -> Option<Meaning> {
        self.inside(start, rest, namespace, from, &mut Lookup::default())
    }

    /// The library modules that are imported whole where `scope` can see them.
    pub fn library_globs(&self, scope: ScopeId) -> Vec<Vec<String>> {
        let mut pending: Vec<_> = self.outwards(scope).collect();
        let (mut next, mut found) = (0, Vec::new());
        while let Some(&scope) = pending.get(next) {
            next += 1;
            for glob in self.0[scope].imports.iter().filter(|import| import.name.is_none()) {
                match self.resolve(scope, &glob.path, Namespace::Types) {
                    Some(Meaning::Library(path)) => found.push(path),
                    Some(Meaning::Module(module)) if !pending.contains(&module) => pending.push(module),
                    _ => {}
                }
            }
        }
        found
    }

    fn module_of(&self, scope: ScopeId) -> ScopeId {
        self.outwards(scope).last().unwrap_or(scope)
    }

    fn follow(
        &self,
        scope: ScopeId,
        path: &[String],
        namespace: Namespace,
        lookup: &mut Lookup,
    ) -> Option<Meaning> {
        let (first, rest) = path.split_first()?;
        let wanted = if rest.is_empty() { namespace } else { Namespace::Types };
        let start = match first.as_str() {
            "crate" => Meaning::Module(ROOT),
            "self" | "super" => {
                return self.inside(Meaning::Module(self.module_of(scope)), path, namespace, scope, lookup);
            }
            // A leading `::`, after which comes a crate.
            "" => return Some(Meaning::Library(rest.to_vec())),
            _ => {
                match self
                    .outwards(scope)
                    .find_map(|around| self.member(around, first, wanted, scope, lookup))
                {
                    Some(meaning) => meaning,
                    None if wanted == Namespace::Types => Meaning::Library(vec![first.clone()]),
                    None => return None,
                }
            }
        };
        self.inside(start, rest, namespace, scope, lookup)
    }

    fn inside(
        &self,
        mut meaning: Meaning,
        path: &[String],
        namespace: Namespace,
        from: ScopeId,
        lookup: &mut Lookup,
    ) -> Option<Meaning> {
        for (index, name) in path.iter().enumerate() {
            let wanted = if index + 1 == path.len() { namespace } else { Namespace::Types };
            meaning = match meaning {
                Meaning::Module(_) if name == "self" => meaning,
                Meaning::Module(module) if name == "super" => {
                    Meaning::Module(self.module_of(self.0[module].parent?))
                }
                Meaning::Module(module) => self.member(module, name, wanted, from, lookup)?,
                Meaning::Type(variants) => self
                    .member(variants, name, wanted, from, lookup)
                    .unwrap_or_else(|| Meaning::Associated(Box::new(meaning))),
                Meaning::Library(path) => Meaning::Library([path, vec![name.clone()]].concat()),
                other => Meaning::Associated(Box::new(other)),
            };
        }
        Some(meaning)
    }

    fn member(
        &self,
        scope: ScopeId,
        name: &str,
        namespace: Namespace,
        from: ScopeId,
        lookup: &mut Lookup,
    ) -> Option<Meaning> {
        let sees_private =
            || std::iter::successors(Some(from), |scope| self.0[*scope].parent).any(|s| s == scope);
        if let Some(named) = self.0[scope].names.get(&(namespace, name.to_owned())) {
            let is_visible = named.public || sees_private();
            lookup.passed.extend(named.position.filter(|_| is_visible));
            return is_visible.then(|| named.meaning.clone());
        }
        let visible =
            || self.0[scope].imports.iter().enumerate().filter(|(_, import)| import.public || sees_private());
        let by_name = visible().filter(|(_, import)| import.name.as_deref() == Some(name));
        by_name.chain(visible().filter(|(_, import)| import.name.is_none())).find_map(|(index, import)| {
            let key = (scope, index, namespace, name.to_owned());
            if let Some(known) = lookup.tried.get(&key) {
                return known.clone();
            }
            lookup.tried.insert(key.clone(), None);
            let meaning = self.imported(scope, import, name, namespace, lookup);
            lookup.tried.insert(key, meaning.clone());
            meaning
        })
    }

    fn imported(
        &self,
        scope: ScopeId,
        import: &Import,
        name: &str,
        namespace: Namespace,
        lookup: &mut Lookup,
    ) -> Option<Meaning> {
        if import.name.is_some() {
            lookup.passed.extend(import.position);
            return self.follow(scope, &import.path, namespace, lookup).filter(|meaning| match meaning {
                // `std::iter` is a module, and hides no function called `iter`.
                Meaning::Library(path) if namespace == Namespace::Values => {
                    !(path.len() <= 2 && library::CRATES.contains(&path[0].as_str()))
                }
                _ => true,
            });
        }
        match self.follow(scope, &import.path, Namespace::Types, lookup)? {
            Meaning::Module(source) | Meaning::Type(source) => {
                self.member(source, name, namespace, scope, lookup)
            }
            Meaning::Library(path) if namespace == Namespace::Values => {
                library::module_has_function(path.last()?, name)
                    .then(|| Meaning::Library([path, vec![name.to_owned()]].concat()))
            }
            _ => None,
        }
    }
}
