//! Turns existing Rust exercises into katas.

mod exercise;
mod manifest;
mod modules;
mod note;
mod task;
mod test_file;
mod unit_tests;

use std::fs;
use std::path::{Path, PathBuf};

pub use note::Note;

use self::exercise::Exercise;
use crate::course::{Course, FileDiagnostic, KATA_FILE, Scaffold, place_kata};
use crate::grade::{Grader, KataSources, Settings};
use crate::language_id::Language;
use crate::parallel::{in_parallel, isolated};

pub struct Imported {
    pub kata: Scaffold,
    pub tests: usize,
    pub notes: Vec<Note>,
    /// The nearest licence file, in the exercise or above it.
    pub licence: Option<PathBuf>,
}

/// One result for each source, which is a Cargo package or a single file. Calls `on_exercise` as each is done.
pub fn import(
    course_flag: Option<&Path>,
    sources: &[PathBuf],
    on_exercise: impl Fn() + Sync,
) -> Vec<Result<Imported, FileDiagnostic>> {
    let placed: Vec<_> = sources.iter().map(|source| place(course_flag, source)).collect();
    let ids: Vec<_> = placed.iter().flatten().map(|(kata, _)| kata.id.clone()).collect();
    let course = Course::open_only(course_flag, &ids).ok();
    let grader = course.as_ref().map(|course| Grader::new(Settings::of(course)));
    let compiles = in_parallel(&placed, |one| {
        let compiles = || starter_compiles(grader.as_ref()?, course.as_ref()?, &one.as_ref().ok()?.0.id);
        let compiles = compiles();
        on_exercise();
        compiles
    });
    placed.into_iter().zip(compiles).map(|(one, compiles)| finish(one?, compiles)).collect()
}

fn place(course_flag: Option<&Path>, source: &Path) -> Result<(Scaffold, Exercise), FileDiagnostic> {
    let read = isolated(|| Exercise::read(source));
    let exercise = read.map_err(|panic| FileDiagnostic::new(source, panic, "write this kata by hand"))??;
    let kata =
        place_kata(course_flag, &exercise.id, &[Language::Rust], |folder, _, _| exercise.files(folder))?;
    Ok((kata, exercise))
}

/// `None` if that cannot be told on this machine.
fn starter_compiles(grader: &Grader, course: &Course, id: &str) -> Option<bool> {
    let kata_sources = KataSources::read(course.find(id).ok()?.kata.as_ref().ok()?).ok()?;
    let starter = kata_sources.sources(Language::Rust).starter.as_ref()?;
    Some(grader.compile_error(&kata_sources, Language::Rust, starter).ok()?.is_none())
}

fn finish(
    (kata, mut exercise): (Scaffold, Exercise),
    compiles: Option<bool>,
) -> Result<Imported, FileDiagnostic> {
    match compiles {
        Some(false) if exercise.starter_compiles => {
            exercise.starter_compiles = false;
            let file = kata.folder.join(KATA_FILE);
            fs::write(&file, exercise.spec()).map_err(|error| {
                FileDiagnostic::new(&file, format!("this cannot be written: {error}"), "check the free space")
            })?;
        }
        None => exercise.notes.push(Note::StarterNotBuilt),
        _ => {}
    }
    Ok(Imported { kata, tests: exercise.test_count, notes: exercise.notes, licence: exercise.licence })
}
