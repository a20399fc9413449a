//! The learner's structs and variants, where an expression builds one or a pattern takes one apart.

use super::Walker;
use crate::language::rust::facts::items::segments;
use crate::language::rust::facts::scopes::{Meaning, Named, Namespace};
use crate::language::rust::facts::tokens::position;
use crate::rules::facts::ConstructorUse;

impl Walker<'_> {
    pub(super) fn note_constructor(&mut self, path: &syn::Path, namespace: Namespace) {
        let (Some(within), Some(last)) = (self.within(), path.segments.last()) else { return };
        let span = last.ident.span();
        if let Some(name) = self.constructor_named(path, namespace).filter(|_| self.is_judged(span)) {
            self.walked.facts.constructor_uses.push(ConstructorUse {
                name,
                within,
                position: position(span),
            });
        }
    }

    /// The name that it was declared with, also behind `Self` or `use .. as`.
    fn constructor_named(&self, path: &syn::Path, namespace: Namespace) -> Option<String> {
        let (scopes, names) = (&self.items.scopes, segments(path));
        let meaning = match names.split_first()? {
            (first, rest) if first == "Self" => {
                scopes.descend(self.context.self_type.clone()?, rest, namespace, self.scope)?
            }
            _ => scopes.resolve(self.scope, &names, namespace)?,
        };
        let passed = scopes.passed_by(self.scope, &names, namespace);
        let is_meant = |named: &Named| match meaning {
            Meaning::Constructor => {
                named.meaning == meaning && named.position.is_some_and(|at| passed.contains(&at))
            }
            _ => named.meaning == meaning,
        };
        let mut all = scopes.0.iter().flat_map(|scope| &scope.names);
        let declared = all.find(|(_, named)| is_meant(named)).map(|((_, name), _)| name);
        declared
            .or(names.last())
            .cloned()
            .filter(|_| matches!(meaning, Meaning::Constructor | Meaning::Type(_)))
    }
}
