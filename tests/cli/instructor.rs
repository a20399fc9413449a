//! `grader new`, `grader schema`, and the manual's path from nothing to an exported kata.

use std::fs;

use crate::support::{Folder, repository, run};

#[test_with::executable(ghc)]
#[test]
fn a_new_kata_starts_a_course_and_verifies_as_it_stands() {
    let course = Folder::empty();
    course.run(&["new", "sum-up"]).exits(0).says("Started a course").says("grader verify sum-up");
    course.run(&["verify", "--strict"]).exits(0).says("PASS sum-up (Rust, Haskell)");
}

#[test]
fn a_new_kata_joins_the_course_around_it_in_its_languages() {
    let course = Folder::course();
    course.write("grader.toml", "format = 1\nlanguages = ['rust']\n");
    run(course.command(&["new", "folds/sum-up"]).current_dir(course.path("katas"))).exits(0).omits("Started");
    assert!(!course.path("katas/folds/sum-up/starter.hs").exists());
    course.run(&["verify", "--strict"]).exits(0).says("PASS sum-up (Rust)");
    course.run(&["new", "other", "--lang", "haskell"]).exits(2).says("not in Haskell");
}

#[test]
fn a_new_kata_takes_nobodys_place() {
    let course = Folder::empty();
    course.run(&["new", "folds/sum-up"]).exits(0);
    course.run(&["new", "SumUp"]).exits(2).says("already has a kata `sum-up`");
    course.run(&["new", "folds"]).exits(2).says("this is a topic");
    course.run(&["new", "folds/sum-up/inner"]).exits(2).says("this is a kata");
    for id in ["../up", "/root", "two words", ".hidden", ""] {
        course.run(&["new", id]).exits(2).says("cannot be a kata's id");
    }
    course.write("katas/draft/README.md", "mine").run(&["new", "draft"]).exits(2).says("nothing was written");
    assert_eq!(fs::read_dir(course.path("katas/draft")).unwrap().count(), 1);
    assert_eq!(course.read("katas/draft/README.md"), "mine");
}

fn manual(page: &str) -> String {
    fs::read_to_string(repository().join("docs").join(page)).unwrap().replace("\r\n", "\n")
}

#[test]
fn the_checked_in_schemas_are_current() {
    for name in ["kata", "grader"] {
        let file = format!("{name}.schema.json");
        let printed = Folder::empty().run(&["schema", name]).stdout;
        assert!(printed == manual(&file), "run `grader schema {name} > docs/{file}`");
    }
}

#[test]
fn the_manual_names_every_key() {
    let page = ["kata-format.md", "values.md", "inputs.md", "programs.md", "suites.md", "libraries.md"]
        .map(manual)
        .concat();
    let quoted = page.split('`').skip(1).step_by(2);
    let words: Vec<_> =
        quoted.flat_map(|code| code.split(|c: char| !c.is_alphanumeric() && c != '_')).collect();
    for name in ["kata", "grader"] {
        let schema = Folder::empty().run(&["schema", name]).json();
        let tables = schema["definitions"].as_object().unwrap().values().chain([&schema]);
        let keys: Vec<_> = tables.filter_map(|table| table["properties"].as_object()).flatten().collect();
        assert!(keys.len() > 10);
        for (key, _) in keys {
            assert!(words.contains(&key.as_str()), "`{key}` is missing from the reference pages");
        }
    }
}

/// A `console` block is run and its output compared. Any other is saved, if its lead-in ends in a path.
#[test_with::executable(ghc)]
#[test]
fn the_manuals_steps_lead_to_an_exported_kata() {
    let page = manual("writing-katas.md");
    let course = Folder::empty();
    let pieces: Vec<_> = page.split("```").collect();
    for pair in pieces.chunks_exact(2) {
        let (kind, body) = pair[1].split_once('\n').unwrap();
        if let Some(lead) = pair[0].trim_end().strip_suffix("`:").filter(|_| kind != "console") {
            let (words, name) = lead.rsplit_once('`').unwrap();
            let kept =
                if words.trim_end().ends_with("Append to") { course.read(name) } else { String::new() };
            course.write(name, kept + body);
        }
        for step in format!("\n{body}").split("\n$ ").skip(1).filter(|_| kind == "console") {
            let (command, shown) = step.split_once('\n').unwrap_or((step, ""));
            match command.split(' ').collect::<Vec<_>>().as_slice() {
                ["rm", files @ ..] => {
                    files.iter().for_each(|file| fs::remove_file(course.path(file)).unwrap())
                }
                ["grader", args @ ..] => {
                    let ran = course.run(args);
                    assert_eq!(ran.stdout.trim_end(), shown.trim_end(), "{command}\n{}", ran.stderr);
                    ran.exits(shown.contains("FAIL").into());
                }
                _ => panic!("unknown command: {command}"),
            }
        }
    }
    course.run(&["verify", "--strict"]).exits(0);
    course
        .run(&["check", "--course", "../handout", "dedup", "--solution", "katas/lists/dedup/reference.hs"])
        .exits(0);
}
