//! Pairs what the compiled code does with the places in the source that do it.

use std::collections::{BTreeSet, HashMap, HashSet};

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use super::instances::{Action, Instance, Route, Step};
use super::{demangled, may_run};
use crate::language::rust::facts::items::Owner;
use crate::language::rust::facts::scopes::Meaning;
use crate::language::rust::facts::walk::{Form, Site, Walked};
use crate::rules::facts::{ConstructKind, DefinitionId, Position, Reference};

/// What the compiler says about a site.
#[derive(Clone, Default)]
pub struct Evidence {
    /// Whether the function and the branch around it were compiled.
    pub compiled: bool,
    pub runs_own_code: bool,
    /// Whether it leads to the learner's code, if only through the library.
    pub followed: bool,
    /// Not empty if it calls the library.
    pub homes: Vec<String>,
}

struct Edge {
    from: usize,
    to: usize,
    /// Which of the instance's definitions it is seen from.
    within: DefinitionId,
    position: Position,
    tail_call: bool,
    /// Whether running `from` is meant to run `to`.
    firm: bool,
}

struct Pairing<'a> {
    walked: &'a Walked,
    instances: &'a [Instance],
    sites_within: HashMap<DefinitionId, Vec<usize>>,
    evidence: Vec<Evidence>,
    edges: Vec<Edge>,
}

pub struct Paired {
    /// Those to methods.
    pub references: Vec<Reference>,
    /// On each of [`Walked::sites`].
    pub evidence: Vec<Evidence>,
    pub run: Vec<DefinitionId>,
}

pub fn pair(walked: &Walked, instances: &[Instance]) -> Paired {
    let evidence = vec![Evidence::default(); walked.sites.len()];
    let mut pairing =
        Pairing { walked, instances, sites_within: HashMap::new(), evidence, edges: Vec::new() };
    for (index, site) in walked.sites.iter().enumerate() {
        pairing.sites_within.entry(site.within).or_default().push(index);
    }
    let bodies = || {
        let each = instances.iter().enumerate();
        each.flat_map(|(from, instance)| instance.definitions.iter().map(move |within| (from, *within)))
    };
    bodies().for_each(|(from, within)| pairing.note_library_calls(from, within));
    bodies().for_each(|(from, within)| pairing.follow_steps(from, within));
    bodies().for_each(|(from, within)| pairing.follow_trait_objects(from, within));
    Paired { references: pairing.references(), run: pairing.run_by_calls(), evidence: pairing.evidence }
}

impl<'a> Pairing<'a> {
    fn sites(&self, within: DefinitionId) -> Vec<(usize, &'a Site)> {
        let indices = self.sites_within.get(&within).into_iter().flatten();
        indices.map(|index| (*index, &self.walked.sites[*index])).collect()
    }

    fn name_of(&self, instance: usize) -> &'a str {
        &self.walked.facts.definitions[self.instances[instance].definitions[0]].name
    }

    fn steps_at(&self, instance: usize, site: &'a Site) -> impl Iterator<Item = &'a Action> + use<'a> {
        let steps = self.instances[instance].steps.iter();
        steps.filter(|step| step.position == site.call_position).map(|step| &step.action)
    }

    fn note_library_calls(&mut self, from: usize, within: DefinitionId) {
        for (index, site) in self.sites(within) {
            let positions = &self.instances[from].positions;
            self.evidence[index].compiled |=
                site.branch.is_none_or(|branch| positions.iter().any(|at| branch.contains(*at)));
            for action in self.steps_at(from, site) {
                if let Action::CallsLibrary(callee) = action {
                    self.evidence[index]
                        .homes
                        .extend(demangled::homes(callee, &site.name).into_iter().flatten());
                }
            }
        }
    }

    fn follow_steps(&mut self, from: usize, within: DefinitionId) {
        let sites = self.sites(within);
        for step in &self.instances[from].steps {
            let Action::Reaches { instance: to, route } = step.action else { continue };
            let is_method = self.is_method(to);
            let site = self.site_of(step, to, route, &sites).filter(|_| is_method);
            if let Some((index, site)) = site {
                self.evidence[index].followed = true;
                self.evidence[index].runs_own_code |= route == Route::Direct || site.form == Form::Mention;
            }
            let firm = match (route, self.name_of(to)) {
                _ if !is_method || site.is_some_and(|(_, site)| site.form == Form::Mention) => true,
                // The calls of these are followed one by one.
                (Route::ThroughTable, _) if self.instances[to].object_trait.is_some() => continue,
                (Route::ThroughTable, name) => name == "fmt",
                // A `drop` with a loop is there to keep the dropping from going deep.
                (Route::ThroughLibrary, "drop") => self.name_of(from) == "drop" && !self.has_loop(within),
                _ => true,
            };
            let (position, tail_call) =
                site.map_or((step.position, false), |(_, site)| (site.position, site.tail_call));
            self.edges.push(Edge { from, to, within, position, tail_call, firm });
        }
    }

    /// The site that a step to a method comes from, if the method's name or operator is written.
    fn site_of(
        &self,
        step: &Step,
        to: usize,
        route: Route,
        sites: &[(usize, &'a Site)],
    ) -> Option<(usize, &'a Site)> {
        let named = || sites.iter().copied().filter(|(_, site)| may_run(site, self.name_of(to)));
        // Of the operators that start at one place, the outermost is the last.
        let exact = named().filter(|(_, site)| site.call_position == step.position);
        let exact =
            exact.min_by_key(|(index, site)| site.form == Form::Operator && self.evidence[*index].followed);
        let displaced = named().filter(|(index, site)| match site.form {
            Form::Mention => true,
            Form::Operator => route == Route::Direct,
            Form::Call => route == Route::Direct && self.evidence[*index].homes.is_empty(),
        });
        let distance = |(_, site): &(usize, &Site)| {
            let Position { line, column, .. } = site.call_position;
            (line.abs_diff(step.position.line), column.abs_diff(step.position.column))
        };
        exact.or_else(|| displaced.min_by_key(distance))
    }

    /// A method of a trait object can be that of any type that is made into one.
    fn follow_trait_objects(&mut self, from: usize, within: DefinitionId) {
        for (index, site) in self.sites(within) {
            let is_dynamic = match site.form {
                // The compiler saw the kata's calls at other positions.
                _ if within == self.walked.harness => true,
                Form::Mention => site.qualifier == Some(Meaning::Trait) && !self.evidence[index].followed,
                _ => self.steps_at(from, site).any(|action| matches!(action, Action::CallsThroughPointer)),
            };
            if !is_dynamic
                || !self.walked.members_named(&site.name).any(|member| member.owner == Owner::Trait)
            {
                continue;
            }
            self.evidence[index].runs_own_code = true;
            let is_candidate =
                |to: &usize| self.instances[*to].object_trait.is_some() && self.name_of(*to) == site.name;
            let candidates: Vec<_> = (0..self.instances.len()).filter(is_candidate).collect();
            // The compiled call does not say which trait it belongs to.
            let firm =
                candidates.iter().map(|to| &self.instances[*to].object_trait).collect::<HashSet<_>>().len()
                    == 1;
            let (position, tail_call) = (site.position, site.tail_call);
            self.edges.extend(candidates.into_iter().map(|to| Edge {
                from,
                to,
                within,
                position,
                tail_call,
                firm,
            }));
        }
    }

    /// Goes from instance to instance, so generic code leads only to the methods of the types that it was given.
    fn run_by_calls(&self) -> Vec<DefinitionId> {
        let is_call = |index: &usize| self.instances[*index].definitions == [self.walked.harness];
        let mut pending: Vec<_> = (0..self.instances.len()).filter(is_call).collect();
        let mut run = BTreeSet::new();
        while let Some(instance) = pending.pop() {
            if self.instances[instance].is_used && run.insert(instance) {
                pending.extend(self.edges.iter().filter(|edge| edge.from == instance).map(|edge| edge.to));
            }
        }
        run.into_iter().flat_map(|instance| self.instances[instance].definitions.clone()).collect()
    }

    fn is_method(&self, instance: usize) -> bool {
        let Instance { definitions, is_closure, .. } = &self.instances[instance];
        !is_closure && self.walked.members.iter().any(|member| member.definition == definitions[0])
    }

    fn has_loop(&self, definition: DefinitionId) -> bool {
        let mut constructs = self.walked.facts.constructs.iter();
        constructs.any(|found| found.kind == ConstructKind::Loop && found.within == Some(definition))
    }

    /// Generic code stands for many functions, and one of them calling another is no recursion. So
    /// its calls are certain only where they close a circle of instances.
    fn references(&self) -> Vec<Reference> {
        let mut graph = DiGraph::<(), ()>::new();
        let nodes: Vec<NodeIndex> = self.instances.iter().map(|_| graph.add_node(())).collect();
        graph.extend_with_edges(
            self.edges.iter().filter(|edge| edge.firm).map(|edge| (nodes[edge.from], nodes[edge.to])),
        );
        let components = kosaraju_scc(&graph).into_iter().enumerate();
        let component: HashMap<_, _> = components
            .flat_map(|(index, nodes)| nodes.into_iter().map(move |node| (node.index(), index)))
            .collect();
        let mut seen = HashSet::new();
        let mut references = Vec::new();
        for &Edge { from, to, within, position, tail_call, firm } in
            self.edges.iter().filter(|edge| self.is_method(edge.to))
        {
            let stands_for_many =
                self.walked.bodies[within].generic || self.instances[from].definitions.len() > 1;
            let certain = firm && (!stands_for_many || component[&from] == component[&to]);
            let targets = self.instances[to].definitions.iter();
            let new = targets.filter(|to| seen.insert((within, **to, position, certain)));
            references.extend(new.map(|&to| Reference { from: within, to, position, tail_call, certain }));
        }
        references
    }
}
