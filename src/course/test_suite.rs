//! A kata's own test suite, and the checks that take their cases from it.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use serde::{Deserialize, Serialize};
use walkdir::WalkDir;

use super::{
    Case, Check, CheckKind, FileDiagnostic, Kata, Param, is_litter, read_optional, read_text, unreadable,
};
use crate::language_id::Language;
use crate::value::{Type, Value};

/// Holds a suite's helper modules and data. The suite itself is the file of this name.
pub const TESTS_FOLDER: &str = "tests";

/// What lies in this folder of `tests/` is found directly in a test's working folder.
pub const WORKING_FOLDER: &str = "cwd";

pub type TestSuites = BTreeMap<Language, Arc<TestSuite>>;

#[derive(Debug)]
pub struct TestSuite {
    pub kata_id: String,
    /// The kata's folder.
    pub folder: PathBuf,
    /// The suite's own file, and then the sources under `tests/`.
    pub files: Vec<SuiteFile>,
    /// The other files under `tests/`, by their paths there.
    pub data: BTreeMap<String, Vec<u8>>,
    /// The starter, or else the reference.
    pub model: Option<String>,
    /// Tests whose path holds one of these are left out.
    pub skip: Vec<String>,
    /// Every test, once the framework has been asked.
    pub listed: OnceLock<Vec<ListedTest>>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct SuiteFile {
    /// Within the kata, with forward slashes: `tests.rs`, `tests/common/mod.rs`.
    pub path: String,
    pub text: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ListedTest {
    /// As its framework writes it: `sums::total_of_none`, `Sums/total/of none`.
    pub path: String,
    /// The names of its groups, and then its own.
    pub labels: Vec<String>,
    /// If it must panic, a part of the message.
    pub panics: Option<String>,
}

/// The tests that one check takes.
#[derive(Clone, Debug)]
pub struct Selection {
    pub suites: TestSuites,
    /// A test is taken if its path holds one of these. With none, all are.
    pub texts: Vec<String>,
    /// The function that a build defines to run one of them.
    pub entry: String,
}

impl TestSuite {
    /// One for each language in which the kata has a suite.
    pub fn read_all(id: &str, folder: &Path, skip: &[String]) -> Result<TestSuites, FileDiagnostic> {
        let mut suites = TestSuites::new();
        for language in Language::ALL {
            let read = |stem: &str| read_optional(&folder.join(stem).with_extension(language.extension()));
            let Some(text) = read(TESTS_FOLDER)? else { continue };
            let mut suite = TestSuite {
                kata_id: id.to_owned(),
                folder: folder.to_owned(),
                files: vec![SuiteFile { path: format!("{TESTS_FOLDER}.{}", language.extension()), text }],
                data: BTreeMap::new(),
                model: read("starter")?.or(read("reference")?),
                skip: skip.to_vec(),
                listed: OnceLock::new(),
            };
            suite.read_folder(language)?;
            suites.insert(language, Arc::new(suite));
        }
        Ok(suites)
    }

    fn read_folder(&mut self, language: Language) -> Result<(), FileDiagnostic> {
        let folder = self.folder.join(TESTS_FOLDER);
        if !folder.is_dir() {
            return Ok(());
        }
        let walk = WalkDir::new(&folder).follow_links(true).sort_by_file_name().into_iter();
        for entry in walk.filter_entry(|entry| !is_litter(entry.file_name())) {
            let file = entry.map_err(|error| unreadable(&folder, &error.into()))?.into_path();
            let within = file.strip_prefix(&folder).unwrap_or(&file);
            let path = within.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
            match Language::of_file(&file).filter(|_| !within.starts_with(WORKING_FOLDER)) {
                _ if !file.is_file() => {}
                Some(own) if own == language => {
                    self.files
                        .push(SuiteFile { path: format!("{TESTS_FOLDER}/{path}"), text: read_text(&file)? });
                }
                Some(_) => {}
                None => {
                    self.data.insert(path, std::fs::read(&file).map_err(|error| unreadable(&file, &error))?);
                }
            }
        }
        Ok(())
    }

    pub fn root(&self) -> &SuiteFile {
        &self.files[0]
    }

    pub fn texts(&self) -> impl Iterator<Item = &str> {
        self.files.iter().map(|file| file.text.as_str())
    }

    /// Every file on disk that it is made of.
    pub fn paths(&self) -> impl Iterator<Item = PathBuf> {
        let data = self.data.keys().map(|path| self.folder.join(TESTS_FOLDER).join(path));
        self.files.iter().map(|file| self.folder.join(&file.path)).chain(data)
    }

    /// The data, by the paths under which a running test finds it.
    pub fn working_files(&self) -> impl Iterator<Item = (String, &[u8])> {
        self.data.iter().map(|(path, content)| {
            let direct = path.strip_prefix(WORKING_FOLDER).and_then(|rest| rest.strip_prefix('/'));
            (direct.map_or_else(|| format!("{TESTS_FOLDER}/{path}"), str::to_owned), &content[..])
        })
    }

    /// Those of the working files that are text, which is all that a case can hold.
    pub fn working_texts(&self) -> BTreeMap<String, String> {
        self.working_files()
            .filter_map(|(path, content)| Some((path, str::from_utf8(content).ok()?.to_owned())))
            .collect()
    }

    /// Changes whenever one of its files does.
    pub fn digest(&self) -> String {
        let sources = self.files.iter().map(|file| (&file.path, file.text.as_bytes()));
        let mut hasher = blake3::Hasher::new();
        for (path, content) in sources.chain(self.data.iter().map(|(path, content)| (path, &content[..]))) {
            hasher.update(format!("{path:?} {}\n", content.len()).as_bytes()).update(content);
        }
        hasher.finalize().to_string()
    }

    pub fn skips(&self, path: &str) -> bool {
        self.skip.iter().any(|text| path.contains(text))
    }

    pub fn problem(&self, message: impl Into<String>, help: impl Into<String>) -> FileDiagnostic {
        FileDiagnostic::new(self.folder.join(&self.root().path), message, help)
    }
}

impl Selection {
    /// `number` tells it from the kata's other selections.
    pub fn new(suites: &TestSuites, texts: &[String], number: usize) -> Selection {
        Selection { suites: suites.clone(), texts: texts.to_vec(), entry: format!("__grader_tests_{number}") }
    }

    pub fn takes(&self, path: &str) -> bool {
        let is_named = self.texts.is_empty() || self.texts.iter().any(|text| path.contains(text));
        is_named && !self.suites.values().any(|suite| suite.skips(path))
    }

    /// It reads the same in every language.
    pub fn call(&self) -> String {
        format!("{}(__test)", self.entry)
    }

    /// The call gets a test's path and some numbers. It returns nothing, or else how the test failed: a line,
    /// a message, and an assertion's two sides. The cases are made once the tests have been listed.
    pub fn into_check(self, owner: &str) -> Check {
        let optional = |fields| Type::Option(Box::new(Type::Tuple(fields)));
        let request = Type::Tuple(vec![Type::String, Type::List(Box::new(Type::Int))]);
        Check {
            name: format!("the tests of {owner}"),
            params: vec![Param { name: "__test".to_owned(), kind: request }],
            returns: Some(optional(vec![
                Type::Int,
                Type::String,
                optional(vec![Type::String, Type::String]),
            ])),
            calls: self.suites.keys().map(|language| (*language, self.call())).collect(),
            kind: CheckKind::Tests(self),
            ..Check::default()
        }
    }
}

/// What the call of a [`Selection`] is told about the test to run.
#[derive(Clone, Debug)]
pub struct TestRequest {
    pub path: String,
    /// How many earlier tests have the same path.
    pub namesakes: i64,
    /// Its place among all of the suite's tests, and their number.
    pub place: i64,
    pub total: i64,
    pub seed: i64,
    pub may_shrink: bool,
}

impl TestRequest {
    pub fn of(case: &Case) -> Option<TestRequest> {
        let [Value::Tuple(fields), ..] = &case.input[..] else { return None };
        let [Value::String(path), Value::List(numbers)] = &fields[..] else { return None };
        use Value::Int;
        let [Int(namesakes), Int(place), Int(total), Int(seed), Int(shrinks)] = numbers[..] else {
            return None;
        };
        Some(TestRequest { path: path.clone(), namesakes, place, total, seed, may_shrink: shrinks != 0 })
    }

    pub fn input(&self) -> Vec<Value> {
        let numbers = [self.namesakes, self.place, self.total, self.seed, i64::from(self.may_shrink)];
        vec![Value::Tuple(vec![
            Value::String(self.path.clone()),
            Value::List(numbers.map(Value::Int).into()),
        ])]
    }
}

impl Check {
    pub fn selection(&self) -> Option<&Selection> {
        match &self.kind {
            CheckKind::Call => None,
            CheckKind::Tests(selection) => Some(selection),
        }
    }

    /// What reports call the check of this case. A test goes by its own path.
    pub fn label<'a>(&'a self, case: &'a Case) -> &'a str {
        self.selection().and(case.name.as_deref()).unwrap_or(&self.name)
    }
}

impl Kata {
    pub fn test_suite(&self, language: Language) -> Option<&TestSuite> {
        self.checks.iter().find_map(|check| Some(&**check.selection()?.suites.get(&language)?))
    }

    /// The inverse of [`Check::label`].
    pub fn check_of(&self, label: &str) -> Option<&Check> {
        let named = self.checks.iter().find(|check| check.name == label);
        named.or_else(|| self.checks.iter().find(|check| check.selection().is_some_and(|it| it.takes(label))))
    }
}
