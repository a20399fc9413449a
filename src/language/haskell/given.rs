//! Chooses the given modules that a build imports.

use crate::course::GivenFile;
use crate::language::haskell::syntax::Syntax;
use crate::language::{BuildFailure, Job};

/// `calls` is the module that holds the kata's own code.
pub fn imported<'a>(job: &Job<'a>, calls: &str) -> Result<Vec<&'a GivenFile>, BuildFailure> {
    let find = |module: &str| job.given.iter().find(|file| file.module(job.language) == module);
    if job.given.is_empty() {
        return Ok(Vec::new());
    }
    let own = Syntax::of(job.source.root()).header().module;
    if find(own).is_some() {
        return Err(BuildFailure::Refused {
            reason: format!("The kata gives you the module `{own}`, so your own cannot have that name."),
            help: "give your module another name in its first line".to_owned(),
        });
    }
    let (mut files, mut pending) = (Vec::new(), job.code().chain([calls]).collect::<Vec<_>>());
    while let Some(source) = pending.pop() {
        for file in Syntax::of(source).imports().iter().filter_map(|import| find(import.module)) {
            if !files.contains(&file) {
                files.push(file);
                pending.push(&file.text);
            }
        }
    }
    Ok(files)
}

/// Whether given code imports a module of the learner's, so that a slip of theirs can keep it from compiling.
pub fn builds_on_solution(job: &Job) -> bool {
    let mut own: Vec<_> = job.source.texts().map(|text| Syntax::of(text).header().module).collect();
    own.extend(job.model.map(|model| Syntax::of(model).header().module));
    job.given
        .iter()
        .any(|file| Syntax::of(&file.text).imports().iter().any(|import| own.contains(&import.module)))
}
