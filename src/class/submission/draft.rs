//! A file that may be the answer to one kata, and which of two counts when one is the other's module.

use std::path::Path;
use std::rc::Rc;

use super::claims::Claim;
use super::naming::Naming;
use crate::class::assignment::Assignment;
use crate::course::FileDiagnostic;
use crate::language::Skim;
use crate::language_id::Language;
use crate::source::{Module, Source};

pub struct Draft<'u> {
    pub file: &'u str,
    pub language: Language,
    /// With its modules, or why it is refused.
    pub source: Result<Source, FileDiagnostic>,
    pub version: u64,
    pub claim: Claim,
    /// Of the root alone, and of all its files.
    pub own: Rc<Skim>,
    pub whole: Rc<Skim>,
}

impl Draft<'_> {
    pub fn modules(&self) -> &[Module] {
        self.source.as_ref().map_or(&[], Source::modules)
    }

    /// The module that the other draft's file is, if both are for one kata.
    fn module_in(&self, inner: &Draft) -> Option<&Module> {
        let is_rival = self.claim.kata == inner.claim.kata && self.claim.rank.is_meant;
        self.modules().iter().find(|module| is_rival && module.file == Path::new(inner.file))
    }

    /// Whether a module of this draft is the whole answer by itself, and this one only uses it.
    fn only_wraps(&self, inner: &Draft, assignment: &Assignment) -> bool {
        let Some(module) = self.module_in(inner) else { return false };
        let outline = assignment.katas[self.claim.kata].outline(self.language);
        let is_elsewhere =
            |name: &String| self.whole.defined.contains(name) && !inner.whole.defined.contains(name);
        let needs_the_rest = inner.whole.levels_up > 0 && inner.whole.mentioned.iter().any(is_elsewhere);
        let stands_alone = inner.claim.rank.is_meant
            && self.claim.called.is_subset(&inner.claim.called)
            && !needs_the_rest
            && !outline.is_some_and(|outline| outline.has_module(&module.name));
        let is_only_inside =
            inner.claim.rank.naming == Naming::Close || self.own.defined.is_disjoint(&self.claim.called);
        inner.claim.rank.is_in_place || (stands_alone && is_only_inside)
    }
}

/// Leaves one of any two drafts of which one is a module of the other.
pub fn without_nested<'u>(mut drafts: Vec<Draft<'u>>, assignment: &Assignment) -> Vec<Draft<'u>> {
    // One at a time, so that one is left of files that import each other.
    let mut drop_each = |is_needless: &dyn Fn(&Draft, &Draft) -> bool| {
        for at in (0..drafts.len()).rev() {
            if drafts.iter().any(|other| is_needless(&drafts[at], other)) {
                drafts.remove(at);
            }
        }
    };
    drop_each(&|outer, inner| outer.only_wraps(inner, assignment));
    drop_each(&|inner, outer| outer.module_in(inner).is_some());
    drafts
}
