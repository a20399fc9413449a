//! The project files that let an editor see a learner's solutions as `grader` builds them.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use crate::course::{FileDiagnostic, Kata, NewFiles};
use crate::language::HASKELL_EXTENSIONS;
use crate::language_id::Language;

pub struct Answer<'a> {
    pub kata: &'a Kata,
    /// From the course's root. `None` if there is no file yet.
    pub path: Option<PathBuf>,
    pub starter: Option<String>,
    /// Whether the starter has modules, which lie in a folder named like `path`.
    pub has_modules: bool,
}

pub fn project(language: Language, answers: &[Answer]) -> Result<NewFiles, FileDiagnostic> {
    match language {
        Language::Rust => cargo_project(answers),
        Language::Haskell => haskell_cradle(answers),
    }
}

/// One crate holds every solution, so where katas differ it takes the commonest edition and the first module.
fn cargo_project(answers: &[Answer]) -> Result<NewFiles, FileDiagnostic> {
    let mut files = NewFiles::default();
    let editions = || answers.iter().map(|answer| answer.kata.build.edition);
    let Some(edition) = editions().max_by_key(|edition| editions().filter(|other| other == edition).count())
    else {
        return Ok(files);
    };
    let (mut given, mut solutions, mut crates) = (BTreeMap::new(), String::new(), BTreeMap::new());
    let mut apart = String::new();
    for Answer { kata, path, starter, has_modules } in answers {
        let own_given = kata.given(Language::Rust)?;
        for (origin, file) in &own_given {
            let name = file.module(Language::Rust);
            if ![format!("{name}.rs"), format!("{name}/mod.rs")].contains(&file.path) {
                continue;
            }
            // A starter's `mod tree;` looks beside the solution.
            if let Some(path) = path
                .as_ref()
                .filter(|_| starter.as_ref().is_some_and(|it| it.contains(&format!("mod {name};"))))
            {
                files.add(
                    path.with_file_name(&name).join("mod.rs"),
                    format!("// Leads your editor to the given module.\npub use crate::{name}::*;\n"),
                );
            }
            let folder = within(kata, origin.ancestors().nth(file.path.split('/').count()).unwrap_or(origin));
            given.entry(name.clone()).or_insert_with(|| {
                format!("\n#[path = {folder:?}]\nmod given_{name} {{\n    pub mod {name};\n}}\nuse given_{name}::{name};\n")
            });
        }
        match path {
            Some(path) if *has_modules && is_named_like_a_module(path) => {
                solutions += &module_with_folder(&kata.id, path)
            }
            Some(path) if !kata.starter_compiles && own_given.is_empty() => apart += &target(&kata.id, path),
            Some(path) => {
                solutions += &format!("\n#[path = {:?}]\nmod {};\n", portable(path), name_for(&kata.id))
            }
            None => {}
        }
        for (name, entry) in kata.build.crates.iter().flat_map(|crates| &crates.list) {
            let mut entry = entry.clone();
            if let Some(toml::Value::String(folder)) = entry.get_mut("path") {
                *folder = within(kata, Path::new(folder));
            }
            crates.entry(name).or_insert(entry);
        }
    }
    let mut manifest = include_str!("template/manifest.toml").replace("2024", edition);
    if !crates.is_empty() {
        manifest.push_str("\n[dependencies]\n");
        manifest.extend(crates.iter().map(|(name, entry)| format!("{name} = {entry}\n")));
    }
    if !apart.is_empty() {
        manifest += include_str!("template/apart.toml");
    }
    files.add("Cargo.toml", manifest + &apart);
    files.add(
        "lib.rs",
        include_str!("template/lib.rs").to_owned() + &String::from_iter(given.into_values()) + &solutions,
    );
    files.add(".gitignore", "/target\n");
    Ok(files)
}

fn haskell_cradle(answers: &[Answer]) -> Result<NewFiles, FileDiagnostic> {
    let (mut files, mut further) = (NewFiles::default(), BTreeSet::new());
    for Answer { kata, path, has_modules, .. } in answers {
        let modules = path.as_ref().filter(|_| *has_modules).map(|path| portable(&path.with_extension("")));
        further.extend(modules.map(|folder| format!("{:?}", format!("-i{folder}"))));
        let given = kata.given(Language::Haskell)?;
        let folders = kata
            .given_folders()
            .into_iter()
            .filter(|folder| given.iter().any(|(origin, _)| origin.starts_with(folder)));
        further.extend(folders.map(|folder| format!("{:?}", format!("-i{}", within(kata, &folder)))));
        further.extend(
            kata.build
                .packages
                .iter()
                .flat_map(|packages| &packages.list)
                .map(|name| format!("-package={name}")),
        );
    }
    let flags = further.into_iter().chain(HASKELL_EXTENSIONS.iter().map(|name| format!("-X{name}")));
    if !answers.is_empty() {
        let flags: String = flags.map(|flag| format!("      - {flag}\n")).collect();
        files.add("hie.yaml", include_str!("template/hie.yaml").to_owned() + &flags);
    }
    Ok(files)
}

fn within(kata: &Kata, path: &Path) -> String {
    portable(path.strip_prefix(&kata.course_root).unwrap_or(path))
}

/// A file that `#[path]` names would look for its modules beside itself, so only its folder is named.
fn module_with_folder(id: &str, path: &Path) -> String {
    let (folder, stem) = (portable(path.parent().unwrap_or(path)), path.file_stem().unwrap_or_default());
    format!("\n#[path = {folder:?}]\nmod {} {{\n    mod r#{};\n}}\n", name_for(id), stem.display())
}

fn is_named_like_a_module(path: &Path) -> bool {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    stem.starts_with(|c: char| c.is_ascii_alphabetic())
        && stem.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}

fn target(id: &str, path: &Path) -> String {
    format!("\n[[bench]]\nname = {:?}\npath = {:?}\n", name_for(id), portable(path))
}

/// The prefix makes a name of any id, be it `match` or `2-sum`.
fn name_for(id: &str) -> String {
    let spell = |letter: char| match letter {
        '-' | '_' | ' ' => "_".to_owned(),
        _ if letter.is_ascii_alphanumeric() => letter.to_ascii_lowercase().to_string(),
        _ => format!("u{:x}", u32::from(letter)),
    };
    format!("kata_{}", id.chars().map(spell).collect::<String>())
}

/// With forward slashes, so that the folder can move between systems.
pub(super) fn portable(path: &Path) -> String {
    path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
}
