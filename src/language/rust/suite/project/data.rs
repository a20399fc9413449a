//! Finds the files that code names in its strings, and puts each where a build or a test looks for it.

use std::path::Path;

use crate::course::FileDiagnostic;
use crate::course::test_suite::{TESTS_FOLDER, WORKING_FOLDER};
use crate::language::project::{Exercise, ImportNote, downwards};
use crate::language::rust::syntax::{self, Kind, Syntax};

/// A string that is one of these names no data.
const SOURCE_FOLDERS: [&str; 4] = ["src", "tests", "target", ".meta"];

pub struct Code<'a> {
    pub text: &'a str,
    pub origin: &'a Path,
    /// The folder that it is compiled in, from the kata's `tests/`.
    pub compiled_in: &'a Path,
}

pub fn copy_named_files(package: &Path, code: &Code, exercise: &mut Exercise) -> Result<(), FileDiagnostic> {
    let (tests, working) = (Path::new(TESTS_FOLDER), Path::new(WORKING_FOLDER));
    let is_data = |file: &Path| file.extension().is_none_or(|extension| extension != "rs");
    for token in Syntax::of(code.text).tokens.iter().filter(|token| token.kind == Kind::String) {
        let Some(literal) = syntax::fragment::<syn::LitStr>(token.text).map(|literal| literal.value()) else {
            continue;
        };
        // It may follow `env!("CARGO_MANIFEST_DIR")`, or end in a hole of `format!`.
        let named = Path::new(literal.split('{').next().unwrap_or_default().trim_start_matches('/'));
        let beside = code.origin.with_file_name("");
        let from_beside = beside.strip_prefix(package).ok().and_then(|folder| downwards(&folder.join(named)));
        for within in [downwards(named), downwards(&Path::new("src").join(named)), from_beside.clone()]
            .into_iter()
            .flatten()
        {
            let origin = package.join(&within);
            if !origin.exists()
                || SOURCE_FOLDERS.iter().any(|folder| within == Path::new(folder))
                || within.starts_with(".meta")
            {
                continue;
            }
            if !is_data(&origin) {
                let note = ImportNote::File(within.clone());
                exercise
                    .notes
                    .extend((within.starts_with("src") && !exercise.notes.contains(&note)).then_some(note));
            } else if !within.starts_with(tests) {
                exercise.copy(&origin, &tests.join(working).join(&within), is_data)?;
            }
            // `include_str!` starts from the file that holds it.
            if from_beside.as_ref() == Some(&within) && origin.is_file() && is_data(&origin) {
                match downwards(&code.compiled_in.join(named)) {
                    Some(place) if code.compiled_in.starts_with(working) && !place.starts_with(working) => {
                        exercise.notes.push(ImportNote::File(within));
                    }
                    Some(place) => exercise.copy(&origin, &tests.join(place), is_data)?,
                    None => {}
                }
            }
        }
    }
    Ok(())
}
