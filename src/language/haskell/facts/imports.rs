//! The import declarations, and which modules a library name may have come from.

use std::collections::HashSet;
use std::sync::LazyLock;

use tree_sitter::Node;

use crate::language::haskell::syntax::lexer::{Kind, Token};
use crate::language::haskell::syntax::{Syntax, field};
use crate::rules::facts::{Import, Position};

const PRELUDE: &str = "Prelude";

/// What the Prelude has in every GHC from 9.0 on. Later additions are hidden, so that versions agree.
pub fn is_prelude(name: &str) -> bool {
    static NAMES: LazyLock<HashSet<&str>> =
        LazyLock::new(|| include_str!("../prelude.txt").split_ascii_whitespace().collect());
    NAMES.contains(name)
}

struct Declaration<'a> {
    module: &'a str,
    qualifier: &'a str,
    qualified_only: bool,
    names: Names<'a>,
    /// The implicit import of the Prelude has none.
    position: Option<Position>,
}

enum Names<'a> {
    AllBut(Vec<&'a str>),
    /// `and_members` is for `T (..)`, which brings in names that are not spelt out.
    Only {
        names: Vec<&'a str>,
        and_members: bool,
    },
}

pub struct Imports<'a> {
    declarations: Vec<Declaration<'a>>,
}

impl<'a> Imports<'a> {
    pub fn of(syntax: &Syntax<'a>) -> Self {
        let imports = syntax.items().into_iter().filter(|item| item.kind() == "import");
        let mut declarations: Vec<_> =
            imports.filter_map(|import| Declaration::read(syntax, import)).collect();
        if declarations.iter().all(|declaration| declaration.module != PRELUDE) {
            declarations.push(Declaration {
                module: PRELUDE,
                qualifier: PRELUDE,
                qualified_only: false,
                names: Names::AllBut(Vec::new()),
                position: None,
            });
        }
        Imports { declarations }
    }

    pub fn beyond_prelude(&self) -> Vec<Import> {
        let others = self.declarations.iter().filter(|declaration| declaration.module != PRELUDE);
        others
            .filter_map(|declaration| {
                Some(Import { paths: vec![declaration.module.to_owned()], position: declaration.position? })
            })
            .collect()
    }

    /// The imports of which a library name needs one. `None` if the Prelude will do.
    pub fn needed_by(&self, used: &Token) -> Option<Import> {
        let (prelude, others): (Vec<_>, Vec<_>) =
            self.sources(used).into_iter().partition(|module| *module == PRELUDE);
        let paths: Vec<_> = others.into_iter().map(str::to_owned).collect();
        let is_preludes = !prelude.is_empty() && is_prelude(used.name) || used.name == ":";
        (!paths.is_empty() && !is_preludes).then_some(Import { paths, position: used.position })
    }

    pub fn has_module(&self, module: &str) -> bool {
        self.declarations.iter().any(|declaration| declaration.module == module)
    }

    pub fn has_qualifier(&self, qualifier: &str) -> bool {
        self.declarations.iter().any(|declaration| declaration.qualifier == qualifier)
    }

    /// The modules that may supply a name. One that lists it settles the matter.
    pub fn sources(&self, used: &Token) -> Vec<&'a str> {
        let in_scope = self.declarations.iter().filter(|declaration| match used.qualifier {
            "" => !declaration.qualified_only,
            qualifier => declaration.qualifier == qualifier,
        });
        let (mut listing, mut open) = (Vec::new(), Vec::new());
        for declaration in in_scope {
            match &declaration.names {
                Names::Only { names, .. } if names.contains(&used.name) => listing.push(declaration.module),
                Names::Only { and_members: true, .. } => open.push(declaration.module),
                Names::AllBut(hidden) if !hidden.contains(&used.name) => open.push(declaration.module),
                _ => {}
            }
        }
        if listing.is_empty() { open } else { listing }
    }
}

impl<'a> Declaration<'a> {
    fn read(syntax: &Syntax<'a>, import: Node) -> Option<Self> {
        let has_keyword = |keyword| import.children(&mut import.walk()).any(|child| child.kind() == keyword);
        let module = syntax.token(field(import, "module")?).text;
        let list = field(import, "names").map(|list| &syntax.tokens[syntax.span(list)]);
        let listed = list.unwrap_or_default().iter().filter(|token| token.kind != Kind::Punctuation);
        let names: Vec<_> = listed.map(|token| token.name).collect();
        Some(Declaration {
            module,
            qualifier: field(import, "alias").map_or(module, |alias| syntax.token(alias).text),
            qualified_only: has_keyword("qualified"),
            names: match list.is_none() || has_keyword("hiding") {
                true => Names::AllBut(names),
                false => Names::Only { and_members: names.contains(&".."), names },
            },
            position: Some(syntax.position(import)),
        })
    }
}
