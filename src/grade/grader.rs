//! What all gradings of a run share: settings, toolchains and caches.

use std::sync::OnceLock;

use super::Notes;
use super::memo::Memo;
use super::outcome::GradeError;
use super::suite::Suite;
use crate::cache::Cache;
use crate::course::{BuildSettings, Compilers, Course, KnownMistake};
use crate::language::{NoToolchain, Session, Toolchain, find_toolchain};
use crate::language_id::Language;
use crate::sandbox::gap_in_confinement;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Settings {
    pub seed: u64,
    pub partial_credit: bool,
    /// Whether results hold the details of hidden cases.
    pub reveal: bool,
    pub use_cache: bool,
    pub compilers: Compilers,
    /// What an unconfined solution printed may hold secrets, so its results are kept apart.
    pub is_confined: bool,
}

impl Settings {
    pub fn of(course: &Course) -> Settings {
        Settings {
            seed: course.seed,
            partial_credit: course.partial_credit,
            reveal: false,
            use_cache: true,
            compilers: course.compilers,
            is_confined: gap_in_confinement(&course.root).is_none(),
        }
    }
}

pub struct Grader {
    pub(super) settings: Settings,
    /// `None` where no learner will read them.
    pub(super) notes: Option<Notes>,
    /// For verdicts, and for what the instructor's code answers.
    pub(super) cache: Cache,
    /// Runs the instructor's code, and never a learner's.
    pub(super) course_session: Session,
    pub(super) suites: Memo<Suite>,
    pub(super) mistakes: Memo<Vec<KnownMistake>>,
    toolchains: [OnceLock<Result<Box<dyn Toolchain>, NoToolchain>>; Language::ALL.len()],
}

impl Grader {
    pub fn new(settings: Settings) -> Grader {
        Grader {
            settings,
            notes: None,
            cache: if settings.use_cache { Cache::open() } else { Cache::default() },
            course_session: Session::default(),
            suites: Memo::default(),
            mistakes: Memo::default(),
            toolchains: Default::default(),
        }
    }

    pub fn with_notes(self, notes: Notes) -> Grader {
        Grader { notes: Some(notes), ..self }
    }

    pub fn settings(&self) -> Settings {
        self.settings
    }

    pub fn cache(&self) -> &Cache {
        &self.cache
    }

    /// Has the lock file of the kata's crates written, if there is a compiler to do it.
    pub fn pin_crates(&self, build: &BuildSettings) -> Result<(), GradeError> {
        if let (Some(_), Ok(rustc)) = (&build.crates, self.toolchain(Language::Rust)) {
            rustc.libraries(build)?;
        }
        Ok(())
    }

    pub fn toolchain(&self, language: Language) -> Result<&dyn Toolchain, GradeError> {
        // A built harness holds no result, so it may be read even when results may not.
        let cache = || if self.settings.use_cache { Cache::open() } else { Cache::open().read_only() };
        let wanted = self.settings.compilers.of(language);
        match self.toolchains[language as usize].get_or_init(|| find_toolchain(language, wanted, &cache())) {
            Ok(toolchain) => Ok(toolchain.as_ref()),
            Err(NoToolchain { program, install }) => {
                Err(GradeError::NoToolchain { program: program.clone(), install: install.clone() })
            }
        }
    }
}
