//! Reads a learner's answers from their folder, each with its modules.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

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
pub fn only_answers(solutions: Solutions, course: &Course) -> Solutions {
    if solutions.is_unambiguous() {
        return solutions;
    }
    let given = course.katas().flat_map(|kata| Language::ALL.map(|language| kata.given(language)));
    let given: Vec<_> = given.flatten().flatten().map(|(_, file)| file).collect();
    let mut modules = BTreeSet::<PathBuf>::new();
    for root in solutions.candidates() {
        let Some(language) = Language::of_file(root) else { continue };
        let source = read_answer(language, root, &[], &course.root, solutions.folder.as_deref());
        modules.extend(source.iter().flat_map(Source::modules).map(|module| module.file.clone()));
    }
    solutions.without(|file| modules.contains(file) || given.iter().any(|given| is_copy_of(given, file)))
}
