//! Reads a Stack or Cabal project as exercises: one for each module of the learner's that its tests import.

mod description;
mod examples;
mod graph;
mod suites;

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use self::description::{Description, Role};
use self::graph::{Module, ModuleNames, Modules, modules_in, path_of, reached};
use self::suites::Suite;
use super::{HaskellSuites, reach, shown};
use crate::course::test_suite::{SuiteFile, TESTS_FOLDER, TestSuite, WORKING_FOLDER};
use crate::course::{FileDiagnostic, GIVEN_FOLDER};
use crate::language::haskell::packages;
use crate::language::haskell::syntax::Syntax;
use crate::language::haskell::syntax::lexer::Kind;
use crate::language::project::{
    Exercise, ExercismConfig, ImportNote, ProjectReader, answer_beside, downwards, no_tests,
};
use crate::language_id::Language;

/// Programs, and no libraries that a build could import.
const TOOLS: [&str; 3] = ["hspec-discover", "tasty-discover", "doctest"];

struct Project<'a> {
    folder: &'a Path,
    description: Description,
    config: ExercismConfig,
    /// The modules that are not the tests' own.
    library: Modules,
    /// Those of them that the learner writes.
    learners: ModuleNames,
}

impl ProjectReader for HaskellSuites {
    fn recognises(&self, source: &Path) -> bool {
        description::file_in(source).is_some()
    }

    fn read(&self, folder: &Path) -> Result<Vec<Exercise>, FileDiagnostic> {
        let description = Description::read(&description::file_in(folder).ok_or_else(|| no_tests(folder))?)?;
        let mut notes: Vec<_> = description.unread.iter().cloned().map(ImportNote::Setting).collect();
        let (library, suites) = suites::read(folder, &description, &mut notes)?;
        let config = ExercismConfig::read(folder)?;
        let mut project = Project { folder, description, config, library, learners: ModuleNames::new() };
        project.learners = project.find_learners(&suites);
        let exercises = project.exercises(&suites, &mut notes)?;
        let refusal = notes.iter().find_map(|note| match note {
            ImportNote::TestsRefused(file, reason) => Some(FileDiagnostic::new(
                folder.join(file),
                reason,
                "run its tests with hspec, tasty or HUnit",
            )),
            _ => None,
        });
        let mut exercises = Some(exercises)
            .filter(|all| !all.is_empty())
            .ok_or_else(|| refusal.unwrap_or_else(|| no_tests(folder)))?;
        exercises[0].notes.extend(notes);
        match &mut exercises[..] {
            [only] => only.module.clear(),
            several => several.iter_mut().for_each(|exercise| exercise.shares_suite = true),
        }
        Ok(exercises)
    }

    fn concerns_solution(&self, suite: &TestSuite, path: &str) -> bool {
        let own = Syntax::of(suite.model.as_deref().unwrap_or_default()).declared();
        !reach::mentioned_by(suite, &own, |other| other == path).is_disjoint(&own)
    }
}

impl Project<'_> {
    /// Those that Exercism names; or else those with a stub; or else, in a finished project, those that are tested.
    fn find_learners(&self, suites: &[Suite]) -> ModuleNames {
        let names = |is_it: &dyn Fn(&String, &Module) -> bool| -> ModuleNames {
            self.library
                .iter()
                .filter(|(name, module)| is_it(name, module))
                .map(|(name, _)| name.clone())
                .collect()
        };
        let listed = self.config.files("solution");
        let tested: ModuleNames = suites.iter().flat_map(Suite::imports).cloned().collect();
        let is_stubbed =
            names(&|name, module| module.has_stub() && (tested.contains(name) || suites.is_empty()));
        let reaches_stub = reached(&self.library, &tested).iter().any(|name| self.library[name].has_stub());
        match names(&|_, module| listed.contains(&module.file)) {
            listed if !listed.is_empty() => listed,
            _ if !is_stubbed.is_empty() => names(&|_, module| module.has_stub()),
            _ => names(&|name, module| {
                tested.contains(name) || suites.is_empty() || (reaches_stub && module.has_stub())
            }),
        }
    }

    /// The learner's modules that these imports name, and that none of the others needs.
    fn roots<'n>(&self, imports: impl Iterator<Item = &'n String>) -> ModuleNames {
        let tested: ModuleNames = imports.filter(|name| self.learners.contains(*name)).cloned().collect();
        let inner = reached(&self.library, tested.iter().flat_map(|name| &self.library[name].imports));
        &tested - &inner
    }

    fn exercises(
        &self,
        suites: &[Suite],
        notes: &mut Vec<ImportNote>,
    ) -> Result<Vec<Exercise>, FileDiagnostic> {
        let mut by_root = BTreeMap::<String, Vec<Suite>>::new();
        for suite in suites {
            let roots = self.roots(suite.imports());
            if roots.is_empty() {
                let reason = "they import no module of the learner's".to_owned();
                notes.push(ImportNote::TestsRefused(self.within(&suite.root.file), reason));
            }
            for root in &roots {
                let others = roots.iter().filter(|other| *other != root).cloned().collect();
                by_root.entry(root.clone()).or_default().push(suite.without(&others));
            }
        }
        let used = reached(&self.library, suites.iter().flat_map(Suite::imports));
        for (name, module) in self.library.iter().filter(|(name, _)| !used.contains(*name)) {
            if self.learners.contains(name) && !examples::examples(&module.text).checks.is_empty() {
                by_root.insert(name.clone(), Vec::new());
            } else {
                notes.push(ImportNote::OtherTarget(self.within(&module.file)));
            }
        }
        notes.extend(self.other_files().into_iter().map(ImportNote::OtherTarget));
        by_root.into_iter().map(|(root, suites)| self.exercise(&root, Suite::merged(suites))).collect()
    }

    /// Programs, what a preprocessor would make modules of, and Exercism's further examples.
    fn other_files(&self) -> Vec<PathBuf> {
        let mut files = Vec::new();
        for program in self.description.with_role(Role::Program) {
            files.extend(
                program
                    .folders
                    .iter()
                    .flat_map(|folder| Some(folder.join(program.main.as_ref()?)))
                    .find(|it| it.is_file()),
            );
        }
        files.retain(|file| self.library.values().all(|module| module.file != *file));
        let folders = self.description.with_role(Role::Library).flat_map(|library| &library.folders);
        let all = folders
            .flat_map(|folder| WalkDir::new(folder).into_iter().flatten())
            .map(|entry| entry.into_path());
        files.extend(all.filter(|file| {
            file.extension().is_some_and(|it| ["x", "y", "hsc"].iter().any(|kind| it == *kind))
        }));
        let examples = self
            .folder
            .join(".meta/examples")
            .read_dir()
            .into_iter()
            .flatten()
            .flatten()
            .map(|entry| entry.path());
        files.extend(examples.filter(|folder| !self.examples().iter().any(|file| file.starts_with(folder))));
        files.sort();
        files.iter().map(|file| self.within(file)).collect()
    }

    /// Those that Exercism's config names, or else those in its usual place.
    fn examples(&self) -> Vec<PathBuf> {
        let named = [self.config.files("example"), self.config.files("exemplar")].concat();
        if !named.is_empty() {
            return named;
        }
        let usual = WalkDir::new(self.folder.join(".meta/examples/success-standard/src")).sort_by_file_name();
        usual.into_iter().flatten().map(DirEntry::into_path).filter(|file| file.is_file()).collect()
    }

    fn within(&self, file: &Path) -> PathBuf {
        file.strip_prefix(self.folder).unwrap_or(file).to_owned()
    }

    fn exercise(&self, root: &str, suite: Option<Suite>) -> Result<Exercise, FileDiagnostic> {
        let mut exercise =
            Exercise { module: root.split('.').map(str::to_owned).collect(), ..Exercise::default() };
        let starter = &self.library[root];
        let own = reached(&self.library, &starter.imports);
        let libraries: Vec<_> = self.description.with_role(Role::Library).collect();
        let sources =
            if libraries.is_empty() { Vec::from_iter(&self.description.components) } else { libraries };
        let extensions: BTreeSet<_> =
            sources.iter().flat_map(|component| component.extensions.clone()).collect();
        let mut packages: BTreeSet<_> =
            sources.iter().flat_map(|component| component.packages.clone()).collect();
        exercise.add("starter.hs", starter.text.as_str());
        for name in
            &reached(&self.library, starter.imports.iter().chain(suite.iter().flat_map(Suite::imports)))
        {
            let (module, is_learners) = (&self.library[name], self.learners.contains(name));
            match (is_learners, own.contains(name)) {
                _ if name == root => {}
                (false, _) => exercise.add(Path::new(GIVEN_FOLDER).join(path_of(name)), module.text.as_str()),
                (true, true) => exercise.add(Path::new("starter").join(path_of(name)), module.text.as_str()),
                (true, false) => {
                    let answer = self.answer(name).map(|file| Module::read(&file)).transpose()?;
                    exercise.add(
                        Path::new(TESTS_FOLDER).join(path_of(name)),
                        answer.as_ref().unwrap_or(module).text.as_str(),
                    );
                    exercise.notes.push(ImportNote::OtherModule(name.clone()));
                    exercise.shares_suite = true;
                }
            }
        }
        packages.extend(self.add_reference(root, &mut exercise)?);
        if let Some(suite) = &suite {
            packages.extend(suite.packages.iter().cloned());
            for SuiteFile { path, text } in suite.files(&extensions) {
                self.copy_named_files(&text, &mut exercise)?;
                exercise.add(path, text);
            }
        }
        let examples = examples::examples(&starter.text);
        exercise.checks = examples.checks;
        exercise.notes.extend((examples.left_out > 0).then_some(ImportNote::Examples(examples.left_out)));
        packages.retain(|name| {
            *name != self.description.name && !packages::is_shipped(name) && !TOOLS.contains(&name.as_str())
        });
        exercise.set("packages", Vec::from_iter(packages));
        if !extensions.is_empty() {
            exercise.set("extensions", Vec::from_iter(extensions));
        }
        Ok(exercise)
    }

    fn answer(&self, module: &str) -> Option<PathBuf> {
        let file = &self.library[module].file;
        let example = self.examples().into_iter().find(|example| example.file_name() == file.file_name());
        example.filter(|example| example.is_file()).or_else(|| answer_beside(file))
    }

    /// Returns the packages that the example needs.
    fn add_reference(&self, root: &str, exercise: &mut Exercise) -> Result<Vec<String>, FileDiagnostic> {
        let Some(file) = self.answer(root) else {
            exercise.notes.push(ImportNote::NoReference("reference.hs"));
            return Ok(Vec::new());
        };
        let reference = Module::read(&file)?;
        let source_folder = file.ancestors().nth(root.split('.').count()).unwrap_or(self.folder).to_owned();
        let mut modules = self.library.clone();
        modules.extend(modules_in([&source_folder].into_iter())?);
        for name in reached(&modules, &reference.imports) {
            let is_given = self.library.contains_key(&name) && !self.learners.contains(&name);
            let (folder, module) =
                if is_given { (GIVEN_FOLDER, &self.library[&name]) } else { ("reference", &modules[&name]) };
            exercise.add(Path::new(folder).join(path_of(&name)), module.text.as_str());
        }
        exercise.add("reference.hs", reference.text);
        let own = source_folder
            .parent()
            .and_then(description::file_in)
            .map(|file| Description::read(&file))
            .transpose()?;
        let libraries = own.iter().flat_map(|description| description.with_role(Role::Library));
        Ok(libraries.flat_map(|library| library.packages.clone()).collect())
    }

    /// A test is run in the project's folder, so that is where its strings lead.
    fn copy_named_files(&self, code: &str, exercise: &mut Exercise) -> Result<(), FileDiagnostic> {
        let strings = Syntax::of(code).tokens.into_iter().filter(|token| token.kind == Kind::String);
        for within in strings.filter_map(|token| downwards(Path::new(&shown::unquoted(token.text)?))) {
            let origin = self.folder.join(&within);
            if origin.exists() && !within.starts_with(".meta") {
                let is_data = |file: &Path| Language::of_file(file).is_none();
                exercise.copy(
                    &origin,
                    &Path::new(TESTS_FOLDER).join(WORKING_FOLDER).join(within),
                    is_data,
                )?;
            }
        }
        Ok(())
    }
}
