//! Proves a course sound, by grading the instructor's own files.

mod agreement;
mod answers;
mod finding;
mod growth;
mod headroom;
mod idle_rules;
mod mistakes;
mod mutants;
mod reach;
mod spec;
mod subject;
mod trivial;

pub use finding::{Fault, Finding, Idleness, Role, Severity, Tally, Verification};

use self::subject::Subject;
use crate::cache::Cache;
use crate::course::{Course, Entry, FileDiagnostic, Kata, Solutions, read_optional};
use crate::grade::outcome::GradeError;
use crate::grade::{Conditions, Grader, KataSources, Settings, tasks};
use crate::language::Session;
use crate::language::frontend;
use crate::language_id::Language;
use crate::parallel::isolated;

/// Each looks for all that the one before does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Depth {
    /// Leaves out the warnings that would take a build of their own.
    Errors,
    Warnings,
    Mutants,
}

pub struct Verifier {
    grader: Grader,
    depth: Depth,
    cache: Cache,
    session: Session,
    /// A warm compiler serves only the limits that it was started with.
    session_with_less_room: Session,
}

/// Each kata with each of `languages` that it is set in, in course order. To have none proves nothing.
pub fn subjects<'a>(
    course: &'a Course,
    languages: &[Language],
) -> Result<Vec<(&'a Entry, Language)>, FileDiagnostic> {
    let tasks = tasks(course, languages, &Solutions::default());
    if tasks.is_empty() {
        return Err(course.no_katas(languages));
    }
    Ok(tasks.iter().map(|task| (task.entry, task.language)).collect())
}

impl Verifier {
    pub fn new(settings: Settings, depth: Depth) -> Verifier {
        Verifier {
            grader: Grader::new(Settings { reveal: true, ..settings }),
            depth,
            cache: if settings.use_cache { Cache::open() } else { Cache::default() },
            session: Session::default(),
            session_with_less_room: Session::default(),
        }
    }

    pub fn missing_toolchain(&self, language: Language) -> Option<GradeError> {
        self.grader.toolchain(language).err()
    }

    /// At most how many mutants [`Verifier::verify`] will try.
    pub fn mutant_count(&self, entry: &Entry, language: Language) -> usize {
        let count = || {
            let kata = entry.kata.as_ref().ok().filter(|_| self.depth == Depth::Mutants)?;
            let source = read_optional(&kata.reference(language)).ok()??;
            self.grader.toolchain(language).ok()?;
            isolated(|| frontend(language).mutations(&source).len()).ok()
        };
        count().unwrap_or(0)
    }

    /// What concerns the whole kata is found in each of its languages.
    pub fn verify(&self, entry: &Entry, language: Language, on_mutant: &(dyn Fn() + Sync)) -> Verification {
        let mut verification = Verification {
            kata: entry.id.clone(),
            language,
            findings: Vec::new(),
            mutants: None,
            obstacle: None,
        };
        match &entry.kata {
            Ok(kata) => {
                verification.findings.extend(spec::findings(kata));
                let examined = isolated(|| self.run_suite(kata, &mut verification, on_mutant));
                match examined.unwrap_or_else(|panic| Err(GradeError::Internal(panic))) {
                    Err(GradeError::Course(problem)) => {
                        verification.findings.push(Finding::reported(problem))
                    }
                    other => verification.obstacle = other.err(),
                }
            }
            Err(problems) => verification.findings.extend(problems.iter().cloned().map(Finding::broken_spec)),
        }
        verification
    }

    fn run_suite(
        &self,
        kata: &Kata,
        Verification { language, findings, mutants, .. }: &mut Verification,
        on_mutant: &dyn Fn(),
    ) -> Result<(), GradeError> {
        let (kata_sources, language) = (&KataSources::read(kata)?, *language);
        let subject = &Subject { grader: &self.grader, session: &self.session, kata_sources, language };
        findings.extend(idle_rules::findings(subject));
        self.grader.toolchain(language)?.libraries(&kata.build)?;
        let problems = Conditions::new(&self.grader, kata_sources, language).problems()?;
        findings.extend(problems.into_iter().map(Finding::reported));
        let reference = answers::reference(subject)?;
        let has_right_answer = reference.iter().all(|finding| finding.severity() == Severity::Warning);
        let has_answers = self.grader.suite(kata_sources, language).is_ok();
        let is_explained = reference.iter().any(|finding| finding.evidence.is_some());
        findings.extend(reference);
        // All else is graded by the reference's answers.
        if !has_answers && is_explained {
            return Ok(());
        }
        findings.extend(agreement::finding(subject)?);
        findings.extend(answers::starter(subject)?);
        findings.extend(mistakes::findings(subject)?);
        findings.extend(trivial::findings(subject)?);
        let Some(source) = subject.reference().filter(|_| has_right_answer) else { return Ok(()) };
        if self.depth >= Depth::Warnings {
            findings.extend(growth::findings(subject, source, &self.cache)?);
            let subject = Subject { session: &self.session_with_less_room, ..*subject };
            findings.extend(headroom::finding(&subject, source, &self.cache)?);
        }
        if self.depth >= Depth::Mutants {
            *mutants = Some(mutants::try_all(subject, source, findings, on_mutant)?);
        }
        Ok(())
    }
}
