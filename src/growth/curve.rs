//! Judges the shape of the work at doubling sizes, and never its height.

use std::collections::BTreeMap;

use super::Measure;

/// How many of the largest sizes are judged. Small ones show only the fixed costs.
pub const WINDOW: usize = 4;

/// The work of one call.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Reading {
    pub n: u64,
    pub work: BTreeMap<Measure, u64>,
}

/// Readings at doubling sizes, smallest first.
#[derive(Clone, Debug, Default)]
pub struct Curve(pub Vec<Reading>);

/// How far past the bound the work has to grow, as factors.
struct Margins {
    each_doubling: f64,
    whole_window: f64,
}

impl Measure {
    /// Less than this may be chance, or a fixed cost.
    fn noise(self) -> u64 {
        match self {
            Measure::Blocks => 1000,
            Measure::CopiedBytes => 32 << 10,
            Measure::AllocatedBytes => 64 << 10,
            Measure::Nanoseconds => 2_000_000,
        }
    }

    /// Time also grows as the data outgrows each cache.
    fn margins(self) -> Margins {
        match self {
            Measure::Nanoseconds => Margins { each_doubling: 1.3, whole_window: 2.0 },
            _ => Margins { each_doubling: 1.15, whole_window: 1.25 },
        }
    }
}

impl Reading {
    pub fn of(&self, measure: Measure) -> u64 {
        self.work.get(&measure).copied().unwrap_or(0)
    }

    /// How many times more the work has grown since `earlier` than n to that power has.
    fn excess(&self, earlier: &Reading, measure: Measure, degree: i32) -> f64 {
        if earlier.of(measure) == 0 {
            return 0.0;
        }
        let allowed = (self.n as f64 / earlier.n as f64).powi(degree);
        self.of(measure) as f64 / earlier.of(measure) as f64 / allowed
    }
}

impl Curve {
    /// The readings that are judged.
    pub fn window(&self) -> &[Reading] {
        &self.0[self.0.len().saturating_sub(WINDOW)..]
    }

    /// The first measure that grows too fast, at every doubling of the window and over all of it.
    pub fn too_steep(&self, degree: i32) -> Option<Measure> {
        let window @ [first, _, _, last] = self.window() else { return None };
        // One factor of log n may be in the bound, and one more is never held against a solution.
        let logs = ((last.n as f64).ln() / (first.n as f64).ln()).powi(2);
        self.clear_measures().find(|&measure| {
            let margins = measure.margins();
            let mut doublings = window.windows(2).map(|pair| pair[1].excess(&pair[0], measure, degree));
            doublings.all(|excess| excess > margins.each_doubling)
                && last.excess(first, measure, degree) > logs * margins.whole_window
        })
    }

    /// The first measure that outgrew the bound by this factor over the latest doublings.
    pub fn outgrows(&self, degree: i32, doublings: usize, factor: f64) -> Option<Measure> {
        let (last, earlier) = (self.0.last()?, self.0.iter().nth_back(doublings)?);
        self.clear_measures().find(|&measure| last.excess(earlier, measure, degree) > factor)
    }

    /// Those that stand above their noise at the largest size.
    fn clear_measures(&self) -> impl Iterator<Item = Measure> {
        let work = self.0.last().into_iter().flat_map(|last| &last.work);
        work.filter(|(measure, amount)| **amount >= measure.noise()).map(|(measure, _)| *measure)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn curve(measure: Measure, work: impl Fn(f64) -> f64) -> Curve {
        let reading = |n: u64| Reading { n, work: [(measure, work(n as f64) as u64)].into() };
        Curve((2..=13).map(|power| reading(1 << power)).collect())
    }

    #[test]
    fn neither_height_nor_logarithms_count() {
        for height in [1.0, 50.0, 1e6] {
            assert_eq!(curve(Measure::Blocks, |n| height * n * n.ln() * n.ln()).too_steep(1), None);
            assert_eq!(curve(Measure::Blocks, |n| height * n.powf(1.5)).too_steep(1), Some(Measure::Blocks));
            assert_eq!(curve(Measure::Blocks, |n| height * n * n).too_steep(2), None);
        }
    }

    #[test]
    fn one_jump_is_no_trend() {
        let with_a_collection = |n: f64| 1000.0 * n + if n > 5000.0 { 1e9 } else { 0.0 };
        assert_eq!(curve(Measure::Nanoseconds, with_a_collection).too_steep(1), None);
        assert_eq!(
            curve(Measure::Nanoseconds, |n| 300.0 * n + n * n).too_steep(1),
            Some(Measure::Nanoseconds)
        );
    }

    #[test]
    fn work_that_levels_off_is_judged_where_it_has() {
        assert_eq!(curve(Measure::AllocatedBytes, |n| n * n.min(2000.0)).too_steep(1), None);
    }
}
