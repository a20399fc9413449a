//! What a path means, through modules, blocks, imports and globs.

use std::collections::HashMap;

use super::library;
use crate::rules::facts::DefinitionId;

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
}

#[derive(Default)]
pub struct Scope {
    pub parent: Option<ScopeId>,
    /// Unlike a block, a module does not see the names around it.
    pub is_module: bool,
    /// Each with whether it is public.
    pub names: HashMap<(Namespace, String), (Meaning, bool)>,
    pub imports: Vec<Import>,
}

pub struct Scopes(pub Vec<Scope>);

/// The imports that a look-up has tried. They may form circles, and one try of each is enough.
type Tried = HashMap<(ScopeId, usize, Namespace, String), Option<Meaning>>;

impl Scopes {
    /// A scope and those around it, up to its module.
    pub fn outwards(&self, scope: ScopeId) -> impl Iterator<Item = ScopeId> {
        std::iter::successors(Some(scope), |scope| {
            self.0[*scope].parent.filter(|_| !self.0[*scope].is_module)
        })
    }

    /// What one scope, without those around it, calls `name`.
    pub fn declared_in(&self, scope: ScopeId, name: &str, namespace: Namespace) -> Option<Meaning> {
        self.member(scope, name, namespace, scope, &mut Tried::new())
    }

    pub fn resolve(&self, scope: ScopeId, path: &[String], namespace: Namespace) -> Option<Meaning> {
        self.follow(scope, path, namespace, &mut Tried::new())
    }

    /// What `rest` means inside `start`.
    pub fn descend(
        &self,
        start: Meaning,
        rest: &[String],
        namespace: Namespace,
        from: ScopeId,
    ) -> Option<Meaning> {
        self.inside(start, rest, namespace, from, &mut Tried::new())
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
        tried: &mut Tried,
    ) -> Option<Meaning> {
        let (first, rest) = path.split_first()?;
        let wanted = if rest.is_empty() { namespace } else { Namespace::Types };
        let start = match first.as_str() {
            "crate" => Meaning::Module(ROOT),
            "self" | "super" => {
                return self.inside(Meaning::Module(self.module_of(scope)), path, namespace, scope, tried);
            }
            // A leading `::`, after which comes a crate.
            "" => return Some(Meaning::Library(rest.to_vec())),
            _ => {
                match self.outwards(scope).find_map(|around| self.member(around, first, wanted, scope, tried))
                {
                    Some(meaning) => meaning,
                    None if wanted == Namespace::Types => Meaning::Library(vec![first.clone()]),
                    None => return None,
                }
            }
        };
        self.inside(start, rest, namespace, scope, tried)
    }

    fn inside(
        &self,
        mut meaning: Meaning,
        path: &[String],
        namespace: Namespace,
        from: ScopeId,
        tried: &mut Tried,
    ) -> Option<Meaning> {
        for (index, name) in path.iter().enumerate() {
            let wanted = if index + 1 == path.len() { namespace } else { Namespace::Types };
            meaning = match meaning {
                Meaning::Module(_) if name == "self" => meaning,
                Meaning::Module(module) if name == "super" => {
                    Meaning::Module(self.module_of(self.0[module].parent?))
                }
                Meaning::Module(module) => self.member(module, name, wanted, from, tried)?,
                Meaning::Type(variants) => self
                    .member(variants, name, wanted, from, tried)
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
        tried: &mut Tried,
    ) -> Option<Meaning> {
        let sees_private =
            || std::iter::successors(Some(from), |scope| self.0[*scope].parent).any(|s| s == scope);
        if let Some((meaning, public)) = self.0[scope].names.get(&(namespace, name.to_owned())) {
            return (*public || sees_private()).then(|| meaning.clone());
        }
        let visible =
            || self.0[scope].imports.iter().enumerate().filter(|(_, import)| import.public || sees_private());
        let by_name = visible().filter(|(_, import)| import.name.as_deref() == Some(name));
        by_name.chain(visible().filter(|(_, import)| import.name.is_none())).find_map(|(index, import)| {
            let key = (scope, index, namespace, name.to_owned());
            if let Some(known) = tried.get(&key) {
                return known.clone();
            }
            tried.insert(key.clone(), None);
            let meaning = self.imported(scope, import, name, namespace, tried);
            tried.insert(key, meaning.clone());
            meaning
        })
    }

    fn imported(
        &self,
        scope: ScopeId,
        import: &Import,
        name: &str,
        namespace: Namespace,
        tried: &mut Tried,
    ) -> Option<Meaning> {
        if import.name.is_some() {
            return self.follow(scope, &import.path, namespace, tried).filter(|meaning| match meaning {
                // `std::iter` is a module, and hides no function called `iter`.
                Meaning::Library(path) if namespace == Namespace::Values => {
                    !(path.len() <= 2 && library::CRATES.contains(&path[0].as_str()))
                }
                _ => true,
            });
        }
        match self.follow(scope, &import.path, Namespace::Types, tried)? {
            Meaning::Module(source) | Meaning::Type(source) => {
                self.member(source, name, namespace, scope, tried)
            }
            Meaning::Library(path) if namespace == Namespace::Values => {
                library::module_has_function(path.last()?, name)
                    .then(|| Meaning::Library([path, vec![name.to_owned()]].concat()))
            }
            _ => None,
        }
    }
}
