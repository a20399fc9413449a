//! Reads a Cargo package, or a single file with its tests inside, as exercises.

mod data;
mod doc_tests;
mod lay_out;
mod manifest;
mod split;
mod tree;

use std::path::{Path, PathBuf};

use self::manifest::{MANIFEST, Package};
use self::tree::{File, Tree};
use super::RustSuites;
use super::find::{Outline, Test};
use super::targets::Mount;
use crate::course::test_suite::{TESTS_FOLDER, TestSuite};
use crate::course::{BuildSettings, FileDiagnostic};
use crate::language::project::{
    Exercise, ExercismConfig, IgnoredTest, ImportNote, ProjectReader, answer_beside,
};
use crate::language::rust::syntax::Syntax;

const EXAMPLES: [&str; 2] = [".meta/example.rs", ".meta/exemplar.rs"];
const DOC_TESTS_HEADER: &str = "// The examples in the starter's comments.\n";

/// The code of one kata.
#[derive(Clone)]
struct Crate {
    starter: Tree,
    reference: Option<Tree>,
    targets: Vec<TestTarget>,
    /// The modules that are not the learner's.
    given: Vec<File>,
    is_library: bool,
    /// The path that its root has in the package, if it was split from that.
    module: Vec<String>,
}

/// A crate of integration tests.
#[derive(Clone)]
struct TestTarget {
    name: String,
    tree: Tree,
}

impl ProjectReader for RustSuites {
    fn recognises(&self, source: &Path) -> bool {
        let is_package = || Package::read(source).map_or(true, |it| it.manifest.package.is_some());
        let is_rust = source.extension().is_some_and(|extension| extension == "rs");
        (is_rust && source.is_file()) || (source.join(MANIFEST).is_file() && is_package())
    }

    fn read(&self, source: &Path) -> Result<Vec<Exercise>, FileDiagnostic> {
        if source.is_file() { read_file(source).map(|exercise| vec![exercise]) } else { read_package(source) }
    }

    fn ignored_tests(&self, suite: &TestSuite, settings: &BuildSettings) -> Vec<IgnoredTest> {
        let tests = Outline::of(suite, settings).map(|outline| outline.tests).unwrap_or_default();
        let ignored = tests.into_iter().filter(|test| test.is_ignored).map(|test| {
            let code = test.code(suite, None);
            let has = |word| Syntax::of(&code).mentions(word);
            let is_endless =
                has("loop") && !["break", "return", "?"].into_iter().any(has) && test.should_panic.is_none();
            IgnoredTest { path: test.path, is_endless }
        });
        ignored.collect()
    }

    fn has_only_own_groups(&self, suite: &TestSuite, settings: &BuildSettings) -> bool {
        let is_one_kind = |outline: Outline| {
            outline.targets.len() == 1 || !outline.has_mount(|mount| *mount == Mount::Apart)
        };
        Outline::of(suite, settings).is_ok_and(is_one_kind)
    }

    fn doc_tests(&self, suite: &TestSuite, settings: &BuildSettings) -> Vec<String> {
        let tests = Outline::of(suite, settings).map(|outline| outline.tests).unwrap_or_default();
        let is_doc_test = |test: &Test| suite.files[test.target].text.starts_with(DOC_TESTS_HEADER);
        tests.into_iter().filter(is_doc_test).map(|test| test.path).collect()
    }

    fn switched_off(&self, suite: &TestSuite, settings: &BuildSettings) -> Vec<String> {
        Outline::of(suite, settings).map(|outline| outline.switched_off).unwrap_or_default()
    }
}

/// It takes only its edition, from the nearest manifest.
fn read_file(file: &Path) -> Result<Exercise, FileDiagnostic> {
    let mut exercise = Exercise::default();
    let home = file.ancestors().find(|folder| folder.join(MANIFEST).is_file());
    exercise.set(
        "edition",
        home.and_then(|home| Package::read(home).ok()).map_or("2024".to_owned(), |it| it.edition()),
    );
    let folder = file.with_file_name("");
    let reference = answer_beside(file).map(|answer| Tree::without_tests(&answer, &folder)).transpose()?;
    let starter = Tree::without_tests(file, &folder)?;
    Crate {
        starter,
        reference,
        targets: Vec::new(),
        given: Vec::new(),
        is_library: false,
        module: Vec::new(),
    }
    .lay_out(&folder, None, exercise)
}

fn read_package(folder: &Path) -> Result<Vec<Exercise>, FileDiagnostic> {
    let (package, config) = (Package::read(folder)?, ExercismConfig::read(folder)?);
    let manifest = &package.manifest;
    let programs = manifest.bin.iter().filter_map(|program| program.path.as_deref());
    let library = manifest.lib.as_ref().map(|library| library.path.as_deref().unwrap_or("src/lib.rs"));
    let candidates =
        library.into_iter().chain(["src/main.rs"]).chain(programs.clone()).map(|path| folder.join(path));
    let root = candidates.into_iter().find(|file| file.is_file()).ok_or_else(|| {
        FileDiagnostic::new(
            folder,
            "there is no src/lib.rs or src/main.rs to be the starter",
            "name the folder of one exercise",
        )
    })?;
    let source = root.with_file_name("");
    let example = EXAMPLES
        .iter()
        .map(|path| folder.join(path))
        .find(|file| file.is_file())
        .or_else(|| answer_beside(&root));
    let reference = example.map(|file| Tree::without_tests(&file, &source)).transpose()?;

    let others = manifest.bench.iter().chain(&manifest.example).filter_map(|target| target.path.as_deref());
    let others = programs
        .chain(others)
        .chain(["build.rs"])
        .filter(|path| folder.join(path).exists() && folder.join(path) != root);
    let mut notes: Vec<_> = others.map(|path| ImportNote::OtherTarget(path.into())).collect();
    let targets = test_targets(&package, &mut notes)?;
    let is_library = manifest.lib.as_ref().is_some_and(|library| library.doctest);
    let mut whole = Crate {
        starter: Tree::without_tests(&root, &source)?,
        reference,
        targets,
        given: Vec::new(),
        is_library,
        module: Vec::new(),
    };
    whole.set_given_apart(&config.files("solution"));

    let crate_name = package.crate_name();
    let crates = split::split(&whole, crate_name.as_deref().unwrap_or_default())
        .unwrap_or_else(|| vec![(Vec::new(), whole)]);
    let mut exercises = Vec::new();
    for (module, one) in crates {
        let mut exercise = Exercise { module, notes: std::mem::take(&mut notes), ..Exercise::default() };
        package.settle(&mut exercise)?;
        if !one.targets.is_empty() && folder.join(TESTS_FOLDER).is_dir() {
            let is_data = |file: &Path| file.extension().is_none_or(|extension| extension != "rs");
            exercise.copy(&folder.join(TESTS_FOLDER), Path::new(TESTS_FOLDER), is_data)?;
        }
        exercises.push(one.lay_out(folder, crate_name.as_deref(), exercise)?);
    }
    Ok(exercises)
}

fn test_targets(package: &Package, notes: &mut Vec<ImportNote>) -> Result<Vec<TestTarget>, FileDiagnostic> {
    let mut targets = Vec::new();
    for target in &package.manifest.test {
        let name = target.name.clone().unwrap_or_default();
        let usual = [format!("tests/{name}.rs"), format!("tests/{name}/main.rs")];
        let path = target.path.iter().chain(&usual).find(|path| package.folder.join(path).is_file());
        let refused =
            |reason: &str| ImportNote::TestsRefused(path.unwrap_or(&usual[0]).into(), reason.to_owned());
        match (path, target.required_features.iter().find(|feature| !package.features.contains(*feature))) {
            (None, _) => notes.push(refused("there is no such file")),
            (_, Some(feature)) => notes.push(refused(&format!("they need the feature `{feature}`"))),
            _ if !target.harness => notes.push(refused("they have a harness of their own")),
            _ if !target.test => notes.push(refused("the manifest switches them off")),
            (Some(path), None) => {
                let name = name.replace(|c: char| !c.is_alphanumeric(), "_");
                targets.push(TestTarget { name, tree: Tree::whole(&package.folder.join(path))? });
            }
        }
    }
    // Cargo takes a helper directly in `tests/` for a target too.
    let helpers: Vec<_> =
        targets.iter().flat_map(|it| &it.tree.files[1..]).map(|file| file.origin.clone()).collect();
    targets.retain(|target| !helpers.contains(&target.tree.files[0].origin));
    let used: Vec<_> = targets.iter().flat_map(|it| &it.tree.files).map(|file| file.origin.clone()).collect();
    let is_listed = |file: &Path| {
        notes.iter().any(|note| matches!(note, ImportNote::TestsRefused(it, _) if file.ends_with(it)))
    };
    let present = package
        .folder
        .join(TESTS_FOLDER)
        .read_dir()
        .into_iter()
        .flatten()
        .flatten()
        .map(|entry| entry.path());
    let unused: Vec<_> = present
        .filter(|file| {
            file.extension().is_some_and(|it| it == "rs") && !used.contains(file) && !is_listed(file)
        })
        .collect();
    for file in unused {
        let within = file.strip_prefix(&package.folder).unwrap_or(&file).to_owned();
        notes.push(ImportNote::TestsRefused(within, "the manifest does not list them".to_owned()));
    }
    targets.sort_by(|a, b| a.name.cmp(&b.name));
    Ok(targets)
}

impl Crate {
    /// `learners` is empty unless the exercise says which files are theirs.
    fn set_given_apart(&mut self, learners: &[PathBuf]) {
        let is_top_given =
            |file: &&File| file.module.len() == 1 && !learners.is_empty() && !learners.contains(&file.origin);
        let names: Vec<_> =
            self.starter.files.iter().filter(is_top_given).map(|file| file.module[0].clone()).collect();
        let is_given = |file: &mut File| file.module.first().is_some_and(|first| names.contains(first));
        self.given = self.starter.files.extract_if(.., is_given).collect();
        self.reference.iter_mut().for_each(|tree| tree.files.retain_mut(|file| !is_given(file)));
    }
}
