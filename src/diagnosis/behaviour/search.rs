//! Chooses the condition that holds for every failure and for the fewest passes, and is not far-fetched.

use std::cmp::Reverse;

use super::condition::Condition;
use super::survey::Observation;

/// How many conditions may be joined with "or".
const MOST_ALTERNATIVES: usize = 3;
/// How many of the best conditions are tried as a part of another.
const MOST_PARTS: usize = 24;
/// So many failures are no accident, unless the condition names one value.
const ENOUGH_FAILURES: usize = 4;
const ENOUGH_PASSES: usize = 3;
/// In percent: of the inputs that meet a condition and fail, less its cost.
const LEAST_MERIT: i64 = 25;
/// In percent. A solution that passes less is wrong as a whole, and has not just forgotten a case.
const LEAST_PASSING: usize = 12;

/// A condition, and for each observation whether it holds there.
#[derive(Clone)]
struct Tested {
    condition: Condition,
    holds: Vec<bool>,
    failures: usize,
    passes: usize,
}

impl Tested {
    fn new(condition: Condition, holds: Vec<bool>, observations: &[Observation]) -> Tested {
        let inside = || observations.iter().zip(&holds).filter(|(_, holds)| **holds);
        let failures = inside().filter(|(seen, _)| seen.failed()).count();
        Tested { passes: inside().count() - failures, failures, condition, holds }
    }

    fn of(condition: Condition, observations: &[Observation]) -> Tested {
        let holds = observations.iter().map(|seen| condition.holds(&seen.case)).collect();
        Tested::new(condition, holds, observations)
    }

    fn and(&self, other: &Tested, observations: &[Observation]) -> Tested {
        let holds = self.holds.iter().zip(&other.holds).map(|(a, b)| *a && *b).collect();
        Tested::new(self.condition.and(&other.condition), holds, observations)
    }

    fn or(&self, other: &Tested, observations: &[Observation]) -> Tested {
        let holds = self.holds.iter().zip(&other.holds).map(|(a, b)| *a || *b).collect();
        Tested::new(self.condition.or(&other.condition), holds, observations)
    }

    fn percent_failing(&self) -> usize {
        100 * self.failures / (self.failures + self.passes).max(1)
    }

    fn merit(&self) -> i64 {
        self.percent_failing() as i64 - i64::from(self.condition.cost)
    }
}

/// `None` if no condition is worth the work of trying to refute it. The earlier candidate wins a tie.
pub fn simplest(candidates: Vec<Condition>, observations: &[Observation]) -> Option<Condition> {
    let failures = observations.iter().filter(|seen| seen.failed()).count();
    let passes = observations.len() - failures;
    let mut parts: Vec<_> =
        candidates.into_iter().map(|condition| Tested::of(condition, observations)).collect();
    parts.retain(|part| part.failures > 0 && part.passes < passes);
    parts.sort_by_key(|part| Reverse(part.merit()));
    let (mut covering, mut partial): (Vec<_>, Vec<_>) =
        parts.into_iter().partition(|it| it.failures == failures);
    covering.truncate(MOST_PARTS);
    // An alternative is a case of its own, so most of it must fail.
    partial.retain(|part| part.percent_failing() > 60);
    partial.sort_by_key(|part| Reverse(part.failures as i64 * part.merit()));
    let (common, rare) = partial.split_at(partial.len().min(MOST_PARTS));
    let alternatives: Vec<_> = common.iter().chain(rare.iter().filter(|it| it.condition.is_pinned)).collect();

    let mut found = covering.clone();
    for (place, first) in covering.iter().enumerate() {
        found.extend(covering[place + 1..].iter().map(|second| first.and(second, observations)));
    }
    complete(None, &alternatives, MOST_ALTERNATIVES, observations, &mut found);
    found.retain(|it| {
        it.merit() >= LEAST_MERIT && 100 * (passes - it.passes) >= LEAST_PASSING * observations.len()
    });
    found.into_iter().min_by_key(|it| Reverse(it.merit())).map(|best| best.condition)
}

/// Adds to `found` each way to cover the failures that `start` leaves, with at most `room` alternatives.
fn complete(
    start: Option<&Tested>,
    alternatives: &[&Tested],
    room: usize,
    observations: &[Observation],
    found: &mut Vec<Tested>,
) {
    let is_left = |index: &usize| observations[*index].failed() && start.is_none_or(|it| !it.holds[*index]);
    let Some(left) = (0..observations.len()).find(is_left) else { return found.extend(start.cloned()) };
    for next in alternatives.iter().filter(|next| room > 0 && next.holds[left]) {
        let joined = start.map_or_else(|| (*next).clone(), |start| start.or(next, observations));
        complete(Some(&joined), alternatives, room - 1, observations, found);
    }
}

/// Whether enough inputs on both sides bear the condition out.
pub fn is_convincing(condition: &Condition, observations: &[Observation]) -> bool {
    let tested = Tested::of(condition.clone(), observations);
    let outside = observations.len() - tested.failures - tested.passes;
    let is_exact_value = condition.is_pinned && tested.passes == 0;
    outside >= ENOUGH_PASSES && (tested.failures >= ENOUGH_FAILURES || is_exact_value)
}
