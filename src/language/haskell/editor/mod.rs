//! The hie.yaml that lets the Haskell language server read a learner's solutions as `grader` does.

use std::collections::BTreeSet;

use super::EXTENSIONS;
use crate::course::{FileDiagnostic, NewFiles};
use crate::language::editor::{Answer, portable};
use crate::language_id::Language;

pub fn project_files(answers: &[Answer]) -> Result<NewFiles, FileDiagnostic> {
    let (mut folders, mut packages) = (BTreeSet::new(), BTreeSet::new());
    for answer @ Answer { kata, path, has_modules, .. } in answers {
        if let Some(path) = path.as_ref().filter(|_| *has_modules) {
            folders.insert(portable(&path.with_extension("")));
        }
        let given = kata.given(Language::Haskell)?;
        for folder in kata.given_folders() {
            if given.iter().any(|(origin, _)| origin.starts_with(&folder)) {
                folders.insert(answer.within_course(&folder));
            }
        }
        packages.extend(kata.build.packages.iter().flat_map(|packages| &packages.list));
    }
    let mut flags: Vec<_> = folders.iter().map(|folder| format!("{:?}", format!("-i{folder}"))).collect();
    flags.extend(packages.iter().map(|name| format!("-package={name}")));
    flags.extend(EXTENSIONS.iter().map(|name| format!("-X{name}")));

    let mut files = NewFiles::default();
    if !answers.is_empty() {
        let flags: String = flags.iter().map(|flag| format!("      - {flag}\n")).collect();
        files.add("hie.yaml", include_str!("hie.yaml").to_owned() + &flags);
    }
    Ok(files)
}
