//! What a starter provides or leaves to write, and where a solution uses it.

use super::names::Names;
use super::{Declaration, Frontend, Job, Kind};
use crate::course::Check;
use crate::rules::facts::{DefinitionId, Facts, LibraryUse, StarterUses};
use crate::source::{LineIndex, Position, Source};

#[derive(Clone, Copy)]
pub struct Starter<'a> {
    pub source: &'a Source,
    /// Those of every part.
    pub checks: &'a [Check],
}

impl<'a> Starter<'a> {
    /// `None` if the kata has no starter that declares anything.
    pub fn if_any(self) -> Option<&'a Source> {
        (!self.source.root().is_empty()).then_some(self.source)
    }
}

/// A function, constant, macro or method.
pub struct Item<'a> {
    pub name: String,
    /// For a method, the names in the head of its instance or class.
    owner: Names,
    is_in_instance: bool,
    text: &'a str,
    pub start: Position,
    end: Position,
}

impl Item<'_> {
    pub fn holds(&self, position: Position) -> bool {
        (self.start..self.end).contains(&position)
    }

    fn is_same_as(&self, other: &Item) -> bool {
        (&self.name, &self.owner) == (&other.name, &other.owner)
    }
}

pub fn items<'a>(frontend: &dyn Frontend, source: &'a Source) -> Vec<Item<'a>> {
    let mut items = Vec::new();
    for (file, text) in source.files() {
        let (declarations, lines) = (frontend.declarations(text), LineIndex::new(text));
        let is_item =
            |found: &&Declaration| matches!(found.kind, Kind::Function | Kind::Constant | Kind::Macro);
        for found in declarations.iter().filter(is_item) {
            let parent = found.parent.map(|at| &declarations[at]).filter(|it| it.kind != Kind::Module);
            items.extend(found.names.iter().map(|name| Item {
                name: name.clone(),
                owner: parent.into_iter().flat_map(Declaration::all_names).cloned().collect(),
                is_in_instance:
                    parent.is_some_and(|it| it.kind == Kind::Instance && !it.type_names.is_empty()),
                text: &text[found.bytes.clone()],
                start: lines.position(file, found.bytes.start),
                end: lines.position(file, found.bytes.end),
            }));
        }
    }
    items
}

/// The names that rules may take from a starter.
pub struct StarterNames<'a> {
    frontend: &'static dyn Frontend,
    items: Vec<Item<'a>>,
    constructors: Names,
    /// All that it declares or gives a signature to.
    declared: Names,
    /// What the kata's calls name.
    called: Names,
}

impl<'a> StarterNames<'a> {
    pub fn of(job: Job<'a>) -> StarterNames<'a> {
        let (frontend, Starter { source, checks }) = (job.frontend(), job.starter);
        let mut declared = Names::new();
        for found in source.texts().flat_map(|text| frontend.declarations(text)) {
            if matches!(found.kind, Kind::Function | Kind::Annotation) && found.parent.is_none() {
                declared.extend(found.names);
            }
        }
        StarterNames {
            frontend,
            items: items(frontend, source),
            constructors: source.texts().flat_map(|text| frontend.constructors(text)).collect(),
            declared,
            called: Job { checks, ..job }.mentioned_by_kata(),
        }
    }

    pub fn is_ready_made(&self, name: &str) -> bool {
        let is_written = |item: &Item| item.name == name && !self.frontend.is_stub(item.text);
        self.constructors.contains(name) || self.items.iter().any(is_written)
    }

    /// Whether the learner is to write it. Where the starter is silent, a library's name is the library's.
    pub fn is_task(&self, name: &str) -> bool {
        let is_stub = |item: &Item| item.name == name && self.frontend.is_stub(item.text);
        let is_own = self.declared.contains(name) || !self.frontend.library_names().contains(&name);
        self.items.iter().any(is_stub) || (self.called.contains(name) && is_own)
    }

    fn original(&self, item: &Item) -> Option<&Item<'a>> {
        self.items.iter().find(|original| original.is_same_as(item))
    }

    fn is_unchanged(&self, item: &Item) -> bool {
        let tokens = |item: &Item| self.frontend.tokens(item.text).join(" ");
        self.original(item).is_some_and(|original| tokens(original) == tokens(item))
    }

    /// A function that the kata calls and the learner has changed is their answer, whatever the starter had.
    fn provides(&self, item: &Item) -> bool {
        let is_written = self.original(item).is_some_and(|original| !self.frontend.is_stub(original.text));
        is_written && (self.is_unchanged(item) || !self.called.contains(&item.name))
    }
}

/// For the names in the job's rules.
pub fn starter_uses(job: Job, facts: &Facts) -> StarterUses {
    let mut uses = StarterUses::default();
    let named: Names =
        job.rules.iter().flat_map(|rule| rule.library_names()).map(|it| bare(it.name())).collect();
    if named.is_empty() {
        return uses;
    }
    let (starter, own) = (StarterNames::of(job), items(job.frontend(), job.source));
    let is_learners = |at: Position| !own.iter().any(|item| item.holds(at) && starter.is_unchanged(item));
    let used = |name: &str, homes: Vec<String>, within: DefinitionId, position, certain| LibraryUse {
        name: name.to_owned(),
        homes,
        within: Some(within),
        position,
        certain,
    };
    for found in facts.constructor_uses.iter().filter(|found| named.contains(&found.name)) {
        if starter.constructors.contains(&found.name) && is_learners(found.position) {
            uses.ready_made.push(used(&found.name, Vec::new(), found.within, found.position, true));
        }
    }
    for reference in facts.references.iter().filter(|it| facts.definitions[it.from].is_written()) {
        let target = &facts.definitions[reference.to];
        let name = bare(&target.name);
        let is_target =
            |item: &&Item| item.name == name && item.holds(target.position) && !item.is_in_instance;
        let Some(item) = own.iter().find(is_target).filter(|_| named.contains(&name)) else { continue };
        if item.holds(reference.position) || !is_learners(reference.position) {
            continue;
        }
        let homes = Vec::from_iter(item.owner.iter().cloned());
        let found = used(&target.name, homes, reference.from, reference.position, reference.certain);
        if starter.provides(item) {
            uses.ready_made.push(found);
        } else if starter.is_task(&name) {
            uses.tasks.push(found);
        }
    }
    // A task may well be to use the library's function of its own name.
    let asked_for = job.mentioned_by_kata();
    let is_the_starters = |name: &String| starter.declared.contains(name) && !asked_for.contains(name);
    uses.shadowing = named.into_iter().filter(is_the_starters).collect();
    uses
}

/// Without a macro's mark.
fn bare(name: &str) -> String {
    name.strip_suffix('!').filter(|word| word.ends_with(char::is_alphanumeric)).unwrap_or(name).to_owned()
}
