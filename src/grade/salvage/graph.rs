//! The declarations of a sheet, what each needs, and which have a stand-in.

use std::collections::BTreeSet;
use std::ops::Range;

use crate::language::{CompilerMessage, Declaration, Frontend, Kind, StandIn};
use crate::source::{FileId, Source};

pub type NodeId = usize;

struct Node {
    file: FileId,
    declaration: Declaration,
    parent: Option<NodeId>,
    /// An index into the declaration's stand-ins.
    stand_in: Option<usize>,
    /// Whether code that uses it no longer compiles as it did.
    is_lost: bool,
    errors: Vec<CompilerMessage>,
    needs: BTreeSet<NodeId>,
    /// Who names it, and at which offset.
    users: Vec<(NodeId, usize)>,
    /// Its members, or the functions whose signature it is. They are lost with it.
    dependants: Vec<NodeId>,
}

pub struct Graph {
    nodes: Vec<Node>,
}

impl Graph {
    pub fn of(frontend: &dyn Frontend, source: &Source) -> Graph {
        let mut graph = Graph { nodes: Vec::new() };
        for (file, text) in source.files() {
            let first = graph.nodes.len();
            for declaration in frontend.declarations(text) {
                let (id, parent) = (graph.nodes.len(), declaration.parent.map(|parent| first + parent));
                parent.inspect(|parent| graph.nodes[*parent].dependants.push(id));
                graph.nodes.push(Node {
                    file,
                    declaration,
                    parent,
                    stand_in: None,
                    is_lost: false,
                    errors: Vec::new(),
                    needs: parent.into_iter().collect(),
                    users: Vec::new(),
                    dependants: Vec::new(),
                });
            }
            graph.tie_functions_to_signatures(first..graph.nodes.len());
        }
        graph
    }

    /// A function needs its own name in a signature, and not the other names there.
    fn tie_functions_to_signatures(&mut self, file: Range<NodeId>) {
        let is_in_annotation = |node: &Node| {
            node.parent.is_some_and(|parent| self.nodes[parent].declaration.kind == Kind::Annotation)
        };
        let annotated: Vec<_> = file.clone().filter(|id| is_in_annotation(&self.nodes[*id])).collect();
        for function in file {
            let Node { declaration: own @ Declaration { kind: Kind::Function, .. }, parent: None, .. } =
                &self.nodes[function]
            else {
                continue;
            };
            let is_its = |id: &NodeId| !self.nodes[*id].declaration.names.is_disjoint(&own.names);
            let (start, annotations) =
                (own.bytes.start, Vec::from_iter(annotated.iter().copied().filter(is_its)));
            for annotation in annotations {
                self.add_need(function, annotation);
                self.nodes[annotation].users.push((function, start));
                self.nodes[annotation].dependants.push(function);
            }
        }
    }

    pub fn ids(&self) -> Range<NodeId> {
        0..self.nodes.len()
    }

    pub fn declaration(&self, id: NodeId) -> (FileId, &Declaration) {
        (self.nodes[id].file, &self.nodes[id].declaration)
    }

    /// The innermost.
    pub fn node_at(&self, file: FileId, offset: usize) -> Option<NodeId> {
        self.nodes.iter().rposition(|node| node.file == file && node.declaration.bytes.contains(&offset))
    }

    pub fn is_method(&self, id: NodeId) -> bool {
        let parent = self.nodes[id].parent.map(|parent| self.nodes[parent].declaration.kind);
        matches!(parent, Some(Kind::Instance | Kind::Type))
    }

    pub fn is_replaced(&self, id: NodeId) -> bool {
        self.nodes[id].stand_in.is_some()
    }

    pub fn lost(&self) -> impl Iterator<Item = NodeId> {
        self.ids().filter(|id| self.nodes[*id].is_lost)
    }

    pub fn stand_in(&self, id: NodeId) -> Option<(FileId, &StandIn)> {
        let node = &self.nodes[id];
        Some((node.file, &node.declaration.stand_ins[node.stand_in?]))
    }

    pub fn add_error(&mut self, id: NodeId, error: CompilerMessage) {
        self.nodes[id].errors.push(error);
    }

    pub fn add_need(&mut self, id: NodeId, needed: NodeId) {
        self.nodes[id].needs.insert(needed);
    }

    /// The code at an offset names a declaration.
    pub fn add_use(&mut self, file: FileId, offset: usize, used: NodeId) {
        if let Some(user) = self.node_at(file, offset).filter(|user| *user != used) {
            self.add_need(user, used);
            self.nodes[used].users.push((user, offset));
        }
    }

    /// Gives each its next stand-in, and so their twins: neither of two definitions is the one that was meant.
    /// Returns whether any had one left.
    pub fn replace(&mut self, broken: Vec<NodeId>) -> bool {
        let mut chosen = BTreeSet::new();
        for id in broken {
            let Some(id) = self.yielding(id, |node| next_stand_in(node) < node.declaration.stand_ins.len())
            else {
                continue;
            };
            for other in self.ids() {
                let [(file, declaration), (other_file, twin)] = [id, other].map(|id| self.declaration(id));
                if other == id || (file == other_file && declaration.is_twin_of(twin)) {
                    self.add_need(other, id);
                    chosen.insert(other);
                }
            }
        }
        for id in &chosen {
            let node = &mut self.nodes[*id];
            node.stand_in =
                node.declaration.stand_ins.len().checked_sub(1).map(|last| last.min(next_stand_in(node)));
        }
        !chosen.is_empty()
    }

    /// Replaces all code that names what is lost, so that one more build is enough however long the chain is.
    pub fn spread_losses(&mut self) {
        let mut pending: Vec<_> =
            self.ids().filter(|id| self.nodes[*id].is_lost || self.loses_type(*id)).collect();
        let mut done = BTreeSet::new();
        while let Some(id) = pending.pop() {
            if !done.insert(id) {
                continue;
            }
            self.nodes[id].is_lost = true;
            pending.extend(&self.nodes[id].dependants);
            for (user, offset) in self.nodes[id].users.clone() {
                let covering =
                    |node: &Node| node.declaration.stand_ins.iter().position(|it| it.covers(offset));
                let Some(user) = self.yielding(user, |node| covering(node).is_some()) else { continue };
                let node = &mut self.nodes[user];
                node.stand_in = node.stand_in.max(covering(node));
                pending.extend(self.loses_type(user).then_some(user));
            }
        }
    }

    /// The node, or else the nearest one around it, that can give way. That one then needs the node.
    fn yielding(&mut self, id: NodeId, can: impl Fn(&Node) -> bool) -> Option<NodeId> {
        let mut around = std::iter::successors(Some(id), |inner| self.nodes[*inner].parent);
        let found = around.find(|outer| can(&self.nodes[*outer]))?;
        self.add_need(found, id);
        Some(found)
    }

    fn loses_type(&self, id: NodeId) -> bool {
        self.stand_in(id).is_some_and(|(_, stand_in)| !stand_in.keeps_type)
    }

    pub fn needs_a_stand_in(&self, id: NodeId) -> bool {
        self.needed_by([id]).into_iter().any(|needed| self.is_replaced(needed))
    }

    /// The errors in these declarations and in all that they need, in the order of the source.
    pub fn errors_behind(&self, ids: impl IntoIterator<Item = NodeId>) -> Vec<CompilerMessage> {
        let needed = self.needed_by(ids).into_iter();
        let mut errors: Vec<_> = needed.flat_map(|id| self.nodes[id].errors.iter().cloned()).collect();
        errors.sort_by_key(|error| (error.file, error.line, error.column));
        errors.dedup();
        errors
    }

    fn needed_by(&self, ids: impl IntoIterator<Item = NodeId>) -> BTreeSet<NodeId> {
        let (mut pending, mut needed) = (Vec::from_iter(ids), BTreeSet::new());
        while let Some(id) = pending.pop() {
            if needed.insert(id) {
                pending.extend(&self.nodes[id].needs);
            }
        }
        needed
    }
}

fn next_stand_in(node: &Node) -> usize {
    node.stand_in.map_or(0, |chosen| chosen + 1)
}
