//! Reads a learner's answers from their folder, each with its modules.

use std::path::Path;

use crate::course::{
    Course, FileDiagnostic, GivenFile, SOLUTIONS_FOLDER, Solutions, is_copy_of, kata_folder_named, read_text,
};
use crate::language::frontend;
use crate::language::modules::{OwnFolder, with_modules};
use crate::language_id::Language;
use crate::source::Source;

/// `folder` holds all of the learner's answers. A file outside it has only its own source folder.
pub fn read_answer(
    language: Language,
    root: &Path,
    given: &[GivenFile],
    course_root: &Path,
    folder: Option<&Path>,
) -> Result<Source, FileDiagnostic> {
    let text = read_text(root)?;
    let (usual, own) = (course_root.join(SOLUTIONS_FOLDER), frontend(language).source_folder(root, &text));
    let folder =
        [folder.unwrap_or(&usual), &own].into_iter().find(|folder| root.starts_with(folder)).unwrap_or(&own);
    let answer_named = |module: &str| {
        kata_folder_named(course_root, module)?;
        let answers = Solutions::find(folder, &[module.to_owned()]);
        answers.get(module, language)?.ok().map(Path::to_owned)
    };
    with_modules(language, root, text, given, &OwnFolder { folder, answer_named: &answer_named })
}

/// Forgets the modules that an answer reaches, and the learner's copies of given modules.
pub fn only_answers(mut solutions: Solutions, course: &Course) -> Solutions {
    if solutions.is_unambiguous() {
        return solutions;
    }
    // A root with a folder of its name is the likeliest to explain the other files, and end the search.
    let mut roots: Vec<_> = solutions.candidates().cloned().collect();
    roots.sort_by_cached_key(|root| !root.with_extension("").is_dir());
    for root in roots {
        let Some(language) = Language::of_file(&root) else { continue };
        if let Ok(source) = read_answer(language, &root, &[], &course.root, solutions.folder.as_deref()) {
            solutions = solutions.without(|file| source.modules().iter().any(|module| module.file == *file));
        }
        if solutions.is_unambiguous() {
            return solutions;
        }
    }
    let given = course.katas().flat_map(|kata| Language::ALL.map(|language| kata.given(language)));
    let given: Vec<_> = given.flatten().flatten().map(|(_, file)| file).collect();
    solutions.without(|file| given.iter().any(|given| is_copy_of(given, file)))
}
