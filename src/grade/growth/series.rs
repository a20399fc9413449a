//! Runs a call at doubling sizes, until its work is clearly within a bound or clearly not.

use super::gauge::{Gauge, Outcome, TIME_LIMIT};
use crate::course::{GrowingInputs, SizedInput};
use crate::grade::outcome::GradeError;
use crate::growth::{Bound, Curve, Measure, Reading, WINDOW};
use crate::value::shape::Arrangement;

const SMALLEST_POWER: u32 = 2;
const LARGEST_POWER: u32 = 30;
/// Work that shows no sign of growing too fast by this size, or by this many parts, is not followed further.
const USUAL_SIZE: u64 = 1 << 13;
const USUAL_PARTS: usize = 1 << 15;
const MOST_PARTS: usize = 1 << 17;
/// Even cubic work is quick below this.
const SMALL_SIZE: u64 = 100;
/// Rounds on fresh inputs go on until this many agree.
const AGREEING_ROUNDS: usize = 3;

/// Factors by which work has to outgrow the bound, to be worth following over two doublings, to be all but
/// sure in one, and to be no slow start.
const SUSPICIOUS: f64 = 1.6;
const A_POWER_MORE: f64 = 1.8;
const EXPLOSIVE: f64 = 4.0;

/// Inputs of one arrangement, and the power of n that their work is held to.
#[derive(Clone, Copy)]
pub struct Series<'a> {
    pub inputs: &'a GrowingInputs,
    pub arrangement: Arrangement,
    pub degree: i32,
    pub seed: u64,
}

/// The readings of a series, and why there are no more.
pub struct Climb {
    pub curve: Curve,
    /// The input of each reading.
    inputs: Vec<SizedInput>,
    pub end: End,
}

pub enum End {
    Enough,
    NoLargerInput,
    OutOfTime(SizedInput),
    Failed,
}

/// Work that grew too fast.
pub struct Excess {
    pub measure: Measure,
    pub readings: Vec<Reading>,
    /// The input of each reading, and then the one that ran out of time, if any.
    pub inputs: Vec<SizedInput>,
    /// Whether the only evidence is that it ran out of time.
    pub is_sudden: bool,
}

impl Excess {
    /// Whether it is more than any power of n that a bound can name.
    pub fn is_explosive(&self) -> bool {
        let runs_out_early = self.inputs.get(self.readings.len()).is_some_and(|input| input.n < SMALL_SIZE);
        runs_out_early
            || Curve(self.readings.clone()).outgrows(Bound::Cubic.degree(), 1, A_POWER_MORE).is_some()
    }
}

impl Series<'_> {
    pub fn excess(&self, gauge: &mut Gauge) -> Result<Option<Excess>, GradeError> {
        let Climb { curve, mut inputs, end } = self.climb(gauge)?;
        let readings = curve.window().to_vec();
        inputs.drain(..inputs.len() - readings.len());
        let (End::OutOfTime(input), Some(last)) = (end, readings.last()) else {
            let measure = self.confirm(gauge, &curve)?;
            return Ok(measure.map(|measure| Excess { measure, readings, inputs, is_sudden: false }));
        };
        let trend = curve.outgrows(self.degree, 1, A_POWER_MORE);
        let expected = last.of(Measure::Nanoseconds) as f64 * 2_f64.powi(self.degree);
        let is_far_over = TIME_LIMIT.as_nanos() as f64 > EXPLOSIVE * expected;
        if trend.is_none() && !(is_far_over && matches!(gauge.measure(&input)?, Outcome::OutOfTime)) {
            return Ok(None);
        }
        inputs.push(input);
        let measure = trend.unwrap_or(Measure::Nanoseconds);
        Ok(Some(Excess { measure, readings, inputs, is_sudden: trend.is_none() }))
    }

    pub fn climb(&self, gauge: &mut Gauge) -> Result<Climb, GradeError> {
        let mut climb = Climb { curve: Curve::default(), inputs: Vec::new(), end: End::NoLargerInput };
        for power in SMALLEST_POWER..=LARGEST_POWER {
            let Some(input) = self.input(1 << power, 0) else {
                // The shapes may have a least size, as well as a greatest.
                if climb.inputs.is_empty() { continue } else { return Ok(climb) }
            };
            match gauge.measure(&input)? {
                Outcome::Measured(reading) => climb.curve.0.push(reading),
                Outcome::OutOfTime => return Ok(Climb { end: End::OutOfTime(input), ..climb }),
                Outcome::Failed => return Ok(Climb { end: End::Failed, ..climb }),
            }
            let is_enough = self.is_enough(&climb.curve, input.parts());
            climb.inputs.push(input);
            if is_enough {
                break;
            }
        }
        Ok(Climb { end: End::Enough, ..climb })
    }

    /// Work that looks too steep is followed as far as time allows, since it may yet level off.
    fn is_enough(&self, curve: &Curve, parts: usize) -> bool {
        let Some(last) = curve.0.last() else { return false };
        let effort = effort(last) * 2_f64.powi((self.degree - 1).max(0));
        if parts >= MOST_PARTS {
            true
        } else if curve.too_steep(self.degree).is_some() {
            effort >= 1.0
        } else if curve.outgrows(self.degree, 1, EXPLOSIVE).is_some() {
            false
        } else if curve.outgrows(self.degree, 2, SUSPICIOUS).is_some() {
            effort >= 3.0
        } else {
            effort >= 1.0 || parts >= USUAL_PARTS || (last.n >= USUAL_SIZE && !self.inputs.are_counts())
        }
    }

    /// One curve may be steep, or not quite, by the luck of its inputs or the machine's load.
    fn confirm(&self, gauge: &mut Gauge, first: &Curve) -> Result<Option<Measure>, GradeError> {
        let is_suspicious = first.outgrows(self.degree, WINDOW - 1, SUSPICIOUS * SUSPICIOUS).is_some();
        let mut steep = Vec::from_iter(first.too_steep(self.degree));
        if steep.is_empty() && !is_suspicious {
            return Ok(None);
        }
        let mut rounds = 1;
        while steep.len() < AGREEING_ROUNDS && rounds - steep.len() < AGREEING_ROUNDS {
            let mut again = Curve::default();
            for earlier in first.window() {
                let Some(input) = self.input(earlier.n as usize, rounds as u64) else { break };
                let Outcome::Measured(reading) = gauge.measure(&input)? else { break };
                again.0.push(reading);
            }
            steep.extend(again.too_steep(self.degree));
            rounds += 1;
        }
        Ok(steep.iter().copied().min().filter(|_| steep.len() == AGREEING_ROUNDS))
    }

    fn input(&self, about: usize, round: u64) -> Option<SizedInput> {
        self.inputs.sized(about, self.arrangement, self.seed.wrapping_add(round))
    }
}

/// 1 for a call of about 40 ms. The counts mostly get there first, so that every machine stops at the same size.
fn effort(reading: &Reading) -> f64 {
    let share = |(measure, amount): (&Measure, &u64)| {
        let plenty = match measure {
            Measure::Blocks => 4e6,
            Measure::CopiedBytes => 256e6,
            Measure::AllocatedBytes => 48e6,
            Measure::Nanoseconds => 40e6,
        };
        *amount as f64 / plenty
    };
    reading.work.iter().map(share).fold(0.0, f64::max)
}
