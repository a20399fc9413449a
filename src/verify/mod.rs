//! Proves a course sound, by grading the instructor's own files.

mod agreement;
mod finding;
mod mistakes;
mod spec;
mod track;

pub use finding::{Fault, Finding, Role, Severity, Verification};

use crate::course::{Course, Entry, Problem, Solutions};
use crate::grade::outcome::Obstacle;
use crate::grade::{Grader, Settings, tasks};
use crate::language::Session;
use crate::language_id::Language;

pub struct Verifier {
    grader: Grader,
    session: Session,
}

/// Each kata with each of `languages` that it is set in, in course order. To have none proves nothing.
pub fn subjects<'a>(
    course: &'a Course,
    languages: &[Language],
) -> Result<Vec<(&'a Entry, Language)>, Problem> {
    let tasks = tasks(course, languages, &Solutions::default());
    if tasks.is_empty() {
        return Err(course.no_katas(languages));
    }
    Ok(tasks.iter().map(|task| (task.entry, task.language)).collect())
}

impl Verifier {
    pub fn new(settings: Settings) -> Verifier {
        Verifier { grader: Grader::new(Settings { reveal: true, ..settings }), session: Session::default() }
    }

    pub fn missing_toolchain(&self, language: Language) -> Option<Obstacle> {
        self.grader.toolchain(language).err()
    }

    /// What concerns the whole kata is found in each of its languages.
    pub fn verify(&self, entry: &Entry, language: Language) -> Verification {
        let mut verification =
            Verification { kata: entry.id.clone(), language, findings: Vec::new(), obstacle: None };
        let findings = &mut verification.findings;
        match &entry.kata {
            Ok(kata) => {
                findings.extend(spec::findings(kata));
                verification.obstacle = track::examine(self, kata, language, findings).err();
            }
            Err(problems) => findings.extend(problems.iter().cloned().map(Finding::broken_spec)),
        }
        verification
    }
}
