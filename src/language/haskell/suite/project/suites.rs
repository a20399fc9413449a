//! A project's test suites, and the share of one that a single exercise takes.

use std::collections::BTreeSet;
use std::path::Path;

use super::description::{Component, Description, Role};
use super::graph::{Module, ModuleNames, Modules, modules_in, path_of, reached};
use crate::course::FileDiagnostic;
use crate::course::test_suite::{SuiteFile, TESTS_FOLDER};
use crate::language::haskell::suite::entry;
use crate::language::haskell::suite::modules::discovered;
use crate::language::haskell::syntax::Syntax;
use crate::language::project::ImportNote;
use crate::source::Edits;

/// For each type of test: the module that runs a list of them, and how.
const RUNNERS: [(&str, &str, &str); 3] = [
    ("Spec", "Test.Hspec", "hspec $ sequence_"),
    ("TestTree", "Test.Tasty", "defaultMain $ testGroup \"Tests\""),
    ("Test", "Test.HUnit", "runTestTTAndExit $ TestList"),
];

/// A module that was not written for these may not compile with them.
const DISRUPTIVE: [&str; 2] = ["OverloadedStrings", "OverloadedLists"];

#[derive(Clone)]
pub struct Suite {
    pub root: Module,
    helpers: Modules,
    pub packages: Vec<String>,
    extensions: Vec<String>,
}

/// The modules that are not the tests' own, and the suites that can be run.
pub fn read(
    folder: &Path,
    description: &Description,
    notes: &mut Vec<ImportNote>,
) -> Result<(Modules, Vec<Suite>), FileDiagnostic> {
    let has_library = description.with_role(Role::Library).next().is_some();
    let is_source = |component: &&Component| component.role == Role::Library || !has_library;
    let mut library = modules_in(description.components.iter().filter(is_source).flat_map(|it| &it.folders))?;
    let of_tests: Vec<_> = description.with_role(Role::Tests).flat_map(|it| &it.folders).collect();
    library.retain(|_, module| {
        !(module.imports_framework() && of_tests.iter().any(|it| module.file.starts_with(it)))
    });
    let mut suites = Vec::new();
    for component in description.with_role(Role::Tests) {
        let main = component.main.as_deref().unwrap_or("Main.hs");
        let Some(file) = component.folders.iter().map(|it| it.join(main)).find(|file| file.is_file()) else {
            notes.push(ImportNote::TestsRefused(main.into(), "there is no such file".to_owned()));
            continue;
        };
        library.retain(|_, module| module.file != file);
        let (root, mut helpers) = (Module::read(&file)?, modules_in(component.folders.iter())?);
        helpers.retain(|name, module| !library.contains_key(name) && module.file != file);
        let mut suite = Suite {
            root,
            helpers,
            packages: component.packages.clone(),
            extensions: component.extensions.clone(),
        };
        suite.keep_reached();
        match entry::find(&discovered(suite.files(&BTreeSet::new()))) {
            Ok(_) => suites.push(suite),
            // The examples that it runs are taken from the modules themselves.
            Err(_) if suite.packages.iter().any(|name| name == "doctest") => {}
            Err((reason, _)) => notes.push(ImportNote::TestsRefused(
                file.strip_prefix(folder).unwrap_or(&file).to_owned(),
                reason,
            )),
        }
    }
    Ok((library, suites))
}

impl Suite {
    pub fn imports(&self) -> impl Iterator<Item = &String> {
        self.helpers.values().chain([&self.root]).flat_map(|module| &module.imports)
    }

    fn is_discovered(&self) -> bool {
        Syntax::of(&self.root.text).flags.iter().any(|(flag, _)| flag.contains("hspec-discover"))
    }

    fn keep_reached(&mut self) {
        let specs = self.helpers.keys().filter(|name| name.ends_with("Spec") && self.is_discovered());
        let needed = reached(&self.helpers, self.root.imports.iter().chain(specs));
        self.helpers.retain(|name, _| needed.contains(name));
    }

    /// Without its modules that test these others. It stays whole if they cannot be told apart.
    pub fn without(&self, others: &ModuleNames) -> Suite {
        let needs_others = |module: &Module| {
            let through = reached(&self.helpers, &module.imports);
            let mut imports =
                through.iter().flat_map(|name| &self.helpers[name].imports).chain(&module.imports);
            imports.any(|name| others.contains(name))
        };
        if others.is_empty() || self.root.imports.iter().any(|name| others.contains(name)) {
            return self.clone();
        }
        let mut share = self.clone();
        share.helpers.retain(|_, module| !needs_others(module));
        if !self.is_discovered() {
            let Some(root) = self.root_for(&share.helpers) else { return self.clone() };
            share.root = root;
        }
        share.keep_reached();
        if share.helpers.is_empty() { self.clone() } else { share }
    }

    /// A `main` that runs the tests which the suite's own takes from these helpers.
    fn root_for(&self, helpers: &Modules) -> Option<Module> {
        let mentioned = Syntax::of(&self.root.text).mentioned();
        RUNNERS.iter().find_map(|(kind, framework, runner)| {
            let (mut imports, mut tests) = (Vec::new(), Vec::new());
            for (module, helper) in helpers.iter().filter(|(name, _)| self.root.imports.contains(name)) {
                let is_of_kind =
                    |signature: &str| signature.split_once("::").is_some_and(|(_, it)| it.trim() == *kind);
                let signatures = Syntax::of(&helper.text).signatures();
                let own = signatures
                    .iter()
                    .filter(|(name, signature)| mentioned.contains(name) && is_of_kind(signature));
                tests.extend(own.map(|(name, _)| format!("{module}.{name}")));
                imports.push(module.clone());
            }
            let lines: String = imports.iter().map(|module| format!("import qualified {module}\n")).collect();
            let text = format!(
                "import {framework}\n{lines}\nmain :: IO ()\nmain = {runner} [{}]\n",
                tests.join(", ")
            );
            (!tests.is_empty()).then(|| Module { file: self.root.file.clone(), text, imports })
        })
    }

    /// One suite that runs them all in turn.
    pub fn merged(mut suites: Vec<Suite>) -> Option<Suite> {
        if suites.len() < 2 {
            return suites.pop();
        }
        let (mut all, mut names) = (suites[0].clone(), Vec::new());
        for (place, suite) in suites.into_iter().enumerate() {
            let name = format!("Suite{}", place + 1);
            let (mut root, mut edits) = (suite.root.clone(), Edits::default());
            if suite.is_discovered() {
                root.text = discovered(suite.files(&BTreeSet::new())).swap_remove(0).text;
            }
            edits.replace(Syntax::of(&root.text).header().whole, format!("module {name} (main) where\n"));
            root.text = edits.apply(&root.text);
            all.helpers.extend(suite.helpers.into_iter().chain([(name.clone(), root)]));
            all.packages.extend(suite.packages);
            all.extensions.extend(suite.extensions);
            names.push(name);
        }
        let imports: String = names.iter().map(|name| format!("import qualified {name}\n")).collect();
        let mains: Vec<_> = names.iter().map(|name| format!("{name}.main")).collect();
        all.root.text = format!(
            "import Control.Exception (handle)\nimport System.Exit (ExitCode)\n{imports}\n\
             main :: IO ()\nmain = mapM_ (handle goOn) [{}]\n  where\n    goOn :: ExitCode -> IO ()\n    goOn _ = pure ()\n",
            mains.join(", ")
        );
        all.root.imports = names;
        Some(all)
    }

    /// By their paths in the kata. `shared` holds the extensions that the kata gives every module.
    pub fn files(&self, shared: &BTreeSet<String>) -> Vec<SuiteFile> {
        let mut own: BTreeSet<_> =
            self.extensions.iter().filter(|name| !shared.contains(*name)).cloned().collect();
        let unwanted = shared
            .iter()
            .filter(|name| DISRUPTIVE.contains(&name.as_str()) && !self.extensions.contains(name));
        own.extend(unwanted.map(|name| format!("No{name}")));
        let pragmas: String = own.iter().map(|name| format!("{{-# LANGUAGE {name} #-}}\n")).collect();
        let helpers =
            self.helpers.iter().map(|(name, module)| (format!("{TESTS_FOLDER}/{}", path_of(name)), module));
        let all = [("tests.hs".to_owned(), &self.root)].into_iter().chain(helpers);
        all.map(|(path, module)| SuiteFile { path, text: format!("{pragmas}{}", module.text) }).collect()
    }
}
