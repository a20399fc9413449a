//! Which of a solution's modules a name comes from, through imports and export lists.

use super::imports::Imports;
use crate::language::haskell::syntax::Syntax;
use crate::language::haskell::syntax::lexer::Token;
use crate::language::{Declaration, Kind};
use crate::source::FileId;

/// Modules that import each other in a circle do not compile, but are looked at.
const LONGEST_CHAIN: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Namespace {
    Types,
    Values,
}

pub struct Modules<'a> {
    files: Vec<File<'a>>,
}

struct File<'a> {
    name: &'a str,
    imports: Imports<'a>,
    /// The entries of its export list, if it has one.
    exports: Option<Vec<Vec<Token<'a>>>>,
    declarations: Vec<Declaration>,
}

impl<'a> Modules<'a> {
    pub fn of(syntaxes: &[Syntax<'a>]) -> Modules<'a> {
        let file = |syntax: &Syntax<'a>| {
            let header = syntax.header();
            File {
                name: header.module,
                imports: Imports::of(syntax),
                exports: header.has_exports().then(|| header.exports(&syntax.tokens)),
                declarations: syntax.declarations(),
            }
        };
        Modules { files: syntaxes.iter().map(file).collect() }
    }

    /// A module other than the root.
    pub fn named(&self, module: &str) -> Option<FileId> {
        self.files.iter().skip(1).position(|file| file.name == module).map(|index| FileId(index + 1))
    }

    pub fn name_of(&self, file: FileId) -> &'a str {
        self.files[file.0].name
    }

    /// The top-level declarations of a file that define the name.
    pub fn defining(
        &self,
        file: FileId,
        name: &str,
        namespace: Namespace,
    ) -> impl Iterator<Item = &Declaration> {
        self.files[file.0].declarations.iter().filter(move |found| {
            let names = if namespace == Namespace::Types { &found.type_names } else { &found.names };
            found.parent.is_none() && found.defines_names() && names.contains(name)
        })
    }

    /// The file that defines a name which `file` imports.
    pub fn imported(&self, file: FileId, used: &Token, namespace: Namespace) -> Option<FileId> {
        self.follow_imports(file, used, namespace, LONGEST_CHAIN)
    }

    /// The file that defines a name which `file` exports.
    pub fn exported(&self, file: FileId, used: &Token, namespace: Namespace) -> Option<FileId> {
        self.follow_exports(file, used, namespace, LONGEST_CHAIN)
    }

    fn follow_imports(
        &self,
        file: FileId,
        used: &Token,
        namespace: Namespace,
        steps: usize,
    ) -> Option<FileId> {
        let steps = steps.checked_sub(1).filter(|_| self.files.len() > 1)?;
        let mut sources =
            self.files[file.0].imports.sources(used).into_iter().filter_map(|module| self.named(module));
        sources.find_map(|source| self.follow_exports(source, used, namespace, steps))
    }

    fn follow_exports(
        &self,
        file: FileId,
        used: &Token,
        namespace: Namespace,
        steps: usize,
    ) -> Option<FileId> {
        let File { name, exports, .. } = &self.files[file.0];
        let own = self.defining(file, used.name, namespace).next();
        let Some(entries) = exports else { return own.map(|_| file) };
        let imported = |qualifier| self.follow_imports(file, &Token { qualifier, ..*used }, namespace, steps);
        entries.iter().find_map(|entry| match &entry[..] {
            [keyword, module] if keyword.text == "module" && module.text == *name => own.map(|_| file),
            [keyword, module] if keyword.text == "module" => imported(module.text),
            _ if let Some(listed) = entry.iter().find(|token| token.name == used.name) => {
                own.map(|_| file).or_else(|| imported(listed.qualifier))
            }
            [owner, rest @ ..] if rest.iter().any(|token| token.text == "..") => {
                let home = own.map(|_| file).or_else(|| imported(owner.qualifier))?;
                let is_member =
                    |found: &Declaration| found.kind == Kind::Type && found.type_names.contains(owner.name);
                self.defining(home, used.name, namespace).any(is_member).then_some(home)
            }
            _ => None,
        })
    }
}
