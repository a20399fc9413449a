//! Which top-level declaration each name in a module means.

use super::modules::{Modules, Namespace};
use super::walk::{MODULE, Module};
use crate::language::haskell::syntax::lexer::Token;
use crate::language::haskell::syntax::{Syntax, children};
use crate::rules::facts::{ConstructorUse, Link};
use crate::source::{FileId, Position};

pub struct Linker<'s, 'a> {
    pub syntaxes: &'s [Syntax<'a>],
    pub modules: &'s Modules<'a>,
}

impl Linker<'_, '_> {
    /// Also notes where each value is used that a type may declare.
    pub fn links_in(&self, file: FileId, module: &mut Module) -> Vec<Link> {
        let syntax = &self.syntaxes[file.0];
        let values = module.mentions.iter().filter(|(_, mention)| !mention.is_local);
        let mut used: Vec<_> = values.map(|(token, _)| (&syntax.tokens[*token], Namespace::Values)).collect();
        // No local name can hide these, so the tree alone tells what they are.
        let mut pending = syntax.items();
        while let Some(node) = pending.pop() {
            match node.kind() {
                "import" => {}
                "name" => used.push((syntax.token_around(node), Namespace::Types)),
                "constructor" | "constructor_operator" | "field_name" => {
                    used.push((syntax.token_around(node), Namespace::Values));
                }
                _ => pending.extend(children(node)),
            }
        }
        let mut links = Vec::new();
        for (token, namespace) in used {
            let may_be_own = ["", MODULE, self.modules.name_of(file)].contains(&token.qualifier);
            let is_own = may_be_own && self.modules.defining(file, token.name, namespace).next().is_some();
            let home = if is_own { Some(file) } else { self.modules.imported(file, token, namespace) };
            let id = syntax.tokens.partition_point(|other| other.offset < token.offset);
            if let Some((_, within)) = module.extents.iter().rfind(|(tokens, _)| tokens.contains(&id))
                && home.is_some()
                && matches!(namespace, Namespace::Values)
            {
                let (name, position) = (token.name.to_owned(), token.position);
                module.facts.constructor_uses.push(ConstructorUse { name, within: *within, position });
            }
            let targets = home.into_iter().flat_map(|home| self.definitions(home, token, namespace));
            links.extend(targets.map(|to| Link { from: Some(token.position), to }));
        }
        links
    }

    /// Where the declarations start that define a name.
    pub fn definitions(&self, file: FileId, name: &Token, namespace: Namespace) -> Vec<Position> {
        let starts = self.modules.defining(file, name.name, namespace);
        starts.map(|found| self.syntaxes[file.0].tokens_in(&found.bytes)[0].position).collect()
    }
}
