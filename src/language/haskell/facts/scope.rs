//! The learner's names that are in scope, and what each stands for.

use std::collections::HashMap;

use super::fixed_points::Parameter;
use super::fixity::Fixity;
use crate::rules::facts::DefinitionId;

#[derive(Clone, Copy)]
pub enum Meaning {
    Definition(DefinitionId),
    /// A pattern synonym, whose two directions are separate code.
    Synonym {
        matcher: DefinitionId,
        builder: DefinitionId,
    },
    /// A method of one of the learner's classes: types decide which instance it means.
    Method,
    /// A parameter through which `fix` may hand a function to itself.
    Parameter(Parameter),
    /// A constructor, a field, or any other variable of a pattern.
    Value,
}

#[derive(Clone, Copy)]
pub struct Binding<'a> {
    pub name: &'a str,
    pub meaning: Meaning,
    pub fixity: Fixity,
}

/// A point to which the scope can be rolled back.
#[derive(Clone, Copy)]
pub struct Mark(usize);

#[derive(Default)]
pub struct Scope<'a> {
    /// For each name, its bindings from the outermost to the innermost.
    bindings: HashMap<&'a str, Vec<Binding<'a>>>,
    order: Vec<&'a str>,
    /// For each name of the top level, how many bindings it has there: one for each clause.
    top_level: HashMap<&'a str, usize>,
}

impl<'a> Scope<'a> {
    pub fn bind(&mut self, name: &'a str, meaning: Meaning) {
        self.restore(Binding { name, meaning, fixity: Fixity::DEFAULT });
    }

    pub fn restore(&mut self, binding: Binding<'a>) {
        self.bindings.entry(binding.name).or_default().push(binding);
        self.order.push(binding.name);
    }

    pub fn set_fixity(&mut self, name: &str, fixity: Fixity) {
        if let Some(binding) = self.bindings.get_mut(name).and_then(|bindings| bindings.last_mut()) {
            binding.fixity = fixity;
        }
    }

    pub fn innermost(&self, name: &str) -> Option<Binding<'a>> {
        self.bindings.get(name)?.last().copied()
    }

    pub fn outermost(&self, name: &str) -> Option<Binding<'a>> {
        self.bindings.get(name)?.first().copied()
    }

    /// All that is bound from now on is local.
    pub fn close_top_level(&mut self) {
        self.top_level = self.bindings.iter().map(|(name, bindings)| (*name, bindings.len())).collect();
    }

    pub fn is_local(&self, name: &str) -> bool {
        self.bindings.get(name).map_or(0, Vec::len) > self.top_level.get(name).copied().unwrap_or(0)
    }

    pub fn mark(&self) -> Mark {
        Mark(self.order.len())
    }

    /// Removes and returns what was bound since the mark, oldest first.
    pub fn leave(&mut self, mark: Mark) -> Vec<Binding<'a>> {
        let names = self.order.drain(mark.0..).rev();
        let mut left: Vec<_> = names.filter_map(|name| self.bindings.get_mut(name)?.pop()).collect();
        left.reverse();
        left
    }
}
