//! Makes a copy of a broken sheet that compiles, and tells which parts reach what was broken.
//!
//! A broken declaration gets the mildest stand-in that compiles: a function keeps its name and its signature,
//! and has a trap for a body. Who needs it is decided by resolved names, on the file as it was written, so a
//! library's function of the same name can never do its work.

mod graph;
mod version;

use std::collections::{BTreeMap, BTreeSet};

use super::judge::facts_of;
use crate::language::{Blame, CompilerMessage, Job, Kind, words};
use crate::rules::facts::{Facts, Unanalysable};
use crate::source::{FileId, LineIndex, Source};
use graph::{Graph, NodeId};
use version::Version;

pub struct Salvage<'a> {
    /// For the file as it was written.
    job: Job<'a>,
    graph: Graph,
    copy: Version,
    /// The first version whose names could be resolved. It is the original, but for a syntax error.
    readable: Result<Version, Unanalysable>,
}

impl<'a> Salvage<'a> {
    pub fn new(job: Job<'a>) -> Salvage<'a> {
        let graph = Graph::of(job.frontend(), job.source);
        let copy = Version::of(job.source, &graph, &BTreeSet::new());
        let mut salvage = Salvage { job, graph, copy, readable: Err(Unanalysable::gap(None, "")) };
        salvage.resolve_names();
        salvage
    }

    /// Every line is where it was.
    pub fn copy(&self) -> &Source {
        &self.copy.source
    }

    /// The copy, but with the code that has these errors as it was written, so that a repair can be tried on it.
    pub fn copy_but_for(&self, errors: &[CompilerMessage]) -> Source {
        let own = self
            .graph
            .ids()
            .filter(|node| self.graph.errors_behind([*node]).iter().any(|it| errors.contains(it)));
        Version::of(self.job.source, &self.graph, &own.collect()).source
    }

    pub fn readable(&self) -> Result<&Source, &Unanalysable> {
        self.readable.as_ref().map(|version| &version.source)
    }

    /// Puts stand-ins where the copy has these errors. Returns whether the copy changed.
    pub fn mend(&mut self, messages: &[CompilerMessage]) -> bool {
        let mut broken = BTreeMap::<NodeId, Vec<&CompilerMessage>>::new();
        for error in messages.iter().filter(|message| message.is_error) {
            if let Some(node) = self.culprit(error) {
                broken.entry(node).or_default().push(error);
            }
        }
        for (node, errors) in &broken {
            // An error in a stand-in is none of the learner's.
            if !self.graph.is_replaced(*node) {
                errors.iter().for_each(|error| self.record(*node, error));
            }
        }
        let has_changed = self.graph.replace(broken.into_keys().collect());
        self.copy = Version::of(self.job.source, &self.graph, &BTreeSet::new());
        if self.readable.is_err() {
            self.resolve_names();
        }
        self.graph.spread_losses();
        self.copy = Version::of(self.job.source, &self.graph, &BTreeSet::new());
        has_changed
    }

    /// Every error of the learner's that was met.
    pub fn errors(&self) -> Vec<CompilerMessage> {
        self.graph.errors_behind(self.graph.ids())
    }

    /// The errors in what the job's calls name, and in all that this needs.
    pub fn errors_named_by(&self, job: Job) -> Vec<CompilerMessage> {
        let Ok(readable) = &self.readable else { return Vec::new() };
        let Ok(facts) = facts_of(Job { source: &readable.source, ..job }, None, None) else {
            return Vec::new();
        };
        let entries = facts.links.iter().filter(|link| link.from.is_none());
        self.graph.errors_behind(entries.filter_map(|link| readable.node_at(link.to, &self.graph)))
    }

    /// Whether only types can tell if a part reaches broken code.
    pub fn has_broken_methods(&self) -> bool {
        self.graph.ids().any(|node| self.graph.is_method(node) && self.graph.needs_a_stand_in(node))
    }

    /// The errors behind the methods that some calls run. `facts` are those of the copy.
    pub fn errors_run_by(&self, facts: &Facts) -> Vec<CompilerMessage> {
        let run = facts.run_by_calls().into_iter().map(|definition| definition.position);
        self.graph.errors_behind(run.filter_map(|position| self.copy.node_at(position, &self.graph)))
    }

    /// The errors behind the traps on a line.
    pub fn errors_trapped_at(&self, file: FileId, line: usize) -> Vec<CompilerMessage> {
        let index = LineIndex::new(self.job.source.text(file));
        let is_there = |node: &NodeId| {
            let (own_file, declaration) = self.graph.declaration(*node);
            own_file == file
                && declaration.kind == Kind::Function
                && index.lines(&declaration.bytes).contains(&line)
        };
        // Code that works may share the line, and then the crash may be its own.
        let there: Vec<_> = self.graph.ids().filter(is_there).collect();
        let are_traps = there.iter().all(|node| self.graph.is_replaced(*node));
        self.graph.errors_behind(there.into_iter().filter(|_| are_traps))
    }

    /// The errors behind whatever a compiler's message names that the copy has lost.
    pub fn errors_named_in(&self, message: &str) -> Vec<CompilerMessage> {
        self.graph.errors_behind(self.lost_among(message))
    }

    fn lost_among(&self, message: &str) -> BTreeSet<NodeId> {
        let named = words(message);
        let is_named =
            |node: &NodeId| self.graph.declaration(*node).1.all_names().any(|name| named.contains(name));
        self.graph.lost().filter(is_named).collect()
    }

    /// Instances, methods and imports are needed without being linked to. Once one is lost, the compiler
    /// shows who needed it, with an error that the learner did not make.
    fn record(&mut self, node: NodeId, error: &CompilerMessage) {
        let mut causes = self.lost_among(&error.text);
        if causes.is_empty() {
            let is_open_import = |lost: &NodeId| {
                let (_, declaration) = self.graph.declaration(*lost);
                declaration.kind == Kind::Import && declaration.names.is_empty()
            };
            causes = self.graph.lost().filter(is_open_import).collect();
            self.graph.add_error(node, error.clone());
        }
        causes.into_iter().for_each(|cause| self.graph.add_need(node, cause));
    }

    fn culprit(&self, error: &CompilerMessage) -> Option<NodeId> {
        let text = self.copy.source.text(error.file);
        let (file, offset) = match error.blame {
            _ if let Some(offset) = self.job.frontend().culprit(text, error) => (error.file, offset),
            Blame::MacroCall(call) => (call.file, self.copy.offset(call)?),
            _ => (error.file, self.copy.nearest_code(error.file, error.line?, error.column.unwrap_or(1))?),
        };
        self.graph.node_at(file, self.copy.original_offset(file, offset))
    }

    fn resolve_names(&mut self) {
        let alone = Job { source: &self.copy.source, checks: &[], support: None, ..self.job };
        self.readable = facts_of(alone, None, None).map(|facts| {
            for link in &facts.links {
                let from = link.from.and_then(|from| Some((from.file, self.copy.original_place(from)?)));
                if let Some(((file, offset), to)) = from.zip(self.copy.node_at(link.to, &self.graph)) {
                    self.graph.add_use(file, offset, to);
                }
            }
            self.copy.clone()
        });
    }
}
