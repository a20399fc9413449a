//! Learns from what a failing solution does: which inputs it gets wrong, where they go, and how the answers differ.

mod branch;
mod condition;
mod difference;
mod fresh;
mod properties;
mod relations;
mod search;
mod survey;

use crate::grade::outcome::{CaseDetail, CaseResult, GeneratedTally, Grading, Verdict};
use crate::grade::{FailedPart, input_size, is_plain_call};
use crate::language::{Note, Program, ToolError};
use crate::source::FileId;
use condition::Condition;
use survey::{Observation, Outcome, Subject, Survey};

/// How often a condition may be refuted and replaced.
const MOST_ROUNDS: usize = 3;
/// With no fresh inputs to refute a condition, it has to hold on so many cases.
const ENOUGH_WITHOUT_FRESH: usize = 30;

/// What a survey has shown.
#[derive(Default)]
pub struct Findings {
    forgotten_case: Option<Note>,
    /// Whether at least half of the inputs of that case pass, so that it says little beside a repair.
    is_loose: bool,
    failures: Vec<CaseDetail>,
}

/// Surveys the solution as it was graded, which spares a build. `None` if that cannot stop its own endless work.
pub fn of_program(
    part: FailedPart,
    grading: &Grading,
    program: &mut Program,
) -> Result<Option<Findings>, ToolError> {
    let Some(check) = surveyed_check(part, grading).filter(|_| !runs_away(grading)) else { return Ok(None) };
    // Hidden cases have run in it.
    program.forget_cases();
    program.set_limits(part.job.limits);
    Survey::run(part, grading, check, Subject { program, check, sites: &[] })?
        .map(|mut it| findings(part, &mut it))
        .transpose()
}

/// All the notes, of which `found` is the first. It points at the code, so only the condition is added to it.
pub fn notes(
    part: FailedPart,
    grading: &Grading,
    found: Option<Note>,
    mut known: Option<Findings>,
) -> Result<Vec<Note>, ToolError> {
    let (has_repair, mut branch) = (found.is_some(), None);
    if let Some(check) = surveyed_check(part, grading).filter(|_| known.is_none() || !has_repair) {
        survey::of_copy(part, grading, check, !has_repair || runs_away(grading), |survey| {
            if known.is_none() {
                known = Some(findings(part, survey)?);
            }
            branch = branch::taken_by_failures(survey);
            Ok(())
        })?;
    }
    let Findings { forgotten_case, is_loose, failures } = known.unwrap_or_default();
    let forgotten_case = forgotten_case.filter(|_| !(has_repair && is_loose));
    let has_condition = forgotten_case.is_some();
    let mut notes: Vec<_> = found.into_iter().chain(forgotten_case).collect();
    if !has_repair {
        let failures: Vec<_> = visible_failures(grading).map(|(_, detail)| detail).chain(&failures).collect();
        notes.extend(difference::shared_by(&failures, &part.job, !has_condition));
        notes.extend(branch);
    }
    Ok(notes)
}

fn findings(part: FailedPart, survey: &mut Survey) -> Result<Findings, ToolError> {
    let condition = standing_condition(part, survey)?;
    let mut inside = Vec::from_iter(&survey.observations);
    inside.retain(|seen| condition.as_ref().is_some_and(|it| it.holds(&seen.case)));
    Ok(Findings {
        is_loose: 2 * inside.iter().filter(|seen| seen.failed()).count() <= inside.len(),
        forgotten_case: condition.map(|condition| forgotten_case(part, survey, &condition, &inside)),
        failures: survey.observations.iter_mut().filter_map(|seen| seen.failure.take()).collect(),
    })
}

fn runs_away(grading: &Grading) -> bool {
    visible_failures(grading).any(|(case, _)| survey::is_runaway(case))
}

fn visible_failures(grading: &Grading) -> impl Iterator<Item = (&CaseResult, &CaseDetail)> {
    let failures = grading.cases.iter().filter(|case| case.failed() && !case.hidden);
    failures.filter_map(|case| Some((case, case.detail.as_ref()?)))
}

/// The check of the most telling failure, among those with enough inputs to tell.
fn surveyed_check(part: FailedPart, grading: &Grading) -> Option<usize> {
    let job = &part.job;
    let failed_all = |tally: &GeneratedTally| tally.failed == tally.total;
    let has_pass = grading.cases.iter().any(|case| !case.hidden && case.verdict == Some(Verdict::Pass));
    if !has_pass && grading.generated.iter().all(failed_all) {
        return None;
    }
    let mut failures: Vec<_> = visible_failures(grading).map(|(_, detail)| detail).collect();
    failures.sort_by_key(|detail| {
        (!is_plain_call(job.language, &detail.call, job.source.root()), input_size(detail))
    });
    failures.iter().filter(|detail| !detail.params.is_empty()).find_map(|detail| {
        let mut alike =
            job.calls().filter(|(_, check, call)| *call == detail.call && check.params == detail.params);
        let has_inputs =
            |index| part.suite.trials.iter().filter(|it| it.check == index).count() >= ENOUGH_WITHOUT_FRESH;
        alike
            .find(|(index, check, _)| check.generate.is_some() || has_inputs(*index))
            .map(|(index, ..)| index)
    })
}

/// The simplest condition that parts the failures from the passes, once fresh inputs have failed to refute it.
fn standing_condition(part: FailedPart, survey: &mut Survey) -> Result<Option<Condition>, ToolError> {
    let simplest = |survey: &Survey| {
        let candidates = relations::candidates(survey.check, &survey.observations, part.job.language);
        search::simplest(candidates, &survey.observations)
    };
    let Some(mut condition) = simplest(survey) else { return Ok(None) };
    survey.offer(fresh::cases(part, survey.index));
    for _ in 0..MOST_ROUNDS {
        let tried = survey.challenge(&condition)?;
        let Some(next) = simplest(survey) else { break };
        if next.words == condition.words || tried == 0 {
            return Ok(search::is_convincing(&next, &survey.observations).then_some(next));
        }
        condition = next;
    }
    Ok(None)
}

/// It holds no count and none of the learner's code, so that a class can be grouped by it.
fn forgotten_case(part: FailedPart, survey: &Survey, condition: &Condition, inside: &[&Observation]) -> Note {
    let failures: Vec<_> =
        inside.iter().map(|seen| seen.outcome).filter(|it| *it != Outcome::Passed).collect();
    let fails = match failures.first().filter(|first| failures.iter().all(|other| other == *first)) {
        Some(Outcome::Wrong) => "Wrong",
        Some(Outcome::Crashed) => "It crashes",
        Some(Outcome::Unfinished) => "It fails to finish",
        _ => "It fails",
    };
    let extent = match failures.len() {
        1 => "",
        all if all == inside.len() => ": for every such input that was tried",
        most if 2 * most > inside.len() => ": for most such inputs that were tried",
        _ => ": for some of the inputs of that kind",
    };
    let mut calls = part.job.calls().map(|(_, _, call)| call);
    let right = match calls.all(|call| call == survey.check.calls[&part.job.language]) {
        true => "Right".to_owned(),
        false => format!("In the check `{}`, right", survey.check.name),
    };
    let Condition { words, opposite, .. } = condition;
    note("forgotten-case", format!("{right} whenever {opposite}. {fails} only when {words}{extent}."))
}

fn note(id: &str, text: String) -> Note {
    Note { id: id.to_owned(), file: FileId::ROOT, line: None, text, repair_passes: false }
}
