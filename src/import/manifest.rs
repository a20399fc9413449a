//! What an exercise's Cargo.toml says about how it is built.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use toml::{Table, Value as Toml};
use walkdir::WalkDir;

use super::note::Note;
use crate::course::{FileDiagnostic, read_text};

pub const MANIFEST: &str = "Cargo.toml";
const OF_EXAMPLE: &str = ".meta/Cargo-example.toml";
const CRATES_FOLDER: &str = "crates";

#[derive(Default)]
pub struct Manifest {
    /// What the exercise's tests call it.
    pub crate_name: Option<String>,
    pub edition: String,
    /// Of the starter, the tests and the example together.
    pub dependencies: Table,
    /// Copies of the crates that it names by path, by their paths in the kata's folder.
    pub local_crates: BTreeMap<PathBuf, String>,
}

impl Manifest {
    /// A single file takes only its edition, from the nearest manifest.
    pub fn read(folder: &Path, is_package: bool, notes: &mut Vec<Note>) -> Result<Manifest, FileDiagnostic> {
        let Some(home) = folder.ancestors().find(|folder| folder.join(MANIFEST).is_file()) else {
            return Ok(Manifest { edition: "2024".to_owned(), ..Manifest::default() });
        };
        let table = parse(&home.join(MANIFEST))?;
        let mut manifest = Manifest { edition: edition(home, &table), ..Manifest::default() };
        if !is_package {
            return Ok(manifest);
        }
        let name = ["lib", "package"].iter().find_map(|key| table.get(*key)?.get("name")?.as_str());
        manifest.crate_name = name.map(|name| name.replace('-', "_"));
        let example = Some(folder.join(OF_EXAMPLE)).filter(|file| file.is_file());
        let example = example.map(|file| parse(&file)).transpose()?.unwrap_or_default();
        for list in [example.get("dependencies"), table.get("dev-dependencies"), table.get("dependencies")] {
            let dependencies = manifest.carry(folder, list, CRATES_FOLDER)?;
            // No feature is on, so nothing asks for an optional one.
            let is_needed =
                |dependency: &Toml| dependency.get("optional").and_then(Toml::as_bool) != Some(true);
            manifest
                .dependencies
                .extend(dependencies.into_iter().filter(|(_, dependency)| is_needed(dependency)));
        }
        // The tests are imported without it, since every failed assertion gets a diff.
        manifest.dependencies.remove("pretty_assertions");
        let has_defaults =
            table.get("features").and_then(|features| features.get("default")?.as_array()?.first());
        notes.extend(has_defaults.map(|_| Note::Setting("features")));
        let unread = ["target", "build-dependencies", "patch", "profile"]
            .into_iter()
            .filter(|key| table.contains_key(*key));
        notes.extend(unread.map(Note::Setting));
        Ok(manifest)
    }

    /// The dependencies as they stand alone. `to_crates` leads from their new manifest to the copied crates.
    fn carry(
        &mut self,
        folder: &Path,
        list: Option<&Toml>,
        to_crates: &str,
    ) -> Result<Table, FileDiagnostic> {
        let mut carried = Table::new();
        for (name, stated) in list.and_then(Toml::as_table).into_iter().flatten() {
            let (home, mut dependency) = resolved(folder, stated, "dependencies", name);
            if let Some(path) = dependency.get_mut("path") {
                self.copy_crate(&home.join(path.as_str().unwrap_or_default()), name)?;
                *path = format!("{to_crates}/{name}").into();
            }
            carried.insert(name.clone(), dependency);
        }
        Ok(carried)
    }

    fn copy_crate(&mut self, folder: &Path, name: &str) -> Result<(), FileDiagnostic> {
        if !name.chars().all(|c| c.is_alphanumeric() || matches!(c, '-' | '_')) {
            return Err(FileDiagnostic::new(
                folder,
                format!("`{name}` cannot be a crate's name"),
                "correct Cargo.toml",
            ));
        }
        let copy = Path::new(CRATES_FOLDER).join(name);
        if self.local_crates.contains_key(&copy.join(MANIFEST)) {
            return Ok(());
        }
        // Marks it, in case crates name each other.
        self.local_crates.insert(copy.join(MANIFEST), String::new());
        let original = parse(&folder.join(MANIFEST))?;
        let own_name = original.get("package").and_then(|package| package.get("name")?.as_str());
        let package = [("name", own_name.unwrap_or(name)), ("edition", &edition(folder, &original))]
            .map(|(key, value)| (key.to_owned(), value.into()));
        let mut table = Table::from_iter([("package".to_owned(), Table::from_iter(package).into())]);
        table.extend(
            original.clone().into_iter().filter(|(key, _)| ["lib", "features"].contains(&key.as_str())),
        );
        table.insert(
            "dependencies".to_owned(),
            self.carry(folder, original.get("dependencies"), "..")?.into(),
        );
        self.local_crates.insert(copy.join(MANIFEST), table.to_string());
        // Only the crates that a kata names go with it when it is exported.
        let entry = [("path", &format!("{CRATES_FOLDER}/{name}")[..]), ("package", own_name.unwrap_or(name))];
        let entry = Table::from_iter(entry.map(|(key, value)| (key.to_owned(), value.into())));
        self.dependencies.insert(name.to_owned(), entry.into());
        let sources = WalkDir::new(folder.join("src")).into_iter().flatten();
        for file in sources.filter(|entry| entry.file_type().is_file()).map(walkdir::DirEntry::into_path) {
            self.local_crates
                .insert(copy.join(file.strip_prefix(folder).unwrap_or(&file)), read_text(&file)?);
        }
        Ok(())
    }
}

fn parse(file: &Path) -> Result<Table, FileDiagnostic> {
    let text = read_text(file)?;
    text.parse().map_err(|error: toml::de::Error| {
        let problem =
            FileDiagnostic::new(file, format!("this is not valid TOML: {}", error.message()), "correct it");
        problem.at(&text, error.span().unwrap_or_default())
    })
}

fn edition(folder: &Path, manifest: &Table) -> String {
    let stated = manifest.get("package").and_then(|package| package.get("edition"));
    let edition = stated.map(|stated| resolved(folder, stated, "package", "edition").1);
    edition.as_ref().and_then(Toml::as_str).unwrap_or("2015").to_owned()
}

/// The value, or the workspace's if it defers to that, and the folder that its paths start from.
fn resolved(folder: &Path, stated: &Toml, table: &str, key: &str) -> (PathBuf, Toml) {
    let of_workspace = |home: &Path| {
        let value = parse(&home.join(MANIFEST)).ok()?.get("workspace")?.get(table)?.get(key)?.clone();
        Some((home.to_owned(), value))
    };
    let inherited = stated.get("workspace").and_then(|_| folder.ancestors().find_map(of_workspace));
    let Some((home, mut value)) = inherited else { return (folder.to_owned(), stated.clone()) };
    if let Some(Toml::Array(more)) = stated.get("features") {
        let mut table =
            value.as_table().cloned().unwrap_or_else(|| Table::from_iter([("version".to_owned(), value)]));
        let features =
            table.get("features").and_then(Toml::as_array).into_iter().flatten().chain(more).cloned();
        table.insert("features".to_owned(), Toml::Array(features.collect()));
        value = table.into();
    }
    (home, value)
}
