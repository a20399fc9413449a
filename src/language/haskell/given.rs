//! Chooses the given modules that a build imports.

use crate::course::GivenFile;
use crate::language::haskell::syntax::header::{Header, imports};
use crate::language::{BuildFailure, Job};

/// `calls` is the module that holds the kata's own code.
pub fn imported<'a>(job: &Job<'a>, calls: &str) -> Result<Vec<&'a GivenFile>, BuildFailure> {
    let find = |module: &str| job.given.iter().find(|file| file.module(job.language) == module);
    if job.given.is_empty() {
        return Ok(Vec::new());
    }
    let own = Header::of(job.source.root()).module;
    if find(own).is_some() {
        return Err(BuildFailure::Refused {
            reason: format!("The kata gives you the module `{own}`, so your own cannot have that name."),
            help: "give your module another name in its first line".to_owned(),
        });
    }
    let (mut files, mut pending) = (Vec::new(), vec![job.source.root(), calls]);
    while let Some(source) = pending.pop() {
        for file in imports(source).iter().filter_map(|import| find(import.module)) {
            if !files.contains(&file) {
                files.push(file);
                pending.push(&file.text);
            }
        }
    }
    Ok(files)
}
