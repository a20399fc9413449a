//! Turns a course's own projects into katas.

mod groups;
mod sources;
mod spec;
mod task;
mod trial;

use std::path::{Path, PathBuf};

use self::sources::Found;
use self::spec::Spec;
use self::task::Task;
use self::trial::Trial;
use crate::course::{Course, FileDiagnostic, KATA_FILE, NewFiles, Scaffold, TASK_FILE, place_kata};
use crate::grade::outcome::GradeError;
use crate::grade::{Grader, Settings};
use crate::language::project::{ExercismConfig, ImportNote, no_tests};
use crate::parallel::{in_parallel, isolated};
use crate::text::fold_name;

pub struct Imported {
    pub kata: Scaffold,
    /// `None` if they could not be listed.
    pub tests: Option<usize>,
    /// 0 unless it is a sheet.
    pub parts: usize,
    pub notes: Vec<ImportNote>,
    /// The nearest licence file, in the exercise or above it.
    pub licence: Option<PathBuf>,
}

/// The exercises that some paths hold, before anything is written.
pub struct Import(Vec<Result<Found, FileDiagnostic>>);

struct Placed {
    found: Found,
    kata: Scaffold,
    spec: Spec,
}

impl Import {
    pub fn read(paths: &[PathBuf], id: Option<&str>) -> Import {
        let mut all: Vec<_> = paths.iter().flat_map(|path| sources::find(path)).collect();
        sources::settle_ids(&mut Vec::from_iter(all.iter_mut().flatten()), id);
        Import(all)
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }

    /// Calls `on_exercise` as each is done.
    pub fn write(
        self,
        course_flag: Option<&Path>,
        on_exercise: impl Fn() + Sync,
    ) -> Vec<Result<Imported, FileDiagnostic>> {
        let placed: Vec<_> = self.0.into_iter().map(|found| place(course_flag, found?)).collect();
        let grader = Course::open_only(course_flag, &[]).map(|course| Grader::new(Settings::of(&course)));
        in_parallel(&placed, |one| {
            let imported = one
                .as_ref()
                .map_err(Clone::clone)
                .and_then(|one| finish(grader.as_ref().map_err(Clone::clone)?, course_flag, one));
            on_exercise();
            imported
        })
    }
}

fn place(course_flag: Option<&Path>, mut found: Found) -> Result<Placed, FileDiagnostic> {
    let folder = if found.source.is_file() { found.source.with_file_name("") } else { found.source.clone() };
    let (config, exercise) = (ExercismConfig::read(&folder)?.json, &mut found.exercise);
    let task = Task::read(&folder, &found.id, &config, &mut exercise.notes)?;
    let spec = Spec {
        language: found.language,
        title: task.title,
        hints: task.hints,
        starter_compiles: config["custom"].get("allowed-to-not-compile").is_none(),
        optimise: exercise.optimise || config["custom"]["test-in-release-mode"] == true,
        time_ms: None,
        skip: Vec::new(),
        rules: Vec::new(),
        settings: exercise.settings.clone(),
        checks: exercise.checks.clone(),
        groups: Vec::new(),
    };
    if Course::open_only(course_flag, &[])
        .is_ok_and(|course| course.ids.iter().any(|id| fold_name(id) == fold_name(&found.id)))
    {
        let help = format!("choose another id with `--id`, such as `--id {}-2`", found.id);
        return Err(FileDiagnostic::new(
            &found.source,
            format!("the course already has a kata `{}`", found.id),
            help,
        ));
    }
    let name = found.topic.iter().chain([&found.id]).cloned().collect::<Vec<_>>().join("/");
    let kata = place_kata(course_flag, &name, &[found.language], |folder, _, _| {
        let mut files = NewFiles::default();
        files.add(folder.join(KATA_FILE), spec.text());
        files.add(folder.join(TASK_FILE), task.text);
        for (path, content) in &exercise.files {
            files.add(folder.join(path), content.as_slice());
        }
        files
    })?;
    Ok(Placed { found, kata, spec })
}

fn finish(grader: &Grader, course_flag: Option<&Path>, placed: &Placed) -> Result<Imported, FileDiagnostic> {
    let Placed { found: Found { source, exercise, .. }, kata, spec } = placed;
    let mut trial = Trial {
        grader,
        course_flag,
        placed: kata,
        shares_suite: exercise.shares_suite,
        spec: spec.clone(),
        notes: exercise.notes.clone(),
        tests: None,
    };
    match isolated(|| trial.run()).unwrap_or_else(|panic| Err(GradeError::Internal(panic))) {
        Ok(()) if exercise.only_compiles && trial.spec.starter_compiles => {
            kata.take_back();
            return Err(no_tests(source));
        }
        Ok(()) => {}
        Err(error) => trial.notes.push(ImportNote::Untried(reason(error))),
    }
    trial.save()?;
    let parts =
        trial.spec.groups.len() + usize::from(!trial.spec.groups.is_empty() && !trial.spec.checks.is_empty());
    Ok(Imported {
        kata: kata.clone(),
        tests: trial.tests,
        parts,
        notes: trial.notes,
        licence: licence(source),
    })
}

fn reason(error: GradeError) -> String {
    match error {
        GradeError::NoToolchain { program, .. } => format!("{program} is not installed"),
        GradeError::Course(problem) => format!("{}; {}", problem.message, problem.help),
        GradeError::Unanalysable { reason, .. } | GradeError::Internal(reason) => reason,
    }
}

/// No higher than the top of the exercise's repository.
fn licence(source: &Path) -> Option<PathBuf> {
    let is_licence = |file: &PathBuf| {
        let name = file.file_name().unwrap_or_default().to_string_lossy().to_uppercase();
        ["LICENSE", "LICENCE", "COPYING"].iter().any(|start| name.starts_with(start))
    };
    let height = source.ancestors().position(|folder| folder.join(".git").exists()).unwrap_or(3);
    let mut folders = source.ancestors().take(height + 1);
    folders.find_map(|folder| {
        folder.read_dir().ok()?.flatten().map(|entry| entry.path()).filter(is_licence).min()
    })
}
