//! Puts a kata's starter back in place of a solution.

use std::path::PathBuf;

use super::{files, layout};
use crate::course::{Course, FileDiagnostic, Kata, Solutions, read_optional, replace_file};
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

/// `None` if the kata has no starter in the language.
pub fn reset(course: &Course, kata: &Kata, language: Language) -> Result<Option<Reset>, FileDiagnostic> {
    let Some(starter) = read_optional(&kata.starter(language))? else { return Ok(None) };
    let solutions = Solutions::find(&course.solutions_folder(), &course.ids);
    let file = match solutions.get(&kata.id, language) {
        Some(found) => found?.to_owned(),
        None => course.root.join(layout::usual_path(&kata.id, language)),
    };
    let was = match files::read_bytes(&file)? {
        None => Was::Missing,
        Some(present) if present == starter.as_bytes() => Was::TheStarter,
        Some(present) => Was::KeptAs(files::keep_copy(&course.root, &file, &present)?),
    };
    if !matches!(was, Was::TheStarter) {
        replace_file(&file, starter.as_bytes())?;
    }
    Ok(Some(Reset { file, was }))
}
