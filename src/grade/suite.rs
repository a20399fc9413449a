//! Every case that a solution meets: the listed ones, and the generated ones with their answers.

use std::ops::Range;

use super::cases::{run_behind, verdict_of};
use super::outcome::Verdict;
use crate::course::{Case, Check, Origin};

/// The listed cases in the order of the spec, then each check's generated ones, smallest first.
pub struct Suite {
    pub trials: Vec<Trial>,
}

#[derive(Clone)]
pub struct Trial {
    /// An index into the kata's checks.
    pub check: usize,
    pub origin: Origin,
    pub case: Case,
}

impl Suite {
    pub fn only(&self, checks: &Range<usize>) -> Suite {
        Suite { trials: self.trials.iter().filter(|trial| checks.contains(&trial.check)).cloned().collect() }
    }

    pub fn generated(&self, check: usize) -> impl Iterator<Item = &Trial> {
        self.trials.iter().filter(move |trial| trial.check == check && trial.origin.is_generated())
    }

    /// The first generated input that the two answer differently: as this has it, and as the other has.
    pub fn first_difference<'a>(
        &'a self,
        other: &'a Suite,
        checks: &[Check],
    ) -> Option<(&'a Trial, &'a Trial)> {
        let mut pairs = (0..checks.len()).flat_map(|check| self.generated(check).zip(other.generated(check)));
        pairs.find(|(own, other)| {
            let is_right =
                verdict_of(&checks[own.check], &other.case, &run_behind(&own.case)) == Verdict::Pass;
            own.case != other.case && own.case.input == other.case.input && !is_right
        })
    }
}
