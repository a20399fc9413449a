//! `grader init`.

use std::fs;
use std::process::Command;

use super::{STARTER_RS, WRONG_RS, init_from, two_katas};
use crate::support::{Folder, Ran, TOTAL, TOTAL_RS, run};

#[test]
fn the_bundled_course_is_laid_out_unstarted_and_cargo_accepts_it_inside_another_workspace() {
    let parent = Folder::empty();
    parent.write("Cargo.toml", "[workspace]\nmembers = []\n");
    parent.run(&["init", "my katas"]).exits(0).says("cd 'my katas'").says("grader watch");
    assert!(parent.read("my katas/hie.yaml").contains("cradle"));

    let report = parent.check(&["--course", "my katas", "--lang", "rust"]).exits(1).json();
    let results = report["results"].as_array().unwrap();
    assert!(results.len() > 50);
    assert!(results.iter().all(|result| result["verdict"] == "not_started" && result["file"].is_string()));

    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["check", "--offline"]).current_dir(parent.path("my katas"));
    run(cargo.env("CARGO_TARGET_DIR", parent.outside("target"))).exits(0).omits("warning");
    parent.run(&["init", "my katas"]).exits(0).says("Up to date");
}

#[test]
fn running_it_again_updates_katas_and_untouched_starters_but_no_work() {
    let source = two_katas();
    let folder = init_from(&source, &[]);
    folder.write("solutions/first.rs", WRONG_RS).write("katas/sums/first/README.md", "My notes.");
    let starter = format!("// Sum it.\n{STARTER_RS}");
    source.write("katas/sums/first/starter.rs", &starter).write("katas/sums/second/starter.rs", &starter);

    folder.run(&["init", "."]).exits(0).says("Updated").says(".grader/replaced/README.1.md");
    assert_eq!(folder.read("solutions/first.rs"), WRONG_RS);
    assert_eq!(folder.read("solutions/second.rs"), starter);
    assert_eq!(folder.read("katas/sums/first/starter.rs"), starter);
    assert_eq!(folder.read(".grader/replaced/README.1.md"), "My notes.");
}

#[test]
fn work_survives_a_lost_record_a_renamed_file_and_a_withdrawn_kata() {
    let source = two_katas();
    let folder = init_from(&source, &[]);
    fs::remove_file(folder.path("solutions/second.rs")).unwrap();
    folder.write("solutions/first.rs", WRONG_RS).write("solutions/old/Second.rs", WRONG_RS);
    fs::remove_dir_all(source.path("katas/sums/first")).unwrap();
    folder.run(&["init", "."]).exits(0);
    assert!(!folder.path("katas/sums/first").exists() && !folder.path("solutions/second.rs").exists());

    folder.write(".grader/installed.json", "{ damaged");
    folder.run(&["init", ".", "--from", source.root.to_str().unwrap()]).exits(0);
    assert_eq!(folder.read("solutions/first.rs"), WRONG_RS);
    assert_eq!(folder.read("solutions/old/Second.rs"), WRONG_RS);
}

#[test]
fn languages_are_chosen_and_can_be_added() {
    let source = two_katas();
    let folder = init_from(&source, &["--lang", "haskell"]);
    assert!(folder.path("solutions/First.hs").exists());
    assert!(!folder.path("solutions/first.rs").exists() && !folder.path("Cargo.toml").exists());
    folder.run(&["list"]).exits(0).says("Haskell").omits("Rust");

    folder.run(&["init", ".", "--lang", "rust"]).exits(0);
    assert_eq!(folder.read("solutions/first.rs"), STARTER_RS);
    folder.run(&["list"]).says("Haskell").says("Rust");

    drop(source);
    folder.run(&["init", "."]).exits(2).says("is gone").says("--from");
}

#[test]
fn another_course_or_a_file_is_not_written_over() {
    let course = two_katas();
    course.run(&["init", "."]).exits(2).says("holds another course");
    course.run(&["init", "grader.toml"]).exits(2).says("not a folder");
    course.run(&["init", "new", "--from", "nowhere"]).exits(2).says("no such folder");
    assert_eq!(course.read("grader.toml"), "format = 1\n");
    assert!(!course.path("new").exists());
}

#[test]
fn an_update_brings_new_topics_and_a_learner_of_one_language_sees_only_its_katas() {
    let source = two_katas();
    let [folder, of_both] = [&["--lang", "rust"][..], &[]].map(|flags| init_from(&source, flags));
    for (id, other_call) in [("a-functor", "rust = \"total(&xs)\"\n"), ("borrow", "haskell = \"total xs\"\n")]
    {
        source.write(&format!("katas/basics/{id}/kata.toml"), TOTAL.replace(other_call, ""));
    }
    source.write("katas/basics/borrow/starter.rs", STARTER_RS);
    source.write("grader.toml", "format = 1\ntopics = [\"basics\", \"sums\"]\n");

    folder.write("solutions/first.rs", TOTAL_RS).run(&["init", "."]).says("Added 1 new kata, in basics.");
    assert_eq!(folder.read("solutions/borrow.rs"), STARTER_RS);
    folder.run(&["list"]).says("basics 0/1 borrow todo sums 1/2").says("1/3 passed").omits("a-functor");
    folder.run(&["check"]).says("2 katas not started").says("1 of 3 points");
    folder.run(&["init", "."]).says("Up to date: 3 katas in Rust");

    of_both.write("solutions/first.rs", TOTAL_RS).run(&["init", "."]).says("Added 2 new katas");
    of_both.run(&["check"]).says("Next: grader show borrow");
}

#[test]
fn a_starter_that_does_not_compile_does_not_stop_cargo() {
    let source = two_katas();
    let spec = source.read("katas/sums/first/kata.toml");
    source.write("katas/sums/first/kata.toml", format!("starter_compiles = false\n{spec}"));
    source.write("katas/sums/first/starter.rs", "fn total(xs: &[i64]) -> i64 { xs }\n");
    let folder = init_from(&source, &["--lang", "rust"]);
    cargo(&folder, &["test"]).exits(0);
    cargo(&folder, &["check", "--all-targets"]).exits(101).says("--> solutions/first.rs:1");
}

pub fn cargo(folder: &Folder, args: &[&str]) -> Ran {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(args).arg("--offline").current_dir(&folder.root);
    run(cargo.env("CARGO_TARGET_DIR", folder.outside("target")))
}
