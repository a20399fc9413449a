//! Checks that each known mistake is caught, and that its feedback can be given.

use super::track::Track;
use super::{Fault, Finding, Role};
use crate::course::{Behaviour, MistakeFile};
use crate::grade::outcome::{Obstacle, Verdict};
use crate::grade::{fails_for_sure, is_alike, is_telling};

pub fn findings(track: &Track) -> Result<Vec<Finding>, Obstacle> {
    let files = track.materials.kata.mistakes(track.language)?;
    let known = track.grader.known_mistakes(track.materials, track.language)?;
    let mut findings = Vec::new();
    let mut earlier: Vec<(&MistakeFile, &Behaviour)> = Vec::new();
    for file in &files {
        if file.feedback.is_empty() {
            findings.push(Finding::new(&file.path, Fault::NoFeedback));
        }
        let behaviour = known.iter().find(|known| known.name == file.name).map(|known| &known.behaviour);
        findings.extend(escape(track, file, behaviour)?);
        let Some(behaviour) = behaviour.filter(|behaviour| is_telling(behaviour)) else { continue };
        let twin = earlier.iter().find(|(other, theirs)| {
            other.feedback != file.feedback && (is_alike(behaviour, theirs) || is_alike(theirs, behaviour))
        });
        findings
            .extend(twin.map(|(other, _)| Finding::new(&file.path, Fault::BehavesLike(other.path.clone()))));
        earlier.push((file, behaviour));
    }
    Ok(findings)
}

/// How the mistake gets past the cases or past recognition, if it does. It has no behaviour if it does not compile.
fn escape(
    track: &Track,
    MistakeFile { path, source, .. }: &MistakeFile,
    behaviour: Option<&Behaviour>,
) -> Result<Option<Finding>, Obstacle> {
    let unrecognised = (!behaviour.is_some_and(is_telling)).then(|| Finding::new(path, Fault::NeverAnswers));
    if behaviour.is_some_and(fails_for_sure) {
        return Ok(unrecognised);
    }
    // A behaviour leaves out the hidden cases, and is taken under a shorter time limit.
    let grading = track.grade(source)?;
    Ok(match grading.verdict {
        Verdict::CompileError => {
            Some(track.shown(path.clone(), source, Fault::DoesNotCompile(Role::Mistake), grading))
        }
        Verdict::Pass | Verdict::Rule => Some(Finding::new(path, Fault::NotCaught)),
        _ if grading.cases.iter().all(|case| case.hidden || !case.failed()) => {
            Some(Finding::new(path, Fault::CaughtOnlyHidden))
        }
        _ => unrecognised,
    })
}
