//! An exercise as a language reads it out of a course's own project files.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde_json::Value as Json;
use toml::Table;
use walkdir::WalkDir;

use crate::course::test_suite::TestSuite;
use crate::course::{BuildSettings, FileDiagnostic, holds_no_solution, read_optional, unreadable};

pub trait ProjectReader: Sync {
    /// Whether the folder is a project, or the file an exercise by itself.
    fn recognises(&self, source: &Path) -> bool;

    fn read(&self, source: &Path) -> Result<Vec<Exercise>, FileDiagnostic>;

    /// The tests that the project's own runner passes over.
    fn ignored_tests(&self, _: &TestSuite, _: &BuildSettings) -> Vec<IgnoredTest> {
        Vec::new()
    }

    /// The paths of the tests that were made from examples in comments.
    fn doc_tests(&self, _: &TestSuite, _: &BuildSettings) -> Vec<String> {
        Vec::new()
    }

    /// The condition of each piece of the suite that no build has.
    fn switched_off(&self, _: &TestSuite, _: &BuildSettings) -> Vec<String> {
        Vec::new()
    }

    /// False if the first groups of its tests' paths are only the kinds of test that it was put together from.
    fn has_only_own_groups(&self, _: &TestSuite, _: &BuildSettings) -> bool {
        true
    }

    /// Whether a test of a suite that several katas share uses this kata's solution.
    fn concerns_solution(&self, _: &TestSuite, _path: &str) -> bool {
        true
    }
}

pub struct IgnoredTest {
    pub path: String,
    /// Whether its own code has a loop with no way out.
    pub is_endless: bool,
}

/// What one kata is made of.
#[derive(Default)]
pub struct Exercise {
    /// If the project has several exercises, the path of this one's module.
    pub module: Vec<String>,
    /// By their paths in the kata's folder.
    pub files: BTreeMap<PathBuf, Vec<u8>>,
    /// The language's own table in kata.toml.
    pub settings: Table,
    pub optimise: bool,
    /// Tables for `[[check]]`.
    pub checks: Vec<Table>,
    /// Whether it has no tests, so that all it can ask is to make the starter compile.
    pub only_compiles: bool,
    /// Whether its suite also tests the project's other exercises.
    pub shares_suite: bool,
    pub notes: Vec<ImportNote>,
}

impl Exercise {
    pub fn add(&mut self, path: impl Into<PathBuf>, content: impl Into<Vec<u8>>) {
        self.files.insert(path.into(), content.into());
    }

    pub fn set(&mut self, key: &str, value: impl Into<toml::Value>) {
        self.settings.insert(key.to_owned(), value.into());
    }

    /// Copies a file, or a folder whole, as far as `is_wanted` accepts the paths in it.
    pub fn copy(
        &mut self,
        from: &Path,
        to: &Path,
        is_wanted: impl Fn(&Path) -> bool,
    ) -> Result<(), FileDiagnostic> {
        let walk = WalkDir::new(from).into_iter();
        for entry in walk.filter_entry(|entry| entry.depth() == 0 || !holds_no_solution(entry.file_name())) {
            let file = entry.map_err(|error| unreadable(from, &error.into()))?.into_path();
            let within = file.strip_prefix(from).unwrap_or(&file);
            if file.is_file() && is_wanted(&file) {
                let content = std::fs::read(&file).map_err(|error| unreadable(&file, &error))?;
                self.add(to.iter().chain(within).collect::<PathBuf>(), content);
            }
        }
        Ok(())
    }
}

/// What an import could not carry over, or changed. Paths are within the project.
#[derive(Clone, Debug, PartialEq)]
pub enum ImportNote {
    /// The file that would hold it.
    NoReference(&'static str),
    NoTask,
    /// A suite, and why none of it can be run.
    TestsRefused(PathBuf, String),
    /// Tests under this condition.
    SwitchedOff(String),
    /// The example has other tests than the starter, so writing them may have been the task.
    ExampleChangesTests,
    /// This many examples in comments.
    Examples(usize),
    /// A build script, a benchmark, an example, a second program or a module that no test reaches.
    OtherTarget(PathBuf),
    /// A section of the project's manifest.
    Setting(String),
    /// A file that the code names, and that cannot be put where it is looked for.
    File(PathBuf),
    /// An ignored test that does not end, and whether it could be skipped.
    EndlessTest {
        path: String,
        is_skipped: bool,
    },
    /// This many ignored tests count, and there is no reference to show that they end.
    IgnoredTests(usize),
    /// The suite needs this other module of the learner's, and gets the course's copy.
    OtherModule(String),
    /// The example needs more than the usual time for a test.
    MoreTime {
        time_ms: u32,
    },
    /// The starter passes the tests, and differs from the example in having lints.
    LintsAreTheTask {
        rule: String,
    },
    /// Why nothing could be built.
    Untried(String),
}

/// Exercism's `.meta/config.json`. Any other exercise has an empty one.
pub struct ExercismConfig {
    folder: PathBuf,
    pub json: Json,
}

impl ExercismConfig {
    pub fn read(folder: &Path) -> Result<ExercismConfig, FileDiagnostic> {
        let text = read_optional(&folder.join(".meta/config.json"))?;
        let json = text.and_then(|text| serde_json::from_str(&text).ok()).unwrap_or_default();
        Ok(ExercismConfig { folder: folder.to_owned(), json })
    }

    /// Those of a role, such as `solution` or `example`.
    pub fn files(&self, role: &str) -> Vec<PathBuf> {
        let listed = self.json["files"][role].as_array().into_iter().flatten();
        listed.filter_map(Json::as_str).map(|file| self.folder.join(file)).collect()
    }
}

/// Some courses keep each answer at the same path under `solutions/` as its exercise under `exercises/`.
pub fn answer_beside(file: &Path) -> Option<PathBuf> {
    let top = file.ancestors().find(|folder| folder.ends_with("exercises"))?;
    Some(top.with_file_name("solutions").join(file.strip_prefix(top).ok()?)).filter(|answer| answer.is_file())
}

/// The path without `.` and `..`. `None` if it leads upwards, or starts at the root.
pub fn downwards(path: &Path) -> Option<PathBuf> {
    let mut steps = PathBuf::new();
    for step in path.components() {
        match step {
            std::path::Component::Normal(name) => steps.push(name),
            std::path::Component::CurDir => {}
            std::path::Component::ParentDir if steps.pop() => {}
            _ => return None,
        }
    }
    Some(steps).filter(|steps| steps.iter().next().is_some())
}

pub fn no_tests(source: &Path) -> FileDiagnostic {
    let help = "add a test, or write the kata with `grader new`";
    FileDiagnostic::new(source, "the exercise has no tests, so any answer would pass", help)
}
