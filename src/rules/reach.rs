//! The share of a solution that one part's calls can reach.

use super::facts::{Definition, DefinitionId, Facts, Position, Reference};
use super::graph::Graph;

impl Facts {
    /// The learner's definitions that the calls can run.
    pub fn run_by_calls(&self) -> Vec<&Definition> {
        let mut run: Vec<_> = match &self.run {
            Some(run) => run.iter().map(|id| &self.definitions[*id]).collect(),
            None => self.marked(Graph::of(self, &self.certain_roots, |_| true).reachable()).collect(),
        };
        run.retain(|definition| definition.is_written());
        run
    }

    pub fn within_possible_reach(&self) -> Facts {
        self.within_reach(&Graph::possible(self))
    }

    pub fn certainly_reached(&self) -> impl Iterator<Item = &Definition> {
        self.marked(Graph::certain(self).reachable())
    }

    fn marked(&self, reached: Vec<bool>) -> impl Iterator<Item = &Definition> {
        self.definitions
            .iter()
            .zip(reached)
            .filter_map(|(definition, is_reached)| is_reached.then_some(definition))
    }

    /// The first definition that the calls use.
    pub fn entry_point(&self) -> Position {
        self.roots.first().map_or(Position::START, |root| self.definitions[*root].position)
    }

    /// Those that surely lie on a cycle.
    pub fn recursive_references(&self) -> Vec<&Reference> {
        Graph::certain(self).recursive_references()
    }

    /// The facts about the definitions that the graph reaches, and no others.
    pub(super) fn within_reach(&self, graph: &Graph) -> Facts {
        let reached = graph.reachable();
        let is_reached = |within: Option<DefinitionId>| within.is_some_and(|within| reached[within]);
        let mut facts = self.clone();
        facts.references.retain(|reference| reached[reference.from]);
        for uses in [&mut facts.library_uses, &mut facts.starter.ready_made, &mut facts.starter.tasks] {
            uses.retain(|used| is_reached(used.within));
        }
        facts.constructs.retain(|found| is_reached(found.within));
        facts.imported_uses.retain(|(within, _)| reached[*within]);
        facts.imports = facts.imported_uses.iter().map(|(_, import)| import.clone()).collect();
        facts
    }
}
