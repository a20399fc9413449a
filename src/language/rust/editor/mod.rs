//! The Cargo project that lets rust-analyzer see a learner's solutions as `grader` builds them.

use std::collections::BTreeMap;
use std::path::Path;

use super::syntax::modules::requests;
use crate::course::{FileDiagnostic, NewFiles};
use crate::language::editor::{Answer, portable};
use crate::language_id::Language;

/// One crate holds the solutions, so where katas differ it takes the first given module and crate of a name.
#[derive(Default)]
struct Project<'a> {
    /// The lines of lib.rs for each given module.
    given: BTreeMap<String, String>,
    /// The lines of lib.rs for the solutions.
    solutions: String,
    /// The lines of Cargo.toml for solutions that are crates of their own.
    targets: String,
    crates: BTreeMap<&'a str, String>,
    files: NewFiles,
}

pub fn project_files(answers: &[Answer]) -> Result<NewFiles, FileDiagnostic> {
    let editions = || answers.iter().map(|answer| answer.kata.build.edition);
    let commonest = editions().max_by_key(|edition| editions().filter(|other| other == edition).count());
    let Some(edition) = commonest else { return Ok(NewFiles::default()) };
    let mut project = Project::default();
    for answer in answers {
        let has_given = project.add_given(answer)?;
        project.add_solution(answer, has_given);
        project.add_crates(answer);
    }
    Ok(project.finish(edition))
}

impl<'a> Project<'a> {
    /// Returns whether the kata has any.
    fn add_given(&mut self, answer: &Answer) -> Result<bool, FileDiagnostic> {
        let given = answer.kata.given(Language::Rust)?;
        for (origin, file) in &given {
            let name = file.module(Language::Rust);
            if ![format!("{name}.rs"), format!("{name}/mod.rs")].contains(&file.path) {
                continue;
            }
            // A starter's `mod tree;` looks beside the solution, or in the folder of its modules.
            let declared = requests(answer.starter.as_deref().unwrap_or_default(), None);
            if let Some(path) = &answer.path
                && declared.iter().any(|(_, request)| request.module.as_ref() == Some(&name))
            {
                let folder = if answer.has_modules {
                    path.with_extension("").join(&name)
                } else {
                    path.with_file_name(&name)
                };
                let text = format!("// Leads your editor to the given module.\npub use crate::{name}::*;\n");
                self.files.add(folder.join("mod.rs"), text);
            }
            let folder =
                answer.within_course(origin.ancestors().nth(file.path.split('/').count()).unwrap_or(origin));
            let lines = format!(
                "\n#[path = {folder:?}]\nmod given_{name} {{\n    pub mod {name};\n}}\nuse given_{name}::{name};\n"
            );
            self.given.entry(name).or_insert(lines);
        }
        Ok(!given.is_empty())
    }

    fn add_solution(&mut self, answer: &Answer, has_given: bool) {
        let Some(path) = &answer.path else { return };
        let (name, stem) =
            (name_for(&answer.kata.id), path.file_stem().unwrap_or_default().to_string_lossy());
        if answer.has_modules && is_identifier(&stem) {
            // A file that `#[path]` names would look for its modules beside itself, so only its folder is named.
            let folder = portable(path.parent().unwrap_or(path));
            self.solutions += &format!("\n#[path = {folder:?}]\nmod {name} {{\n    mod r#{stem};\n}}\n");
        } else if !answer.kata.starter_compiles && !has_given {
            self.targets += &format!("\n[[bench]]\nname = {name:?}\npath = {:?}\n", portable(path));
        } else {
            self.solutions += &format!("\n#[path = {:?}]\nmod {name};\n", portable(path));
        }
    }

    fn add_crates(&mut self, answer: &Answer<'a>) {
        for (name, entry) in answer.kata.build.crates.iter().flat_map(|crates| &crates.list) {
            let mut entry = entry.clone();
            if let Some(toml::Value::String(folder)) = entry.get_mut("path") {
                *folder = answer.within_course(Path::new(folder));
            }
            self.crates.entry(name).or_insert_with(|| entry.to_string());
        }
    }

    fn finish(mut self, edition: &str) -> NewFiles {
        let mut manifest = include_str!("manifest.toml").replace("2024", edition);
        if !self.crates.is_empty() {
            manifest += "\n[dependencies]\n";
            manifest.extend(self.crates.iter().map(|(name, entry)| format!("{name} = {entry}\n")));
        }
        if !self.targets.is_empty() {
            manifest = manifest + include_str!("apart.toml") + &self.targets;
        }
        let given = String::from_iter(self.given.into_values());
        self.files.add("Cargo.toml", manifest);
        self.files.add("lib.rs", include_str!("lib.rs").to_owned() + &given + &self.solutions);
        self.files.add(".gitignore", "/target\n");
        self.files
    }
}

fn is_identifier(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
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
