//! Finds out whether this machine is ready to grade.

use std::fs;
use std::path::PathBuf;

use crate::cache::Cache;
use crate::course::{Course, FileDiagnostic, Version};
use crate::grade::outcome::GradeError;
use crate::grade::{Grader, Settings};
use crate::language::{BuildError, Job, Session};
use crate::language_id::Language;
use crate::parallel::in_parallel;
use crate::sandbox::{Scratch, further_folders};

pub struct Checkup {
    pub compilers: Vec<(Language, Compiler)>,
    /// Why solutions are not confined.
    pub unconfined: Option<String>,
    /// What is wrong with the temporary folder, and the cure.
    pub scratch: Result<(), String>,
    /// Those that were listed as readable, and do not exist.
    pub lost_folders: Vec<PathBuf>,
    /// If it can be written.
    pub cache: Option<PathBuf>,
    /// The crates and packages that the course declares, and that cannot be had.
    lost_libraries: Vec<FileDiagnostic>,
    /// `None` outside a course.
    pub course: Option<Result<Course, FileDiagnostic>>,
}

pub enum Compiler {
    Works { version: String, untested_since: Option<Version> },
    Missing(GradeError),
    Fails { version: String, reason: String },
}

impl Checkup {
    pub fn new(course: Option<Result<Course, FileDiagnostic>>, unconfined: Option<String>) -> Checkup {
        let settings = match &course {
            Some(Ok(course)) => Settings::of(course),
            _ => Settings::default(),
        };
        let grader = Grader::new(Settings { use_cache: true, ..settings });
        let scratch =
            Scratch::new().and_then(|scratch| scratch.check_room()).map_err(|error| error.to_string());
        let mut lost_folders = further_folders();
        lost_folders.retain(|folder| !folder.exists());
        let compilers = in_parallel(&Language::ALL, |language| (*language, try_compiler(&grader, *language)));
        let is_writable = |folder: &PathBuf| {
            fs::create_dir_all(folder).and_then(|()| tempfile::tempfile_in(folder)).is_ok()
        };
        let cache = Cache::open().folder().map(PathBuf::from).filter(is_writable);
        let mut lost_libraries = Vec::new();
        for kata in course.iter().flatten().flat_map(Course::katas) {
            let toolchains = kata.tracks.keys().filter_map(|language| grader.toolchain(*language).ok());
            for problem in toolchains.filter_map(|toolchain| toolchain.libraries(&kata.build).err()) {
                if !lost_libraries.contains(&problem) {
                    lost_libraries.push(problem);
                }
            }
        }
        Checkup { compilers, lost_libraries, unconfined, scratch, lost_folders, cache, course }
    }

    pub fn needs(&self, language: Language) -> bool {
        match &self.course {
            Some(Ok(course)) => course.katas().any(|kata| kata.tracks.contains_key(&language)),
            _ => true,
        }
    }

    pub fn course_problems(&self) -> Vec<&FileDiagnostic> {
        match &self.course {
            None => Vec::new(),
            Some(Err(problem)) => vec![problem],
            Some(Ok(course)) => {
                let of_specs = course.entries.iter().filter_map(|entry| entry.kata.as_ref().err()).flatten();
                of_specs.chain(&self.lost_libraries).collect()
            }
        }
    }

    pub fn is_ready(&self) -> bool {
        let is_fine = |(language, compiler): &(Language, Compiler)| {
            matches!(compiler, Compiler::Works { .. }) || !self.needs(*language)
        };
        self.compilers.iter().all(is_fine) && self.scratch.is_ok() && self.course_problems().is_empty()
    }
}

/// Being found is not enough: a compiler may lack its linker or its libraries.
fn try_compiler(grader: &Grader, language: Language) -> Compiler {
    let toolchain = match grader.toolchain(language) {
        Ok(toolchain) => toolchain,
        Err(missing) => return Compiler::Missing(missing),
    };
    let version = toolchain.installation().version.lines().next().unwrap_or_default().to_owned();
    let reason = match toolchain.build(Job::empty(language), &Session::default()) {
        Ok(_) => return Compiler::Works { version, untested_since: toolchain.installation().untested_since },
        Err(BuildError::Failed(_, messages)) => messages.into_iter().map(|message| message.text).collect(),
        Err(BuildError::BrokenKata(message)) => message,
        Err(BuildError::Tool(trouble)) => trouble.to_string(),
    };
    Compiler::Fails { version, reason }
}
