//! Puts a kata's starter back in place of a solution.

use std::path::PathBuf;

use super::files;
use super::layout::{Starter, usual_path};
use crate::course::{Course, FileDiagnostic, Kata, Solutions, replace_file};
use crate::language_id::Language;

pub struct Reset {
    pub file: PathBuf,
    pub was: Was,
}

pub enum Was {
    Missing,
    TheStarter,
    KeptAs(PathBuf),
}

/// One for each file of the starter, so none if the kata has no starter in the language.
pub fn reset(course: &Course, kata: &Kata, language: Language) -> Result<Vec<Reset>, FileDiagnostic> {
    let Some(starter) = Starter::read(kata, language)? else { return Ok(Vec::new()) };
    let solutions = Solutions::find(&course.solutions_folder(), &course.ids);
    let root = match solutions.get(&kata.id, language) {
        Some(found) => found?.to_owned(),
        None => course.root.join(usual_path(&kata.id, language)),
    };
    let (files, mut resets) = (starter.files_at(&root), Vec::new());
    // Every copy is made before any file is replaced.
    for (file, text) in &files {
        let was = match files::read_bytes(file)? {
            None => Was::Missing,
            Some(present) if present == text.as_bytes() => Was::TheStarter,
            Some(present) => Was::KeptAs(files::keep_copy(&course.root, file, &present)?),
        };
        resets.push(Reset { file: file.clone(), was });
    }
    for ((file, text), reset) in files.iter().zip(&resets) {
        if !matches!(reset.was, Was::TheStarter) {
            replace_file(file, text.as_bytes())?;
        }
    }
    Ok(resets)
}
