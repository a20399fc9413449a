//! What each rule finds in the facts: one small function a rule.

use super::facts::{
    Construct, ConstructKind, DefinitionId, Facts, LibraryUse, Position, Reference, StarterUses,
};
use super::graph::Graph;
use super::name::LibraryName;
use super::rule::Rule;
use crate::language_id::Language;

const LONGEST_CYCLE_SHOWN: usize = 12;

pub enum Finding<'a> {
    Cycle(Vec<&'a str>),
    Construct(&'a Construct),
    Forbidden(&'a str),
    ForbiddenOfStarter(&'a str),
    Import(&'a str),
    Parameter(&'a str),
    Undefined(&'a str),
    TooLong {
        lines: usize,
        limit: usize,
    },
    /// What the rule demands is not in the code that the calls reach.
    Missing {
        only_in_unreached_code: bool,
    },
    Unused(Unused<'a>),
}

pub struct Unused<'a> {
    pub names: &'a [LibraryName],
    pub only_in_unreached_code: bool,
    pub has_namesake: bool,
}

type Findings<'a> = Vec<(Position, Finding<'a>)>;

pub fn of<'a>(rule: &'a Rule, facts: &'a Facts, language: Language) -> Findings<'a> {
    match rule {
        Rule::NoRecursion => no_recursion(facts),
        Rule::UsesRecursion => uses_recursion(facts),
        Rule::TailRecursionOnly => tail_recursion_only(facts),
        Rule::NoLoops => ban(facts, ConstructKind::Loop),
        Rule::NoMutation => ban(facts, ConstructKind::Mutation),
        Rule::NoIndexing => ban(facts, ConstructKind::Indexing),
        Rule::NoPartialFunctions => ban(facts, ConstructKind::PartialFunction),
        Rule::NoUnsafe => ban(facts, ConstructKind::Unsafe),
        Rule::NoListComprehensions => ban(facts, ConstructKind::ListComprehension),
        Rule::UsesListComprehension => demand(facts, ConstructKind::ListComprehension),
        Rule::NoDoNotation => ban(facts, ConstructKind::DoNotation),
        Rule::UsesDoNotation => demand(facts, ConstructKind::DoNotation),
        Rule::NoIf => ban(facts, ConstructKind::Conditional),
        Rule::UsesPatternMatching => demand(facts, ConstructKind::PatternMatch),
        Rule::PreludeOnly => imports_only(facts, &[], language),
        Rule::ImportsOnly(allowed) => imports_only(facts, allowed, language),
        Rule::PointFree(name) => point_free(facts, name),
        Rule::Forbid(names) => forbid(facts, names),
        Rule::Uses(groups) => groups.iter().filter_map(|names| uses_one_of(facts, names)).collect(),
        Rule::MaxLines(limit) => max_lines(facts, *limit),
        Rule::Inspected(_) => Vec::new(),
    }
}

fn no_recursion(facts: &Facts) -> Findings<'_> {
    let mut found = cycles(facts, |_| true);
    found.extend(
        [true, false]
            .into_iter()
            .flat_map(|tail_calls_only| ban(facts, ConstructKind::FixedPoint { tail_calls_only })),
    );
    found
}

fn tail_recursion_only(facts: &Facts) -> Findings<'_> {
    let mut found = cycles(facts, |reference| !reference.tail_call);
    found.extend(ban(facts, ConstructKind::FixedPoint { tail_calls_only: false }));
    found
}

fn uses_recursion(facts: &Facts) -> Findings<'_> {
    let named =
        Graph::possible(facts).recursive_references().into_iter().map(|reference| Some(reference.from));
    let fixed_points =
        facts.constructs.iter().filter(|found| matches!(found.kind, ConstructKind::FixedPoint { .. }));
    missing(facts, named.chain(fixed_points.map(|found| found.within)).collect())
}

fn ban(facts: &Facts, kind: ConstructKind) -> Findings<'_> {
    let banned = facts.constructs.iter().filter(|found| found.kind == kind);
    banned.map(|found| (found.position, Finding::Construct(found))).collect()
}

fn demand(facts: &Facts, kind: ConstructKind) -> Findings<'_> {
    missing(
        facts,
        facts.constructs.iter().filter(|found| found.kind == kind).map(|found| found.within).collect(),
    )
}

fn forbid<'a>(facts: &'a Facts, names: &[LibraryName]) -> Findings<'a> {
    let is_banned = |used: &&LibraryUse| names.iter().any(|name| name.surely_names(used));
    let of_library = facts.library_uses.iter().filter(is_banned);
    let of_starter = facts.starter.ready_made.iter().filter(is_banned);
    let mut found: Findings =
        of_library.map(|used| (used.position, Finding::Forbidden(&used.name))).collect();
    found.extend(of_starter.map(|used| (used.position, Finding::ForbiddenOfStarter(&used.name))));
    found
}

fn uses_one_of<'a>(facts: &Facts, names: &'a [LibraryName]) -> Option<(Position, Finding<'a>)> {
    let StarterUses { ready_made, tasks, shadowing } = &facts.starter;
    let mut uses = Vec::new();
    for name in names {
        if name.is_qualified() || !shadowing.contains(name.name()) {
            uses.extend(facts.library_uses.iter().filter(|used| name.may_name(used)));
        }
        let of_starter = ready_made.iter().chain(tasks);
        uses.extend(
            of_starter.filter(|used| name.may_name(used) && !(name.is_qualified() && used.homes.is_empty())),
        );
    }
    let places: Vec<_> = uses.iter().map(|used| used.within).collect();
    let is_namesake = |own: &str| !shadowing.contains(own) && names.iter().any(|name| name.name() == own);
    let has_namesake = facts.definitions.iter().any(|own| is_namesake(&own.name));
    let unused = Unused { names, only_in_unreached_code: !places.is_empty(), has_namesake };
    (!any_reached(facts, &places)).then(|| (facts.entry_point(), Finding::Unused(unused)))
}

fn imports_only<'a>(facts: &'a Facts, allowed: &[String], language: Language) -> Findings<'a> {
    let permits = |allowed: &str, path: &str| match language {
        Language::Haskell => allowed == path,
        Language::Rust => permits_rust_path(allowed, path),
    };
    let is_permitted = |path: &String| allowed.iter().any(|allowed| permits(allowed, path));
    let others = facts.imports.iter().filter(|import| !import.paths.iter().any(is_permitted));
    others.filter_map(|import| Some((import.position, Finding::Import(import.paths.first()?)))).collect()
}

/// `std::collections::HashMap` permits what is inside it and the modules on the way to it.
/// The start of the path may be left out.
fn permits_rust_path(allowed: &str, path: &str) -> bool {
    fn below_std(path: &str) -> Vec<&str> {
        path.split("::").skip_while(|segment| matches!(*segment, "std" | "core" | "alloc")).collect()
    }
    let (allowed, path) = (below_std(allowed), below_std(path));
    allowed.is_empty()
        || allowed.starts_with(&path)
        || path.windows(allowed.len()).any(|part| part == allowed)
}

fn point_free<'a>(facts: &Facts, name: &'a str) -> Findings<'a> {
    let named = || facts.definitions.iter().filter(|definition| definition.name == name);
    if named().next().is_none() {
        return vec![(facts.entry_point(), Finding::Undefined(name))];
    }
    let at_top_level = named().any(|definition| definition.top_level);
    let meant = named().filter(|definition| definition.top_level == at_top_level);
    meant.filter_map(|definition| Some((definition.first_parameter?, Finding::Parameter(name)))).collect()
}

fn max_lines(facts: &Facts, limit: usize) -> Findings<'_> {
    let too_long = |&line| (line, Finding::TooLong { lines: facts.code_lines.len(), limit });
    facts.code_lines.get(limit).map(too_long).into_iter().collect()
}

fn cycles(facts: &Facts, offends: fn(&Reference) -> bool) -> Findings<'_> {
    let graph = Graph::certain(facts);
    let finding = |reference: &Reference| {
        let cycle = graph.cycle_through(reference);
        let mut names: Vec<_> = cycle.iter().map(|id| facts.definitions[*id].name.as_str()).collect();
        if names.len() > LONGEST_CYCLE_SHOWN {
            names.splice(LONGEST_CYCLE_SHOWN - 2..names.len() - 1, ["…"]);
        }
        (reference.position, Finding::Cycle(names))
    };
    graph.recursive_references().into_iter().filter(|reference| offends(reference)).map(finding).collect()
}

/// `places` are the definitions that hold what a rule demands.
fn missing(facts: &Facts, places: Vec<Option<DefinitionId>>) -> Findings<'_> {
    if any_reached(facts, &places) {
        return Vec::new();
    }
    vec![(facts.entry_point(), Finding::Missing { only_in_unreached_code: !places.is_empty() })]
}

fn any_reached(facts: &Facts, places: &[Option<DefinitionId>]) -> bool {
    let reachable = Graph::possible(facts).reachable();
    places.iter().flatten().any(|place| reachable[*place])
}
