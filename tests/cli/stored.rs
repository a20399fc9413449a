//! A course as format 1 stored it. Every later release must read it, so its files are never changed.

use crate::support::{Folder, assert_verdict, copy_folder, repository};

fn stored(name: &str) -> Folder {
    let folder = Folder::empty();
    copy_folder(&repository().join("tests/stored/format-1").join(name), &folder.root);
    folder
}

fn assert_graded(language: &str) {
    let answers = stored("answers");
    for course in ["instructor", "exported"].map(stored) {
        let check = |name: &str| {
            course.check(&["--lang", language, "--solutions", answers.path(name).to_str().unwrap()])
        };
        let report = check("right").exits(0).json();
        assert_eq!([&report["score"], &report["max_score"]], [3.5, 3.5]);
        let mistaken = check("mistaken");
        let result = mistaken.exits(1).result("smallest", language);
        assert_verdict(&result, "wrong");
        assert_eq!(
            result["feedback"],
            "These are the first numbers, not the smallest. Sort before you take."
        );
        assert_eq!(result["generated"][0]["total"], 24);
        assert_verdict(&mistaken.result("echo", language), "rule");
    }
    stored("instructor").run(&["verify", "--strict", "--lang", language]).exits(0);
}

#[test]
fn format_1_is_graded_in_rust() {
    assert_graded("rust");
}

#[test_with::executable(ghc)]
#[test]
fn format_1_is_graded_in_haskell() {
    assert_graded("haskell");
}

#[test]
fn a_seed_gives_the_cases_that_it_gave_when_the_course_was_stored() {
    let course = stored("instructor");
    course.run(&["export", "copy"]).exits(0);
    let cases = |spec: String| spec.parse::<toml::Table>().unwrap()["check"][0]["cases"].clone();
    let spec = "katas/lists/smallest/kata.toml";
    assert_eq!(cases(course.read(&format!("copy/{spec}"))), cases(stored("exported").read(spec)));
}

#[test_with::executable(ghc)]
#[test]
fn stored_programs_conditions_and_suites_are_sound_and_work_when_exported() {
    let course = Folder::empty();
    copy_folder(&repository().join("tests/stored/programs-1"), &course.root);
    course.run(&["verify"]).exits(0).says("3 sound");
    course.run(&["export", "copy"]).exits(0);
    for file in ["tally/reference.rs", "keep/reference.rs", "sums/reference.rs", "sums/reference.hs"] {
        let (kata, _) = file.split_once('/').unwrap();
        course.run(&["check", "--course", "copy", kata, "--solution", &format!("katas/{file}")]).exits(0);
    }
}

#[test]
fn a_stored_kata_keeps_its_place_in_a_larger_crate() {
    let course = Folder::empty();
    copy_folder(&repository().join("tests/stored/module-1"), &course.root);
    course.run(&["verify"]).exits(0).says("1 sound");
    let answer = "const TWO: i64 = 2;\npub fn half(n: i64) -> i64 { n / crate::week::halves::TWO }\n";
    assert_verdict(&course.grade("halves.rs", answer), "pass");
}
