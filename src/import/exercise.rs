//! Reads one exercise, and lays it out as the files of a kata.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde_json::Value as Json;
use toml::Table;

use super::manifest::{MANIFEST, Manifest};
use super::modules::Modules;
use super::note::Note;
use super::task::Task;
use super::test_file::TestFile;
use super::unit_tests::{changes_tests, without_tests};
use crate::course::spec::FORMAT;
use crate::course::test_functions::TESTS_FILE;
use crate::course::{FileDiagnostic, KATA_FILE, NewFiles, TASK_FILE, read_optional, read_text, unreadable};

const EXAMPLES: [&str; 2] = [".meta/example.rs", ".meta/exemplar.rs"];
const OTHER_TARGETS: [&str; 5] = ["build.rs", "benches", "examples", "src/bin", "src/main.rs"];

pub struct Exercise {
    pub id: String,
    pub starter_compiles: bool,
    pub test_count: usize,
    pub notes: Vec<Note>,
    pub licence: Option<PathBuf>,
    task: Task,
    manifest: Manifest,
    optimise: bool,
    /// By their paths in the kata's folder.
    sources: BTreeMap<PathBuf, String>,
}

/// Where an exercise keeps its code.
struct Layout {
    folder: PathBuf,
    starter: PathBuf,
    reference: Option<PathBuf>,
    is_package: bool,
}

impl Exercise {
    pub fn read(source: &Path) -> Result<Exercise, FileDiagnostic> {
        if source.try_exists().is_ok_and(|exists| !exists) {
            return Err(FileDiagnostic::new(source, "there is no such folder or file", "check the path"));
        }
        let source = source.canonicalize().map_err(|error| unreadable(source, &error))?;
        let source = if source.ends_with(MANIFEST) { source.parent().unwrap_or(&source) } else { &source };
        let Layout { folder, starter, reference, is_package } = Layout::of(source)?;
        let id = if is_package { source.file_name() } else { source.file_stem() };
        let id = id.unwrap_or_default().to_string_lossy().into_owned();
        let config = read_optional(&folder.join(".meta/config.json"))?;
        let config: Json = config.and_then(|text| serde_json::from_str(&text).ok()).unwrap_or_default();
        let mut notes = Vec::new();
        let manifest = Manifest::read(&folder, is_package, &mut notes)?;

        let mut modules = Modules::new(&folder, &config);
        let whole = modules.gathered(&starter)?;
        let mut tests = TestFile::new(&folder, &id, manifest.crate_name.as_deref());
        let code = tests.take_from_starter(&starter, &whole, &mut notes);
        if is_package {
            tests.take_from_folder()?;
            let others =
                OTHER_TARGETS.iter().filter(|path| folder.join(path).exists() && !starter.ends_with(path));
            notes.extend(others.map(|path| Note::OtherTarget(path.into())));
        }
        let (tests, test_count) = tests.finish(source, &mut notes)?;
        let mut sources = BTreeMap::from([("starter.rs".into(), code), (TESTS_FILE.into(), tests)]);
        if let Some(example) = reference.map(|file| modules.gathered(&file)).transpose()? {
            notes.extend(changes_tests(&whole, &example).then_some(Note::ExampleChangesTests));
            sources.insert("reference.rs".into(), without_tests(&example));
        } else {
            notes.push(Note::NoReference);
        }
        sources.extend(modules.given);
        if sources.iter().any(|(path, code)| !path.ends_with("reference.rs") && code.contains("/// ```")) {
            notes.push(Note::DocTests);
        }
        Ok(Exercise {
            task: Task::read(&folder, &id, &config, &mut notes)?,
            starter_compiles: config["custom"].get("allowed-to-not-compile").is_none(),
            optimise: config["custom"]["test-in-release-mode"] == true,
            licence: licence(&folder),
            id,
            test_count,
            notes,
            manifest,
            sources,
        })
    }

    pub fn files(&self, folder: &Path) -> NewFiles {
        let mut files = NewFiles::default();
        files.add(folder.join(KATA_FILE), self.spec());
        files.add(folder.join(TASK_FILE), self.task.text.as_str());
        for (path, text) in self.sources.iter().chain(&self.manifest.local_crates) {
            files.add(folder.join(path), text.as_str());
        }
        files
    }

    pub fn spec(&self) -> String {
        let mut top = Table::new();
        top.insert("format".to_owned(), FORMAT.into());
        top.insert("title".to_owned(), self.task.title.as_str().into());
        top.extend((!self.starter_compiles).then(|| ("starter_compiles".to_owned(), false.into())));
        top.extend(self.optimise.then(|| ("optimise".to_owned(), true.into())));
        top.extend(
            (!self.task.hints.is_empty()).then(|| ("hints".to_owned(), self.task.hints.clone().into())),
        );
        let mut rust = Table::from_iter([("edition".to_owned(), self.manifest.edition.as_str().into())]);
        let dependencies = Some(self.manifest.dependencies.clone()).filter(|table| !table.is_empty());
        rust.extend(dependencies.map(|table| ("dependencies".to_owned(), table.into())));
        top.insert("rust".to_owned(), rust.into());
        toml::to_string_pretty(&top).expect("what was read from TOML can be written as TOML")
    }
}

impl Layout {
    fn of(source: &Path) -> Result<Layout, FileDiagnostic> {
        if source.is_file() && source.extension().is_some_and(|extension| extension == "rs") {
            // rustlings keeps each answer at the same path under `solutions/`.
            let top = source.ancestors().find(|folder| folder.ends_with("exercises"));
            let answer = top
                .and_then(|top| Some(top.with_file_name("solutions").join(source.strip_prefix(top).ok()?)));
            let (folder, reference) = (source.with_file_name(""), answer.filter(|file| file.is_file()));
            return Ok(Layout { folder, starter: source.to_owned(), reference, is_package: false });
        }
        let help = "name the folder of one exercise, which has a Cargo.toml and a src/lib.rs; a shell's `*` names many";
        if !source.join(MANIFEST).is_file() {
            return Err(FileDiagnostic::new(
                source,
                "this is not a Cargo exercise: it has no Cargo.toml",
                help,
            ));
        }
        let manifest = read_text(&source.join(MANIFEST))?.parse::<Table>().unwrap_or_default();
        let stated = manifest.get("lib").and_then(|library| library.get("path")?.as_str());
        let first = |paths: &[&str]| paths.iter().map(|path| source.join(path)).find(|file| file.is_file());
        let starter = first(&[stated.unwrap_or("src/lib.rs"), "src/main.rs"])
            .ok_or_else(|| FileDiagnostic::new(source, "there is no src/lib.rs to be the starter", help))?;
        Ok(Layout { folder: source.to_owned(), starter, reference: first(&EXAMPLES), is_package: true })
    }
}

/// No higher than the top of the exercise's repository.
fn licence(folder: &Path) -> Option<PathBuf> {
    let is_licence = |file: &PathBuf| {
        let name = file.file_name().unwrap_or_default().to_string_lossy().to_uppercase();
        ["LICENSE", "LICENCE", "COPYING"].iter().any(|start| name.starts_with(start))
    };
    let height = folder.ancestors().position(|folder| folder.join(".git").exists()).unwrap_or(3);
    let mut folders = folder.ancestors().take(height + 1);
    folders.find_map(|folder| {
        folder.read_dir().ok()?.flatten().map(|entry| entry.path()).filter(is_licence).min()
    })
}
