//! Walks a module with its scopes, and records what each definition mentions and contains.

mod applications;
mod bindings;
mod expressions;
mod patterns;
mod statements;
mod top_level;

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;

use tree_sitter::Node;

use super::fixed_points::FixedPoints;
use super::imports::Imports;
use super::library;
use super::scope::{Binding, Meaning, Scope};
use crate::language::haskell::syntax::lexer::Token;
use crate::language::haskell::syntax::{Syntax, TokenId, child_of_kind, field};
use crate::rules::facts::{Construct, ConstructKind, Definition, DefinitionId, Facts, LibraryUse, Reference};
use crate::source::FileId;

/// The name under which a solution is compiled, whatever its header says.
pub const MODULE: &str = "Solution";

/// All that syntax alone can tell about a module.
#[derive(Default)]
pub struct Module<'a> {
    pub facts: Facts,
    pub top_level: Scope<'a>,
    pub mentions: BTreeMap<TokenId, Mention>,
    /// The tokens of each equation; one that holds another comes before it.
    pub extents: Vec<(Range<TokenId>, DefinitionId)>,
    /// The methods that instances define, and the defaults that classes do.
    pub methods: Vec<Method>,
}

/// A name in an expression.
pub struct Mention {
    pub within: DefinitionId,
    pub tail_call: bool,
    /// How many expressions hold it.
    pub depth: usize,
    pub target: Target,
    /// Whether a parameter, a pattern, a `let` or a `where` binds it.
    pub is_local: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Target {
    Own,
    OwnMethod,
    /// Defined in another of the learner's files.
    Imported(FileId),
    /// An index into the library uses.
    Library(usize),
}

pub struct Method {
    pub definition: DefinitionId,
    /// The class and types in the head of its instance or class.
    pub head: Range<TokenId>,
}

/// Whose result an expression is.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Tail {
    No,
    /// That of the lambda that `fix` was given.
    OfFixedPoint,
    OfDefinition,
}

struct Walker<'s, 'a> {
    syntax: &'s Syntax<'a>,
    imports: Imports<'a>,
    home_of: &'s dyn Fn(&Token) -> Option<FileId>,
    scope: Scope<'a>,
    /// The fields of each of the learner's record constructors.
    records: HashMap<&'a str, Vec<&'a str>>,
    within: DefinitionId,
    depth: usize,
    fixed_points: FixedPoints,
    module: Module<'a>,
}

/// `home_of` tells the names that are imported from the learner's other files.
pub fn walk<'a>(syntax: &Syntax<'a>, home_of: &dyn Fn(&Token) -> Option<FileId>) -> Module<'a> {
    let mut walker = Walker {
        syntax,
        imports: Imports::of(syntax),
        home_of,
        scope: Scope::default(),
        records: HashMap::new(),
        within: 0,
        depth: 0,
        fixed_points: FixedPoints::default(),
        module: Module::default(),
    };
    walker.top_level();
    let mut module = walker.module;
    walker.fixed_points.settle(&mut module.facts);
    module.facts.imports = walker.imports.beyond_prelude();
    module.top_level = walker.scope;
    module
}

impl<'a> Walker<'_, 'a> {
    /// The learner's binding of a name; `None` means a library's.
    fn resolve(&self, name: TokenId) -> Option<Binding<'a>> {
        let token = &self.syntax.tokens[name];
        if token.qualifier.is_empty() {
            return self.scope.innermost(token.name);
        }
        let header = child_of_kind(self.syntax.root(), "header");
        let own = header
            .and_then(|header| field(header, "module"))
            .map_or("Main", |name| self.syntax.token(name).text);
        let is_own = [own, MODULE].contains(&token.qualifier) && !self.imports.has_qualifier(token.qualifier);
        self.scope.outermost(token.name).filter(|_| is_own)
    }

    fn mention(&mut self, name: TokenId, tail: Tail) {
        let (within, tail_call) = (self.within, tail == Tail::OfDefinition);
        let target = match self.resolve(name).map(|binding| binding.meaning) {
            None if let Some(home) = (self.home_of)(&self.syntax.tokens[name]) => Target::Imported(home),
            None => self.use_library(name),
            Some(Meaning::Method) => Target::OwnMethod,
            Some(Meaning::Value) => Target::Own,
            Some(Meaning::Definition(to) | Meaning::Synonym { builder: to, .. }) => {
                self.refer(to, name, tail);
                Target::Own
            }
            Some(Meaning::Parameter(parameter)) => {
                self.fixed_points.mention(parameter, within, tail != Tail::No);
                Target::Own
            }
        };
        let token = &self.syntax.tokens[name];
        let is_local = token.qualifier.is_empty() && self.scope.is_local(token.name);
        self.module.mentions.insert(name, Mention { within, tail_call, depth: self.depth, target, is_local });
    }

    fn refer(&mut self, to: DefinitionId, at: TokenId, tail: Tail) {
        self.module.facts.references.push(Reference {
            from: self.within,
            to,
            position: self.syntax.tokens[at].position,
            tail_call: tail == Tail::OfDefinition,
            certain: true,
        });
    }

    fn use_library(&mut self, name: TokenId) -> Target {
        let token = &self.syntax.tokens[name];
        let sources = self.imports.sources(token);
        for kind in library::constructs(token.name, &sources, self.imports.has_module(library::NON_EMPTY)) {
            self.construct(kind, name);
        }
        self.module
            .facts
            .imported_uses
            .extend(self.imports.needed_by(token).map(|import| (self.within, import)));
        let uses = &mut self.module.facts.library_uses;
        uses.push(LibraryUse {
            name: token.name.to_owned(),
            homes: library::homes(&sources),
            within: Some(self.within),
            position: token.position,
            certain: true,
        });
        Target::Library(uses.len() - 1)
    }

    fn construct(&mut self, kind: ConstructKind, at: TokenId) {
        let token = &self.syntax.tokens[at];
        let spelling = token.name.to_owned();
        let found = Construct { kind, spelling, within: Some(self.within), position: token.position };
        self.module.facts.constructs.push(found);
    }

    fn construct_at(&mut self, kind: ConstructKind, node: Node) {
        self.construct(kind, self.syntax.span(node).start);
    }

    fn define(&mut self, name: &str, at: Node) -> DefinitionId {
        let definitions = &mut self.module.facts.definitions;
        let position = self.syntax.position(at);
        definitions.push(Definition {
            name: name.to_owned(),
            position,
            top_level: false,
            first_parameter: None,
        });
        definitions.len() - 1
    }

    /// Runs `walk` and then forgets the names that it bound.
    fn scoped(&mut self, walk: impl FnOnce(&mut Self)) -> Vec<Binding<'a>> {
        let mark = self.scope.mark();
        walk(self);
        self.scope.leave(mark)
    }

    /// Runs `walk` over `node` as code of a definition.
    fn inside(&mut self, definition: DefinitionId, node: Node, walk: impl FnOnce(&mut Self)) {
        self.module.extents.push((self.syntax.span(node), definition));
        let outer = std::mem::replace(&mut self.within, definition);
        self.scoped(walk);
        self.within = outer;
    }
}
