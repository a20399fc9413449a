//! The learner's functions as they were compiled, one for each set of types, and what each calls.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::ops::Range;

use super::demangled;
use super::ir::{Call, Instruction, Module, Symbol};
use crate::language::rust::facts::files::Files;
use crate::language::rust::facts::tokens::Extent;
use crate::language::rust::facts::walk::Walked;
use crate::rules::facts::{DefinitionId, Position, Subject};

const HARNESS_MODULE: &str = "solution::__grader::";

pub struct Instance {
    /// Several if a macro wrote them from the same text.
    pub definitions: Vec<DefinitionId>,
    pub is_closure: bool,
    /// Whether the compiled calls lead to it at all, if only through a table.
    pub is_used: bool,
    /// The learner's trait that it implements, if its type becomes an object of that trait.
    pub object_trait: Option<String>,
    /// Where its instructions come from.
    pub positions: Vec<Position>,
    pub steps: Vec<Step>,
}

/// Something that an instance does at one place in the source.
pub struct Step {
    pub position: Position,
    pub action: Action,
}

pub enum Action {
    /// With the callee's demangled name.
    CallsLibrary(String),
    CallsThroughPointer,
    Reaches {
        instance: usize,
        route: Route,
    },
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Route {
    Direct,
    ThroughLibrary,
    /// Its address is in a table, such as a trait object's, which need never be called.
    ThroughTable,
}

pub fn find(dump: &str, subject: &Subject, files: &Files, walked: &Walked) -> Vec<Instance> {
    let reader = Reader { module: Module::parse(dump), lines: files.lines(), files, walked };
    let own = reader
        .module
        .symbols
        .iter()
        .filter_map(|(name, symbol)| Some((*name, reader.instance(name, symbol)?)));
    let mut own: BTreeMap<_, _> = own.collect();
    if let Some(checks) = subject.only_checks.clone() {
        let used = reader.used_by_checks(checks);
        own.retain(|name, instance| instance.definitions != [walked.harness] || used.contains(name));
        own.iter_mut().for_each(|(name, instance)| instance.is_used = used.contains(name));
    }
    let indices: HashMap<_, _> = own.keys().enumerate().map(|(index, name)| (*name, index)).collect();
    let constants = reader.module.symbols.values().filter(|symbol| symbol.is_constant);
    let in_tables: HashSet<_> =
        constants.flat_map(|table| &table.instructions).flat_map(|all| &all.symbols).collect();
    let mut reached = HashMap::new();
    for (name, instance) in &mut own {
        let implemented =
            in_tables.contains(name).then(|| demangled::trait_of(&demangled::name(name))).flatten();
        instance.object_trait = implemented.filter(|path| path.starts_with("solution::"));
        for instruction in &reader.module.symbols[name].instructions {
            if instruction.symbols.is_empty() && instruction.call.is_none() {
                continue;
            }
            let fallback = walked.facts.definitions[instance.definitions[0]].position;
            let position = reader.position(&reader.module.symbols[name], instruction).unwrap_or(fallback);
            let mut actions = Vec::new();
            match (instruction.call, instruction.symbols.first()) {
                (Some(Call::Indirect), _) => actions.push(Action::CallsThroughPointer),
                (Some(Call::Direct), Some(callee))
                    if !indices.contains_key(callee) && !callee.starts_with("llvm.") =>
                {
                    actions.push(Action::CallsLibrary(demangled::name(callee)));
                }
                _ => {}
            }
            for symbol in &instruction.symbols {
                let targets =
                    reached.entry(*symbol).or_insert_with(|| reader.first_instances(symbol, &indices));
                actions.extend(targets.iter().map(|&(instance, route)| Action::Reaches { instance, route }));
            }
            instance.steps.extend(actions.into_iter().map(|action| Step { position, action }));
        }
    }
    own.into_values().collect()
}

struct Reader<'a> {
    module: Module<'a>,
    files: &'a Files<'a>,
    /// Those of all files, one file after another.
    lines: Vec<&'a str>,
    walked: &'a Walked,
}

impl Reader<'_> {
    /// Every symbol that the functions of these checks lead to.
    fn used_by_checks(&self, checks: Range<usize>) -> HashSet<&str> {
        let is_chosen = |symbol: &&str| {
            let name = demangled::name(symbol);
            let index = name
                .strip_prefix(HARNESS_MODULE)
                .and_then(|name| name.strip_prefix("__check_")?.parse().ok());
            index.is_some_and(|index| checks.contains(&index))
        };
        let mut pending: Vec<_> = self.module.symbols.keys().copied().filter(is_chosen).collect();
        let mut used = HashSet::new();
        while let Some(name) = pending.pop() {
            if let Some(symbol) = self.module.symbols.get(name).filter(|_| used.insert(name)) {
                pending.extend(symbol.instructions.iter().flat_map(|instruction| &instruction.symbols));
            }
        }
        used
    }

    /// `None` for the library's functions and derived ones.
    fn instance(&self, symbol: &str, function: &Symbol) -> Option<Instance> {
        let (name, file) = self.module.origin(function)?;
        let is_closure = name.starts_with('{');
        let positions: Vec<_> =
            function.instructions.iter().filter_map(|found| self.position(function, found)).collect();
        let definitions = if self.files.lines_before(file).is_some() {
            self.written_as(name, is_closure, &positions)
        } else {
            let is_harness = demangled::name(symbol).starts_with(HARNESS_MODULE);
            Vec::from_iter(is_harness.then_some(self.walked.harness))
        };
        (!definitions.is_empty()).then(|| Instance {
            definitions,
            is_closure,
            is_used: true,
            object_trait: None,
            positions,
            steps: Vec::new(),
        })
    }

    /// The definitions of this name whose text holds the most of the function's instructions,
    /// and among those the innermost.
    fn written_as(&self, name: &str, is_closure: bool, positions: &[Position]) -> Vec<DefinitionId> {
        let fit = |extent: &Extent| {
            // A function returns just after its last character.
            let held =
                positions.iter().filter(|place| extent.contains(**place) || extent.end == **place).count();
            (held > 0).then_some((held, extent.start))
        };
        let fits = self.walked.bodies.iter().zip(&self.walked.facts.definitions).map(|(body, definition)| {
            if is_closure {
                body.closures.iter().filter_map(fit).max()
            } else {
                body.block.filter(|_| is_spelt(name, &definition.name)).as_ref().and_then(fit)
            }
        });
        let fits: Vec<_> = fits.collect();
        let best = fits.iter().flatten().max();
        (0..fits.len()).filter(|id| best.is_some() && fits[*id].as_ref() == best).collect()
    }

    fn position(&self, function: &Symbol, instruction: &Instruction) -> Option<Position> {
        let lines_before = self.files.lines_before(self.module.origin(function)?.1)?;
        let (line, byte) = self.module.place(instruction)?;
        let line = lines_before + line;
        let before = self.lines.get(line.checked_sub(1)?)?.get(..byte.checked_sub(1)?)?;
        Some(Position::in_root(line, before.chars().count() + 1))
    }

    /// The instances that a symbol is or leads to, without going through another.
    fn first_instances(&self, start: &str, instances: &HashMap<&str, usize>) -> Vec<(usize, Route)> {
        let mut found = Vec::new();
        let mut seen = HashSet::new();
        let mut pending = vec![(start, Route::Direct)];
        while let Some((name, route)) = pending.pop() {
            if !seen.insert((name, route)) {
                continue;
            }
            if let Some(instance) = instances.get(name) {
                found.push((*instance, route));
            } else if let Some(symbol) = self.module.symbols.get(name) {
                let in_table = symbol.is_constant || route == Route::ThroughTable;
                let route = if in_table { Route::ThroughTable } else { Route::ThroughLibrary };
                let named = symbol.instructions.iter().flat_map(|instruction| &instruction.symbols);
                pending.extend(named.map(|name| (*name, route)));
            }
        }
        found
    }
}

/// LLVM writes each byte beyond ASCII as `\C3`.
fn is_spelt(in_ir: &str, name: &str) -> bool {
    let escaped = name
        .bytes()
        .map(|byte| if byte.is_ascii() { char::from(byte).to_string() } else { format!("\\{byte:02X}") });
    in_ir == escaped.collect::<String>()
}
