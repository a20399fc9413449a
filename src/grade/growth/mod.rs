//! Judges how the work of a solution that passes its cases grows with its input.

mod cause;
mod gauge;
mod series;

use self::gauge::{Gauge, MeteredChecks, Outcome};
use self::series::{End, Excess, Series};
use super::judge::facts_of;
use super::outcome::GradeError;
use super::{Grader, KataSources};
use crate::course::{Check, FileDiagnostic, GrowingInputs};
use crate::growth::{Bound, Curve, Evidence, Row};
use crate::language::{Job, Session};
use crate::rules::{GrowthLimit, Violation};

/// A review has no bound to stop at, so it looks at no more than this many checks.
const MOST_REVIEWED_CHECKS: usize = 6;

/// One check of one solution.
#[derive(Clone, Copy)]
struct Trial<'a> {
    grader: &'a Grader,
    kata_sources: &'a KataSources<'a>,
    job: Job<'a>,
    session: &'a Session,
    check: &'a Check,
    call: &'a str,
    inputs: &'a GrowingInputs,
}

enum Comparison {
    Within,
    Exceeds(Box<Violation>),
    ReferenceExceedsToo,
}

impl Grader {
    /// For a part that passes. The job builds, and has that part's calls alone.
    pub fn growth_violations(
        &self,
        kata_sources: &KataSources,
        job: Job,
        session: &Session,
    ) -> Result<Vec<Violation>, GradeError> {
        for (_, check, call) in job.calls() {
            let Some(growth) = &check.growth else { continue };
            let trial =
                Trial { grader: self, kata_sources, job, session, check, call, inputs: &growth.inputs };
            match trial.compare(growth.at_most.degree(), GrowthLimit::Bound(growth.at_most))? {
                Comparison::Within => {}
                Comparison::Exceeds(violation) => return Ok(vec![*violation]),
                Comparison::ReferenceExceedsToo => return Err(trial.unmet_by_reference(growth.at_most)),
            }
        }
        Ok(Vec::new())
    }

    /// The first check on which a right answer's work grows faster than the reference's, with or without a bound.
    pub fn outgrows_reference(
        &self,
        kata_sources: &KataSources,
        job: Job,
        session: &Session,
    ) -> Result<Option<Violation>, GradeError> {
        if kata_sources.sources(job.language).reference.as_ref().is_none_or(|it| it == job.source) {
            return Ok(None);
        }
        for (_, check, call) in job.calls().take(MOST_REVIEWED_CHECKS) {
            let written = check.growth.as_ref().map(|growth| growth.inputs.clone());
            let Some(inputs) = &written.or_else(|| GrowingInputs::guessed(check)) else { continue };
            let trial = Trial { grader: self, kata_sources, job, session, check, call, inputs };
            for degree in Bound::Constant.degree()..Bound::Cubic.degree() {
                match trial.compare(degree, GrowthLimit::Reference)? {
                    Comparison::Within => break,
                    Comparison::Exceeds(violation) => return Ok(Some(*violation)),
                    Comparison::ReferenceExceedsToo => {}
                }
            }
        }
        Ok(None)
    }

    /// The largest n that the check can be run at, if a crash or its shapes end the measuring before it is done.
    pub fn growth_cut_short(
        &self,
        kata_sources: &KataSources,
        job: Job,
        index: usize,
        session: &Session,
    ) -> Result<Option<u64>, GradeError> {
        let Some((_, check, call)) = job.calls().find(|(at, ..)| *at == index) else { return Ok(None) };
        let Some(growth) = &check.growth else { return Ok(None) };
        let trial = Trial { grader: self, kata_sources, job, session, check, call, inputs: &growth.inputs };
        let metered = MeteredChecks::new(job, check, call, growth.at_most.degree() == 0);
        let mut gauge = Gauge::build(self.toolchain(job.language)?, job, &metered, session)?;
        let mut largest = 0;
        for series in trial.series(growth.at_most.degree()) {
            let climb = series.climb(&mut gauge)?;
            if matches!(climb.end, End::Enough) {
                return Ok(None);
            }
            largest = largest.max(climb.curve.0.last().map_or(0, |reading| reading.n));
        }
        Ok(Some(largest))
    }
}

impl Trial<'_> {
    fn series(&self, degree: i32) -> Vec<Series<'_>> {
        let mut arrangements = self.inputs.arrangements();
        // No search of a tree that leans can take log n.
        arrangements.retain(|arrangement| degree > 0 || !arrangement.is_leaning());
        let (inputs, seed) = (self.inputs, self.grader.settings.seed);
        arrangements.into_iter().map(|arrangement| Series { inputs, arrangement, degree, seed }).collect()
    }

    fn compare(&self, degree: i32, limit: GrowthLimit) -> Result<Comparison, GradeError> {
        let Trial { grader, kata_sources, job, .. } = *self;
        let toolchain = grader.toolchain(job.language)?;
        let metered = MeteredChecks::new(job, self.check, self.call, degree == 0);
        let mut gauge = Gauge::build(toolchain, job, &metered, self.session)?;
        let reference = kata_sources.sources(job.language).reference.as_ref().filter(|it| *it != job.source);
        for series in self.series(degree) {
            let Some(excess) = series.excess(&mut gauge)? else { continue };
            let mut compared = Curve::default();
            if let Some(source) = reference {
                let job = kata_sources.job(job.language, source);
                let mut gauge = Gauge::build(toolchain, job, &metered, &grader.course_session)?;
                for input in &excess.inputs {
                    let Outcome::Measured(reading) = gauge.measure(input)? else { break };
                    compared.0.push(reading);
                }
                let is_answered = compared.0.len() == excess.inputs.len();
                let is_doubtful = limit == GrowthLimit::Reference || compared.too_steep(degree).is_some();
                if (is_doubtful || !is_answered) && series.excess(&mut gauge)?.is_some() {
                    return Ok(Comparison::ReferenceExceedsToo);
                }
                // An input that the reference fails on may be one that the task rules out.
                if !is_answered {
                    continue;
                }
            } else if excess.is_sudden {
                continue;
            }
            let violation = self.violation(&mut gauge, &series, &excess, &compared, limit)?;
            return Ok(Comparison::Exceeds(Box::new(violation)));
        }
        Ok(Comparison::Within)
    }

    fn violation(
        &self,
        gauge: &mut Gauge,
        series: &Series,
        excess: &Excess,
        reference: &Curve,
        limit: GrowthLimit,
    ) -> Result<Violation, GradeError> {
        let Excess { measure, readings, inputs, .. } = excess;
        let row = |at: usize| Row {
            n: inputs[at].n,
            work: readings.get(at).map(|reading| reading.of(*measure)),
            reference: reference.0.get(at).map(|reading| reading.of(*measure)),
        };
        let evidence = Evidence {
            check: self.check.name.clone(),
            of: self.inputs.names(),
            arrangement: series.arrangement,
            measure: *measure,
            rows: (0..inputs.len()).map(row).collect(),
        };
        let sampled = gauge.sample_lines(&inputs[readings.len().saturating_sub(2)], *measure)?;
        let operations = self.job.frontend().meter().costly_operations();
        // Code that cannot be analysed only lacks a named cause.
        let facts = facts_of(self.job, None, None).unwrap_or_default();
        let (position, cause) = cause::find(&facts, operations, *measure, &sampled, excess.is_explosive());
        Ok(Violation::of_growth(limit, evidence, position, cause))
    }

    fn unmet_by_reference(&self, bound: Bound) -> GradeError {
        GradeError::Course(FileDiagnostic::new(
            self.kata_sources.kata.reference(self.job.language),
            format!(
                "the reference's work grows faster than {bound}, the bound of the check `{}`",
                self.check.name
            ),
            "mend the reference or raise `at_most`; `grader verify` shows the evidence",
        ))
    }
}
