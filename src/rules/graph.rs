//! Cycles and reachability among the learner's definitions.

use petgraph::algo::{astar, kosaraju_scc};
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::Dfs;

use super::facts::{DefinitionId, Facts, Reference};

pub struct Graph<'a> {
    facts: &'a Facts,
    roots: &'a [DefinitionId],
    edges: DiGraph<(), &'a Reference>,
}

impl<'a> Graph<'a> {
    /// For judging bans.
    pub fn certain(facts: &'a Facts) -> Self {
        Graph::of(facts, &facts.certain_roots, |reference| reference.certain)
    }

    /// For judging demands.
    pub fn possible(facts: &'a Facts) -> Self {
        Graph::of(facts, &facts.roots, |_| true)
    }

    pub fn of(facts: &'a Facts, roots: &'a [DefinitionId], counts: fn(&Reference) -> bool) -> Self {
        let mut edges = DiGraph::new();
        for _ in &facts.definitions {
            edges.add_node(());
        }
        for reference in facts.references.iter().filter(|reference| counts(reference)) {
            edges.add_edge(NodeIndex::new(reference.from), NodeIndex::new(reference.to), reference);
        }
        Graph { facts, roots, edges }
    }

    /// For each definition, whether the kata's calls can reach it.
    pub fn reachable(&self) -> Vec<bool> {
        let mut reached = vec![false; self.facts.definitions.len()];
        let mut search = Dfs::empty(&self.edges);
        search.stack.extend(self.roots.iter().map(|root| NodeIndex::new(*root)));
        while let Some(node) = search.next(&self.edges) {
            reached[node.index()] = true;
        }
        reached
    }

    /// The references that lie on a cycle.
    pub fn recursive_references(&self) -> Vec<&'a Reference> {
        let mut component = vec![0; self.facts.definitions.len()];
        for (index, nodes) in kosaraju_scc(&self.edges).iter().enumerate() {
            for node in nodes {
                component[node.index()] = index;
            }
        }
        self.edges.edge_weights().copied().filter(|edge| component[edge.from] == component[edge.to]).collect()
    }

    /// A shortest cycle that starts with a recursive reference; the first definition is also the last.
    pub fn cycle_through(&self, reference: &Reference) -> Vec<DefinitionId> {
        let is_start = |node: NodeIndex| node.index() == reference.from;
        let way_back = astar(&self.edges, NodeIndex::new(reference.to), is_start, |_| 1, |_| 0);
        let way_back = way_back.into_iter().flat_map(|(_, path)| path).map(NodeIndex::index);
        std::iter::once(reference.from).chain(way_back).collect()
    }
}
