//! The bundled course as a whole. `tests/course.rs` verifies each of its katas.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use toml::{Table, Value};

use crate::support::{Folder, assert_verdict, repository};

const LANGUAGES: [(&str, &str); 2] = [("rust", "rs"), ("haskell", "hs")];

fn table(file: &Path) -> Table {
    fs::read_to_string(file).unwrap().parse().unwrap()
}

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path())
}

fn folders(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    entries(folder).filter(|path| path.is_dir())
}

fn count_files(folder: &Path, extension: &str) -> usize {
    entries(folder).filter(|file| file.extension().is_some_and(|it| it == extension)).count()
}

/// The folders of the topics that grader.toml lists.
fn topics() -> Vec<PathBuf> {
    let course = table(&repository().join("grader.toml"));
    let names = course["topics"].as_array().unwrap().iter();
    names.map(|name| repository().join("katas").join(name.as_str().unwrap())).collect()
}

/// Whether the kata is set in the language of that extension.
fn is_set_in(kata: &Path, extension: &str) -> bool {
    kata.join("starter").with_extension(extension).is_file()
}

fn assert_solutions_pass_in_every_topic(language: &str, extension: &str) {
    let ran = Folder::empty().check(&["--course", repository().to_str().unwrap(), "--lang", language]);
    let report = ran.exits(0).json();
    let passes = report["results"].as_array().unwrap().iter().filter(|result| result["verdict"] == "pass");
    let passed: Vec<_> = passes.map(|result| result["kata"].as_str().unwrap()).collect();
    assert_eq!(passed.len(), count_files(&repository().join("solutions"), extension), "{passed:?}");
    for topic in topics() {
        if folders(&topic).any(|kata| is_set_in(&kata, extension)) {
            assert!(passed.iter().any(|kata| topic.join(kata).is_dir()), "nothing solved in {topic:?}");
        }
    }
}

#[test]
fn the_rust_sample_solutions_pass() {
    assert_solutions_pass_in_every_topic("rust", "rs");
}

#[test_with::executable(ghc)]
#[test]
fn the_haskell_sample_solutions_pass() {
    assert_solutions_pass_in_every_topic("haskell", "hs");
}

#[test]
fn every_topic_and_kata_has_its_place_in_the_teaching_order() {
    assert_eq!(BTreeSet::from_iter(topics()), folders(&repository().join("katas")).collect());
    for topic in topics() {
        assert!(topic.join("README.md").is_file(), "{topic:?} has no introduction");
        let mut places = BTreeSet::new();
        for kata in folders(&topic) {
            let place = table(&kata.join("kata.toml")).get("order").and_then(Value::as_integer);
            assert!(place.is_some() && places.insert(place), "{kata:?} has no place of its own");
        }
    }
}

#[test]
fn every_kata_has_a_task_and_in_each_language_hints_and_a_mistake() {
    let katas: Vec<_> = topics().iter().flat_map(|topic| folders(topic)).collect();
    let count_hints = |hints: Option<&Value>| hints.map_or(0, |hints| hints.as_array().unwrap().len());
    for kata in katas {
        let spec = table(&kata.join("kata.toml"));
        let task = fs::read_to_string(kata.join("README.md")).unwrap();
        assert_eq!(task.lines().next().unwrap(), format!("# {}", spec["title"].as_str().unwrap()));
        assert!(LANGUAGES.iter().any(|(_, extension)| is_set_in(&kata, extension)), "{kata:?}: no starter");
        for (language, extension) in LANGUAGES {
            let has_reference = kata.join("reference").with_extension(extension).is_file();
            assert_eq!(has_reference, is_set_in(&kata, extension), "{kata:?} is half set in {language}");
            if !has_reference {
                continue;
            }
            let parts =
                spec.get("part").map(|parts| parts.as_array().unwrap().iter().filter_map(Value::as_table));
            for task in parts.map_or(vec![&spec], Iterator::collect) {
                let own = task.get(language).and_then(|section| section.get("hints"));
                let hints = count_hints(task.get("hints")) + count_hints(own);
                assert!((2..=3).contains(&hints), "{kata:?} has {hints} hints in {language}");
            }
            assert!(count_files(&kata.join("mistakes"), extension) > 0, "{kata:?}: no {language} mistake");
        }
    }
}

#[test]
fn the_manual_counts_the_katas_of_each_topic_and_language() {
    let manual = fs::read_to_string(repository().join("docs/course.md")).unwrap();
    let mut total = 0;
    for topic in topics() {
        let name = topic.file_name().unwrap().to_str().unwrap();
        let [rust, haskell] =
            LANGUAGES.map(|(_, extension)| folders(&topic).filter(|kata| is_set_in(kata, extension)).count());
        let row = format!("| [{name}](../katas/{name}/README.md) | {rust} | {haskell} |");
        assert!(manual.contains(&row), "no row starts with {row}");
        total += folders(&topic).count();
    }
    assert!(manual.contains(&format!(" {total} katas")), "there are {total} katas");
}

/// The result of a kata's reference with pieces of its text replaced.
fn grade_altered(course: &Folder, kata: &str, extension: &str, edits: &[(&str, &str)]) -> serde_json::Value {
    let reference = course.read(&format!("katas/{kata}/reference.{extension}"));
    let source = edits.iter().fold(reference, |source, (old, new)| {
        assert!(source.contains(old), "no {old:?} in {source}");
        source.replace(old, new)
    });
    course.grade(&format!("{}.{extension}", kata.rsplit('/').next().unwrap()), &source)
}

#[test]
fn near_misses_and_shortcuts_do_not_pass() {
    let course = Folder::with_bundled(&["parse-points", "unzip-pairs"]);
    let narrow = ("field.parse()", "field.parse::<i32>().map(i64::from)");
    assert_verdict(&grade_altered(&course, "maybe/parse-points", "rs", &[narrow]), "wrong");
    let shortcut =
        "fn unzip_pairs<A, B>(pairs: Vec<(A, B)>) -> (Vec<A>, Vec<B>) { pairs.into_iter().collect() }";
    assert_verdict(&course.grade("unzip_pairs.rs", shortcut), "rule");
}

#[test_with::executable(ghc)]
#[test]
fn a_lawful_writer_that_keeps_no_notes_fails() {
    let course = Folder::with_bundled(&["writer-log"]);
    let edits = [("(earlier ++ later)", "[]"), ("[message]", "[]")];
    assert_verdict(&grade_altered(&course, "monads/writer-log", "hs", &edits), "wrong");
}
