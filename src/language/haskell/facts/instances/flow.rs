//! The call graph of the Core, with a copy of each binding for each set of instances that it is given.
//!
//! The copies keep a shared helper from looking recursive: `describe`, called for `Int` by the
//! instance for `T` and for `T` by someone else, does not lead from that instance back to itself.

use std::collections::{BTreeMap, HashSet};

use indexmap::IndexSet;

use super::dump::{BinderId, Core, Occurrence, implemented_method, is_dictionary, is_named, unqualified};
use super::methods_called;

/// Polymorphic recursion builds ever deeper dictionaries; past this depth they count as unknown.
const DEEPEST_INSTANCE: usize = 3;
const MOST_COPIES: usize = 100_000;

/// The learner's instances in a dictionary. It is empty if it is unknown or holds none.
type Dictionary = Vec<Instance>;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Instance {
    binder: BinderId,
    arguments: Vec<Dictionary>,
    wrapper: Option<Wrapper>,
}

/// The library instance that directly holds one of the learner's, as `Show [T]` holds `Show T`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Wrapper {
    List,
    Other,
}

type Given<'d> = BTreeMap<&'d str, Dictionary>;

/// An index into the copies.
pub type CopyId = usize;

pub struct Edge<'c, 'd> {
    pub to: CopyId,
    pub occurrence: &'c Occurrence<'d>,
    pub certain: bool,
    /// Whether the occurrence is a method and `to` is its implementation.
    pub is_dispatch: bool,
}

pub struct Flow<'c, 'd> {
    core: &'c Core<'d>,
    copies: IndexSet<(BinderId, Given<'d>)>,
    /// For each copy, where it leads.
    pub edges: Vec<Vec<Edge<'c, 'd>>>,
}

impl<'c, 'd> Flow<'c, 'd> {
    /// `None` if there are too many copies.
    pub fn trace(core: &'c Core<'d>) -> Option<Self> {
        let code = (0..core.binders.len()).filter(|binder| !is_dictionary(core.binders[*binder].name));
        let mut flow =
            Flow { core, copies: code.map(|binder| (binder, Given::new())).collect(), edges: Vec::new() };
        while let Some((binder, given)) = flow.copies.get_index(flow.edges.len()).cloned() {
            if flow.copies.len() > MOST_COPIES {
                return None;
            }
            let occurrences = core.binders[binder].occurrences.iter();
            let edges = occurrences.flat_map(|occurrence| flow.edges_of(occurrence, &given)).collect();
            flow.edges.push(edges);
        }
        Some(flow)
    }

    pub fn binder(&self, copy: CopyId) -> BinderId {
        self.copies[copy].0
    }

    /// Whether the edges of this copy hold whatever instances its binding is given.
    pub fn is_general(&self, copy: CopyId) -> bool {
        self.copies[copy].1.is_empty()
    }

    fn edges_of(&mut self, occurrence: &'c Occurrence<'d>, given: &Given<'d>) -> Vec<Edge<'c, 'd>> {
        let core = self.core;
        let evaluate = |name| self.evaluate(name, given, &mut HashSet::new());
        if is_dictionary(occurrence.name) {
            // It goes to a function that has no name, which may do anything with it.
            let names = std::iter::once(&occurrence.name).chain(&occurrence.dictionaries);
            let dictionary: Dictionary = names.copied().flat_map(evaluate).collect();
            return self.library_edges(occurrence, &dictionary);
        }
        let dictionaries: Vec<_> = occurrence.dictionaries.iter().copied().map(evaluate).collect();
        if let Some(&binder) = core.by_name.get(occurrence.name) {
            let inherited = if core.binders[binder].top == binder { Given::new() } else { given.clone() };
            let to = self.copy(binder, inherited, dictionaries);
            return vec![Edge { to, occurrence, certain: true, is_dispatch: false }];
        }
        if let [first, rest @ ..] = dictionaries.as_slice()
            && let [instance @ Instance { wrapper: None, .. }] = first.as_slice()
            && let Some((method, arguments)) = self.method(instance, unqualified(occurrence.name))
        {
            let to = self.copy(method, Given::new(), arguments.into_iter().chain(rest.to_vec()));
            return vec![Edge { to, occurrence, certain: true, is_dispatch: true }];
        }
        self.library_edges(occurrence, &dictionaries.concat())
    }

    /// The methods that library code calls on the instances that it is given.
    fn library_edges(&mut self, occurrence: &'c Occurrence<'d>, instances: &[Instance]) -> Vec<Edge<'c, 'd>> {
        let name = unqualified(occurrence.name);
        let default = name.strip_prefix("$dm");
        let mut edges = Vec::new();
        for instance in instances {
            let find = |method: &str| match instance.wrapper {
                None => self.method(instance, method),
                Some(wrapper) => {
                    self.method(instance, methods_called::on_items(method, wrapper == Wrapper::List))
                }
            };
            let same_method = find(name).map(|found| vec![found]);
            let listed = || Some(methods_called::by(default.unwrap_or(name))?.filter_map(find).collect());
            let known = same_method.or_else(listed);
            let certain = known.is_some();
            let every_method = || self.methods(instance).into_iter().map(|(_, found)| found).collect();
            for (method, arguments) in known.unwrap_or_else(every_method) {
                let to = self.copy(method, Given::new(), arguments);
                edges.push(Edge { to, occurrence, certain, is_dispatch: false });
            }
        }
        edges
    }

    fn copy(
        &mut self,
        binder: BinderId,
        inherited: Given<'d>,
        arguments: impl IntoIterator<Item = Dictionary>,
    ) -> CopyId {
        self.copies.insert_full((binder, self.bind(binder, inherited, arguments))).0
    }

    fn bind(
        &self,
        binder: BinderId,
        mut given: Given<'d>,
        arguments: impl IntoIterator<Item = Dictionary>,
    ) -> Given<'d> {
        given.extend(self.core.binders[binder].parameters.iter().copied().zip(arguments));
        given.retain(|_, dictionary| !dictionary.is_empty());
        given
    }

    fn method(&self, instance: &Instance, name: &str) -> Option<(BinderId, Vec<Dictionary>)> {
        self.methods(instance).into_iter().find(|(method, _)| is_named(method, name)).map(|(_, found)| found)
    }

    /// The methods of an instance and of its superclasses, each with the dictionaries that it takes.
    fn methods(&self, instance: &Instance) -> Vec<(&'d str, (BinderId, Vec<Dictionary>))> {
        let mut methods = Vec::new();
        let mut instances = IndexSet::from([instance.clone()]);
        let mut next = 0;
        while let Some(Instance { binder, arguments, .. }) = instances.get_index(next).cloned() {
            next += 1;
            for member in &self.core.binders[binder].occurrences {
                let (Some(name), Some(&member)) =
                    (implemented_method(member.name), self.core.by_name.get(member.name))
                else {
                    continue;
                };
                if is_superclass(name) {
                    let given = self.bind(member, Given::new(), arguments.clone());
                    instances.extend(self.evaluate_body(member, &given, &mut HashSet::new()));
                } else {
                    methods.push((name, (member, arguments.clone())));
                }
            }
        }
        methods
    }

    /// `open` holds the dictionaries being evaluated, since they can be defined in terms of themselves.
    fn evaluate(&self, name: &'d str, given: &Given<'d>, open: &mut HashSet<BinderId>) -> Dictionary {
        if let Some(dictionary) = given.get(name) {
            return dictionary.clone();
        }
        match self.core.by_name.get(name) {
            Some(&binder) if is_instance(name) => {
                vec![Instance { binder, arguments: Vec::new(), wrapper: None }]
            }
            Some(&binder) if open.insert(binder) => {
                let dictionary = self.evaluate_body(binder, given, open);
                open.remove(&binder);
                dictionary
            }
            _ => Dictionary::new(),
        }
    }

    fn evaluate_body(&self, binder: BinderId, given: &Given<'d>, open: &mut HashSet<BinderId>) -> Dictionary {
        let builds = |body: &&Occurrence| is_dictionary(body.name) || !body.dictionaries.is_empty();
        let Some(body) = self.core.binders[binder].occurrences.iter().find(builds) else {
            return Dictionary::new();
        };
        let mut arguments: Vec<_> =
            body.dictionaries.iter().map(|name| self.evaluate(name, given, open)).collect();
        match self.core.by_name.get(body.name) {
            Some(&binder) if is_instance(body.name) => {
                arguments.iter_mut().for_each(|argument| truncate(argument, DEEPEST_INSTANCE));
                vec![Instance { binder, arguments, wrapper: None }]
            }
            None if is_instance(body.name) => {
                let is_list = matches!(unqualified(body.name), "$fShow[]" | "$fShowList");
                let wrapper = if is_list { Wrapper::List } else { Wrapper::Other };
                let mut held = arguments.concat();
                held.iter_mut().for_each(|instance| instance.wrapper = instance.wrapper.or(Some(wrapper)));
                held.sort();
                held.dedup();
                held
            }
            _ if is_dictionary(body.name) => self.evaluate(body.name, given, open),
            // A superclass: `methods` looks into those anyway.
            _ => arguments.concat(),
        }
    }
}

fn truncate(dictionary: &mut Dictionary, depth: usize) {
    match depth.checked_sub(1) {
        None => dictionary.clear(),
        Some(depth) => dictionary
            .iter_mut()
            .flat_map(|instance| &mut instance.arguments)
            .for_each(|inner| truncate(inner, depth)),
    }
}

fn is_instance(name: &str) -> bool {
    unqualified(name).starts_with("$f")
}

/// `p1Monad` is the first superclass of `Monad`.
fn is_superclass(member: &str) -> bool {
    let numbered = member.strip_prefix('p').filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
    numbered.is_some_and(|rest| {
        rest.trim_start_matches(|c: char| c.is_ascii_digit()).starts_with(char::is_uppercase)
    })
}
