//! Finds the code that makes the work grow, where one place stands out.

use crate::growth::Measure;
use crate::language::growth::CostlyOperation;
use crate::rules::GrowthCause;
use crate::rules::facts::{DefinitionId, Facts, LibraryUse};
use crate::source::Position;

/// `sampled` are the lines that were seen at work. `is_explosive` work is exponential, or worse.
pub fn find(
    facts: &Facts,
    operations: &'static [CostlyOperation],
    measure: Measure,
    sampled: &[usize],
    is_explosive: bool,
) -> (Position, GrowthCause) {
    let reached = facts.within_possible_reach();
    let mut suspects = Vec::new();
    for used in &reached.library_uses {
        let mut costly = operations.iter().filter(|operation| operation.measures.contains(&measure));
        let operation = costly.find(|operation| operation.names.contains(&used.name.as_str()));
        suspects.extend(operation.map(|operation| (used, operation)));
    }
    let recursive = reached.recursive_references();
    if let Some(reference) = recursive.last().filter(|_| is_explosive) {
        let name = facts.definitions[reference.to].name.clone();
        return (reference.position, GrowthCause::RepeatedCalls { name });
    }
    if let Some(line) = busiest(sampled) {
        suspects.retain(|(used, _)| used.position.file.is_root() && used.position.line == line);
        return the_only(&suspects).unwrap_or((Position::in_root(line, 1), GrowthCause::BusiestLine));
    }
    let is_recursive = |within: DefinitionId| recursive.iter().any(|reference| reference.from == within);
    let rank =
        |(used, operation): &Suspect| (used.within.is_some_and(is_recursive), operation.is_usual_suspect);
    let best = suspects.iter().map(rank).max().filter(|best| *best != (false, false));
    suspects.retain(|suspect| Some(rank(suspect)) == best);
    the_only(&suspects).unwrap_or((facts.entry_point(), GrowthCause::Unknown))
}

type Suspect<'a> = (&'a LibraryUse, &'static CostlyOperation);

/// Unless the suspects differ in their name or their line.
fn the_only(suspects: &[Suspect]) -> Option<(Position, GrowthCause)> {
    let (used, CostlyOperation { cost, instead, .. }) = suspects.first()?;
    let is_alike =
        |(other, _): &Suspect| (&other.name, other.position.line) == (&used.name, used.position.line);
    let cause = GrowthCause::Operation { name: used.name.clone(), cost, instead };
    suspects.iter().all(is_alike).then_some((used.position, cause))
}

fn busiest(sampled: &[usize]) -> Option<usize> {
    sampled.iter().copied().max_by_key(|line| sampled.iter().filter(|other| *other == line).count())
}
