//! Reads a Cargo package, or a single file with its tests inside, as exercises.

mod data;
mod doc_tests;
mod manifest;
mod split;
mod tree;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use toml::{Table, toml};

use self::data::{Code, copy_named_files};
use self::doc_tests::DocTests;
use self::manifest::{MANIFEST, NEEDLESS_CRATE, Package};
use self::tree::{File, Tree, UnitTests};
use super::super::syntax::Syntax;
use super::RustSuites;
use super::find::{Outline, Test};
use super::targets::{INNER_FOLDER, Mount};
use crate::course::test_suite::{TESTS_FOLDER, TestSuite, WORKING_FOLDER};
use crate::course::{BuildSettings, FileDiagnostic, GIVEN_FOLDER};
use crate::language::Kind;
use crate::language::project::{
    Exercise, ExercismConfig, IgnoredTest, ImportNote, ProjectReader, answer_beside,
};
use crate::source::Edits;

const EXAMPLES: [&str; 2] = [".meta/example.rs", ".meta/exemplar.rs"];
const SUITE_FILE: &str = "tests.rs";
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
    Crate { starter, reference, targets: Vec::new(), given: Vec::new(), is_library: false }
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

    fn lay_out(
        mut self,
        package: &Path,
        crate_name: Option<&str>,
        mut exercise: Exercise,
    ) -> Result<Exercise, FileDiagnostic> {
        match &self.reference {
            None => exercise.notes.push(ImportNote::NoReference("reference.rs")),
            Some(tree)
                if !tree.tests.is_empty()
                    && !self.starter.tests.is_empty()
                    && tree.test_tokens() != self.starter.test_tokens() =>
            {
                exercise.notes.push(ImportNote::ExampleChangesTests);
                self.starter.tests = tree.tests.clone();
            }
            Some(_) => {}
        }
        for (stem, tree) in [("starter", Some(&self.starter)), ("reference", self.reference.as_ref())] {
            for file in tree.iter().flat_map(|tree| &tree.files) {
                let path =
                    if file.name.is_empty() { format!("{stem}.rs") } else { format!("{stem}/{}", file.name) };
                exercise.add(path, file.text.as_str());
            }
        }
        for file in &self.given {
            exercise.add(Path::new(GIVEN_FOLDER).join(&file.name), file.text.as_str());
        }
        let suite = self.suite_files(crate_name, &mut exercise.notes);
        if suite.is_empty() {
            self.ask_only_to_build(&mut exercise);
            return Ok(exercise);
        }
        for file in self.starter.files.iter().chain(&self.given) {
            let compiled_in = Path::new(WORKING_FOLDER).join(Path::new(&file.name).with_file_name(""));
            copy_named_files(
                package,
                &Code { text: &file.text, origin: &file.origin, compiled_in: &compiled_in },
                &mut exercise,
            )?;
        }
        exercise.add(SUITE_FILE, format!("// The tests are in {TESTS_FOLDER}/.\n"));
        for file in suite {
            let compiled_in = Path::new(&file.name).with_file_name("");
            copy_named_files(
                package,
                &Code { text: &file.text, origin: &file.origin, compiled_in: &compiled_in },
                &mut exercise,
            )?;
            let path = if file.name.is_empty() {
                SUITE_FILE.into()
            } else {
                Path::new(TESTS_FOLDER).join(&file.name)
            };
            exercise.add(path, without_needless_imports(&file.text));
        }
        Ok(exercise)
    }

    /// Each is named by its path in `tests/`, and the suite's own file by none.
    fn suite_files(&self, crate_name: Option<&str>, notes: &mut Vec<ImportNote>) -> Vec<File> {
        let mut by_parent = BTreeMap::<_, Vec<&UnitTests>>::new();
        for tests in &self.starter.tests {
            by_parent.entry(&tests.parent).or_default().push(tests);
        }
        let mut files = Vec::new();
        for (parent, all) in by_parent {
            let name = if parent.is_empty() {
                String::new()
            } else {
                format!("{INNER_FOLDER}/{}.rs", parent.join("/"))
            };
            files.push(File {
                origin: all[0].origin.clone(),
                name,
                module: Vec::new(),
                text: tree::joined(&all),
            });
        }
        let mut docs = DocTests::default();
        if self.is_library {
            self.starter.files.iter().for_each(|file| docs.add_file(&file.text));
        }
        notes.extend((docs.left_out > 0).then_some(ImportNote::Examples(docs.left_out)));
        let mut targets = self.targets.clone();
        if let Some(name) = crate_name.filter(|_| !docs.code.is_empty()) {
            let root = File {
                text: format!("{DOC_TESTS_HEADER}extern crate {name};\n{}", docs.code),
                ..self.starter.files[0].clone()
            };
            targets.push(TestTarget {
                name: "doc_examples".to_owned(),
                tree: Tree { files: vec![root], tests: Vec::new() },
            });
        }
        let has_root = files.iter().any(|file| file.name.is_empty()) || self.targets.len() > 1;
        for (place, TestTarget { name, tree }) in targets.into_iter().enumerate() {
            let is_root = place == 0 && !has_root;
            let is_folder = tree.files[0].origin.ends_with("main.rs") && !is_root;
            for mut file in tree.files {
                file.name = match (file.name.as_str(), is_folder) {
                    ("", _) if is_root => String::new(),
                    ("", false) => format!("{name}.rs"),
                    ("", true) => format!("{name}/main.rs"),
                    (module, true) => format!("{name}/{module}"),
                    (module, false) => module.to_owned(),
                };
                files.push(file);
            }
        }
        files
    }

    /// A program must build and run. A library must build, and keep what it has.
    fn ask_only_to_build(&self, exercise: &mut Exercise) {
        let names = |tree: &Tree| Syntax::of(&tree.files[0].text).declared();
        let mut kept = names(&self.starter);
        if kept.contains("main") {
            let check: Table = toml! { name = "runs" rust = "main()" cases = [{ exit_code = 0 }] };
            exercise.checks.push(check);
            return;
        }
        let syntax = Syntax::of(&self.starter.files[0].text);
        let unreachable: Vec<_> = syntax
            .declarations()
            .into_iter()
            .filter(|found| found.kind == Kind::Macro || syntax.is_for_tests(found))
            .flat_map(|it| it.names)
            .collect();
        kept.retain(|name| {
            name != "_"
                && !unreachable.contains(name)
                && self.reference.as_ref().is_none_or(|it| names(it).contains(name))
        });
        let kept = Vec::from_iter(kept).join(", ");
        exercise.add(
            SUITE_FILE,
            format!(
                "#[test]\nfn compiles() {{\n    #[allow(unused_imports)]\n    use super::{{{kept}}};\n}}\n"
            ),
        );
        exercise.only_compiles = true;
    }
}

fn without_needless_imports(text: &str) -> String {
    let (syntax, mut edits) = (Syntax::of(text), Edits::default());
    for (at, token) in syntax.tokens.iter().enumerate().filter(|(_, token)| token.text == NEEDLESS_CRATE) {
        let before = |back: usize| syntax.tokens.get(at.wrapping_sub(back)).map_or("", |token| token.text);
        let is_import = before(1) == "use" || (before(2), before(1)) == ("extern", "crate");
        let item = syntax
            .declarations()
            .into_iter()
            .rfind(|found| found.bytes.contains(&token.offset) && text[found.bytes.clone()].ends_with(';'));
        let statement = syntax.tokens[at..]
            .iter()
            .find(|next| next.text == ";")
            .map(|last| syntax.tokens[at.saturating_sub(1)].offset..last.bytes().end);
        match (is_import, syntax.tokens.get(at + 1)) {
            (true, _) => item
                .map(|found| found.bytes)
                .or(statement)
                .into_iter()
                .for_each(|bytes| edits.replace(bytes, "")),
            (false, Some(next)) if next.text == "::" => edits.replace(token.offset..next.bytes().end, ""),
            _ => {}
        }
    }
    edits.apply(text)
}
