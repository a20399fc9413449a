//! Divides a crate of many exercise modules into one crate for each.

use std::collections::BTreeSet;
use std::ops::Range;

use super::tree::{File, Tree, UnitTests};
use super::{Crate, TestTarget};
use crate::language::Kind;
use crate::language::rust::syntax::Syntax;
use crate::language::rust::syntax::paths::{paths_from, rerooted};

type ModulePath = Vec<String>;

/// `None` unless it has tests of separate modules, which need nothing of each other.
pub fn split(whole: &Crate, crate_name: &str) -> Option<Vec<(ModulePath, Crate)>> {
    let files = &whole.starter.files;
    let unit_subject = |tests: &UnitTests| {
        let mut named = named_modules(&tests.code, "crate", files);
        let reaches_up = tests.name.is_none() || Syntax::of(&tests.code).mentions("super");
        named.extend(reaches_up.then(|| file_of(&tests.parent, files)));
        common_ancestor(named)
    };
    let target_subject = |target: &TestTarget| {
        common_ancestor(
            target.tree.files.iter().flat_map(|file| named_modules(&file.text, crate_name, files)).collect(),
        )
    };
    let mut subjects: BTreeSet<_> = whole.starter.tests.iter().map(unit_subject).collect();
    subjects.extend(whole.targets.iter().map(target_subject));
    let whole_span = common_ancestor(subjects.iter().cloned().collect());
    subjects.remove(&whole_span);
    let all = subjects.clone();
    subjects.retain(|inner| !all.iter().any(|outer| outer != inner && inner.starts_with(outer)));
    let is_above = |file: &&File| {
        subjects.iter().any(|subject| subject.starts_with(&file.module) && *subject != file.module)
    };
    if subjects.len() < 2 || !files.iter().filter(is_above).all(only_declares_modules) {
        return None;
    }
    // The top-level modules that hold no exercise are the course's own.
    let is_shared =
        |file: &&File| !file.module.is_empty() && subjects.iter().all(|subject| subject[0] != file.module[0]);
    let shared: Vec<_> = files.iter().filter(is_shared).cloned().collect();
    let mut crates = Vec::new();
    for subject in &subjects {
        let own = files.iter().filter(|file| file.module.starts_with(subject));
        let is_within =
            |module: &ModulePath| module.starts_with(subject) || shared.iter().any(|it| it.module == *module);
        let reaches_out = |file: &File| file.module == *subject && Syntax::of(&file.text).mentions("super");
        if own
            .clone()
            .any(|file| reaches_out(file) || !named_modules(&file.text, "crate", files).iter().all(is_within))
        {
            return None;
        }
        let narrowed = |tree: &Tree| subtree(tree, subject, |tests| unit_subject(tests).starts_with(subject));
        let mut targets = whole.targets.clone();
        targets.retain(|target| target_subject(target).starts_with(subject));
        for file in targets.iter_mut().flat_map(|target| &mut target.tree.files) {
            file.text = rerooted(&file.text, crate_name, subject);
        }
        let reference = whole.reference.as_ref().map(narrowed).filter(|tree| !tree.files.is_empty());
        let starter = narrowed(&whole.starter);
        crates.push((
            subject.clone(),
            Crate {
                starter,
                reference,
                targets,
                given: shared.clone(),
                is_library: whole.is_library,
                module: subject.clone(),
            },
        ));
    }
    // Tests that use several exercises keep the whole crate, under the name of the module that they stand in.
    let mut rest = whole.clone();
    rest.starter.tests.retain(|tests| unit_subject(tests) == whole_span);
    rest.targets.retain(|target| target_subject(target) == whole_span);
    rest.is_library = false;
    if !rest.starter.tests.is_empty() || !rest.targets.is_empty() {
        let homes = rest.starter.tests.iter().map(|tests| tests.parent.clone()).collect();
        crates.push((common_ancestor(homes), rest));
    }
    Some(crates)
}

fn only_declares_modules(file: &File) -> bool {
    let syntax = Syntax::of(&file.text);
    let is_file_module = |bytes: &Range<usize>| file.text[bytes.clone()].ends_with(';');
    syntax.declarations().iter().all(|found| {
        found.kind == Kind::Other || (found.kind == Kind::Module && is_file_module(&found.bytes))
    })
}

/// The module of the file in which the path ends.
fn file_of(path: &[String], files: &[File]) -> ModulePath {
    let holders = files.iter().filter(|file| path.starts_with(&file.module));
    holders.map(|file| file.module.clone()).max_by_key(Vec::len).unwrap_or_default()
}

fn named_modules(code: &str, start: &str, files: &[File]) -> Vec<ModulePath> {
    let paths = paths_from(&Syntax::of(code), start).into_iter();
    paths
        .map(|(_, steps)| file_of(&Vec::from_iter(steps.iter().map(|(step, _)| (*step).to_owned())), files))
        .collect()
}

fn common_ancestor(paths: Vec<ModulePath>) -> ModulePath {
    let shared = |a: ModulePath, b: ModulePath| {
        a.into_iter().zip(b).take_while(|(a, b)| a == b).map(|(a, _)| a).collect()
    };
    paths.into_iter().reduce(shared).unwrap_or_default()
}

fn subtree(tree: &Tree, root: &[String], is_own: impl Fn(&UnitTests) -> bool) -> Tree {
    let mut files: Vec<_> = tree.files.iter().filter(|file| file.module.starts_with(root)).cloned().collect();
    let folder = files
        .first()
        .map(|first| first.name.trim_end_matches(".rs").trim_end_matches("/mod").to_owned() + "/");
    for file in &mut files {
        file.module.drain(..root.len());
        let within =
            file.name.strip_prefix(folder.as_deref().unwrap_or_default()).filter(|_| !file.module.is_empty());
        file.name = within.unwrap_or_default().to_owned();
        file.text = rerooted(&file.text, "crate", root);
    }
    let mut tests: Vec<_> = tree.tests.iter().filter(|tests| is_own(tests)).cloned().collect();
    for own in &mut tests {
        own.parent = own.parent.strip_prefix(root).unwrap_or_default().to_vec();
        own.code = rerooted(&own.code, "crate", root);
    }
    Tree { files, tests }
}
