//! Adds the references that go through class methods, where only types can tell which code is meant.

mod dump;
mod flow;
pub mod methods_called;

use std::collections::{BTreeMap, HashMap, HashSet};
use std::ops::Range;

use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;

use super::walk::{Module, Target};
use crate::language::haskell::syntax::{Syntax, TokenId};
use crate::rules::facts::{DefinitionId, Facts, Reference, Unanalysable};
use dump::{BinderId, Core, Occurrence, Span, implemented_method, is_named, unqualified};
use flow::{CopyId, Edge, Flow};

/// Without the compiler's word, a method's name may mean any definition of it, or the library's.
pub fn guess(syntax: &Syntax, module: &mut Module) {
    for (&token, mention) in module.mentions.iter().filter(|(_, mention)| mention.target != Target::Own) {
        let token = &syntax.tokens[token];
        for to in module.methods.iter().map(|method| method.definition) {
            if module.facts.definitions[to].name == token.name {
                let (from, position, tail_call) = (mention.within, token.position, mention.tail_call);
                module.facts.references.push(Reference { from, to, position, tail_call, certain: false });
            }
        }
    }
}

pub fn resolve(dump: &str, syntax: &Syntax, module: &mut Module) -> Result<(), Unanalysable> {
    let core = Core::read(dump);
    let locator = Locator { syntax, module };
    let methods = locator.methods(&core)?;
    let flow = Flow::trace(&core)
        .ok_or_else(|| Unanalysable::gap(None, "the instances combine in too many ways to follow"))?;
    let graph = Graph { core: &core, cycle: cycles(&flow), flow, methods };
    let mut references = BTreeMap::<_, bool>::new();
    let mut dispatched = Vec::new();
    for (copy, edges) in graph.flow.edges.iter().enumerate() {
        for edge in edges.iter().filter(|edge| {
            !edge.occurrence.dictionaries.is_empty() || dump::is_dictionary(edge.occurrence.name)
        }) {
            let Some((token, from, is_mention)) = locator.site(edge.occurrence) else { continue };
            for (target, method, certain) in graph.methods_behind(edge) {
                let always = graph.flow.is_general(copy) || graph.cycle[copy] == graph.cycle[target];
                *references.entry((token, from, method, is_mention)).or_default() |= certain && always;
                if is_mention && edge.is_dispatch && target == edge.to && graph.flow.is_general(copy) {
                    dispatched.push(token);
                }
            }
        }
    }
    for ((token, from, to, is_mention), certain) in references {
        // Do notation has no mention to go by, and gets the benefit of the doubt.
        let tail_call = !is_mention || module.mentions[&token].tail_call;
        let position = syntax.tokens[token].position;
        module.facts.references.push(Reference { from, to, position, tail_call, certain });
    }
    module.facts.run = Some(graph.methods_run_from(&module.facts));
    for token in dispatched {
        if let Target::Library(index) = module.mentions[&token].target {
            module.facts.library_uses[index].certain = false;
        }
    }
    Ok(())
}

struct Graph<'c, 'd> {
    core: &'c Core<'d>,
    flow: Flow<'c, 'd>,
    /// For each copy, a number that it shares with just the copies that it is on a cycle with.
    cycle: Vec<usize>,
    methods: HashMap<BinderId, DefinitionId>,
}

impl Graph<'_, '_> {
    /// Goes from copy to copy, so a shared helper leads only to the methods of the instances that it was given.
    fn methods_run_from(&self, facts: &Facts) -> Vec<DefinitionId> {
        let is_root = |copy: &CopyId| {
            let binder = self.flow.binder(*copy);
            let is_it = |root: &DefinitionId| match self.methods.get(&binder) {
                Some(method) => method == root,
                None => {
                    let (definition, found) = (&facts.definitions[*root], &self.core.binders[binder]);
                    definition.top_level
                        && found.top == binder
                        && is_named(unqualified(found.name), &definition.name)
                }
            };
            self.flow.is_general(*copy) && facts.certain_roots.iter().any(is_it)
        };
        let mut pending: Vec<_> = (0..self.flow.edges.len()).filter(is_root).collect();
        let mut run = HashSet::new();
        while let Some(copy) = pending.pop() {
            if run.insert(copy) {
                pending.extend(self.flow.edges[copy].iter().map(|edge| edge.to));
            }
        }
        run.into_iter().filter_map(|copy| self.methods.get(&self.flow.binder(copy))).copied().collect()
    }

    /// The learner's methods that an edge leads to, through any derived and default ones, and how surely.
    fn methods_behind(&self, edge: &Edge) -> Vec<(CopyId, DefinitionId, bool)> {
        let (mut found, mut seen) = (Vec::new(), HashSet::new());
        let mut pending = vec![(edge.to, edge.certain)];
        while let Some((copy, certain)) = pending.pop() {
            let binder = self.flow.binder(copy);
            let top = self.core.binders[binder].top;
            let is_generated =
                implemented_method(self.core.binders[top].name).is_some() && !self.methods.contains_key(&top);
            if let Some(method) = self.methods.get(&binder) {
                found.push((copy, *method, certain));
            } else if is_generated && seen.insert((copy, certain)) {
                pending.extend(self.flow.edges[copy].iter().map(|next| (next.to, certain && next.certain)));
            }
        }
        found
    }
}

fn cycles(flow: &Flow) -> Vec<usize> {
    let mut graph = DiGraph::<(), (), usize>::default();
    let nodes: Vec<_> = flow.edges.iter().map(|_| graph.add_node(())).collect();
    for (from, edges) in flow.edges.iter().enumerate() {
        graph.extend_with_edges(
            edges.iter().filter(|edge| edge.certain).map(|edge| (nodes[from], nodes[edge.to])),
        );
    }
    let mut cycle = vec![0; nodes.len()];
    for (number, members) in kosaraju_scc(&graph).iter().enumerate() {
        members.iter().for_each(|member| cycle[member.index()] = number);
    }
    cycle
}

/// Finds the source behind the Core.
struct Locator<'m, 'a> {
    syntax: &'m Syntax<'a>,
    module: &'m Module<'a>,
}

impl Locator<'_, '_> {
    fn tokens(&self, [first, last]: Span) -> Range<TokenId> {
        let tokens = &self.syntax.tokens;
        let start = tokens.partition_point(|token| (token.position.line, token.indent) < first);
        start..tokens.partition_point(|token| (token.position.line, token.indent) <= last).max(start)
    }

    fn definitions_around(&self, token: TokenId) -> impl DoubleEndedIterator<Item = DefinitionId> {
        self.module
            .extents
            .iter()
            .filter(move |(extent, _)| extent.contains(&token))
            .map(|(_, definition)| *definition)
    }

    /// Which binding is which method. A method with none means that the dump was misread.
    fn methods(&self, core: &Core) -> Result<HashMap<BinderId, DefinitionId>, Unanalysable> {
        let definitions = &self.module.facts.definitions;
        let method_of = |binder: &dump::Binder| {
            let name = implemented_method(binder.name)?;
            let outermost = self.definitions_around(self.tokens(binder.span?).start).next();
            outermost.filter(|definition| is_named(name, &definitions[*definition].name))
        };
        let binders = core.binders.iter().enumerate();
        let methods: HashMap<_, _> =
            binders.filter_map(|(id, binder)| Some((id, method_of(binder)?))).collect();
        let found: HashSet<_> = methods.values().collect();
        match self.module.methods.iter().find(|method| !found.contains(&method.definition)) {
            None => Ok(methods),
            Some(method) => Err(Unanalysable::gap(
                Some(definitions[method.definition].position),
                "the compiler's desugared code does not show this method",
            )),
        }
    }

    /// An occurrence's token and definition, and whether the learner wrote that very name there.
    fn site(&self, occurrence: &Occurrence) -> Option<(TokenId, DefinitionId, bool)> {
        let span = self.tokens(occurrence.span?);
        let name = unqualified(occurrence.name);
        let mentions = self.module.mentions.range(span.clone());
        let same_name = mentions.filter(|(token, _)| is_named(name, self.syntax.tokens[**token].name));
        // Each operand has a source note of its own, so this one is about the outermost mention.
        match same_name.min_by_key(|(_, mention)| mention.depth) {
            Some((token, mention)) => Some((*token, mention.within, true)),
            None => Some((span.start, self.definitions_around(span.start).next_back()?, false)),
        }
    }
}
