//! What all gradings of a run share: settings, toolchains and caches.

use std::sync::OnceLock;

use super::memo::Memo;
use super::outcome::Obstacle;
use super::suite::Suite;
use crate::cache::Cache;
use crate::course::{Course, KnownMistake};
use crate::language::{NoToolchain, Session, Toolchain, find_toolchain};
use crate::language_id::Language;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Settings {
    pub seed: u64,
    pub partial_credit: bool,
    /// Whether results hold the details of hidden cases.
    pub reveal: bool,
    pub use_cache: bool,
}

impl Settings {
    pub fn of(course: &Course) -> Settings {
        Settings { seed: course.seed, partial_credit: course.partial_credit, reveal: false, use_cache: true }
    }
}

pub struct Grader {
    pub(super) settings: Settings,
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
            cache: if settings.use_cache { Cache::open() } else { Cache::default() },
            course_session: Session::default(),
            suites: Memo::default(),
            mistakes: Memo::default(),
            toolchains: Default::default(),
        }
    }

    pub fn settings(&self) -> Settings {
        self.settings
    }

    pub fn toolchain(&self, language: Language) -> Result<&dyn Toolchain, Obstacle> {
        // A built harness holds no result, so it may be read even when results may not.
        let cache = || if self.settings.use_cache { Cache::open() } else { Cache::open().read_only() };
        match self.toolchains[language as usize].get_or_init(|| find_toolchain(language, &cache())) {
            Ok(toolchain) => Ok(toolchain.as_ref()),
            Err(NoToolchain { program, install }) => {
                Err(Obstacle::NoToolchain { program: (*program).to_owned(), install: (*install).to_owned() })
            }
        }
    }
}
