//! `grader export`: what the learners' copy holds, and that it grades alone.

use std::collections::BTreeMap;
use std::fs;
use std::process::Command;

use walkdir::WalkDir;

use crate::support::{Folder, TOTAL, TOTAL_RS, assert_verdict, run};

const KATA: &str = "katas/lists/positives";

/// The kata that `grader new` writes.
fn course(flags: &[&str]) -> Folder {
    let course = Folder::empty();
    course.run(&[&["new", "lists/positives"], flags].concat()).exits(0);
    course
}

fn export(course: &Folder, flags: &[&str]) -> Folder {
    let copy = Folder::empty();
    course.run(&[&["export", copy.root.to_str().unwrap()], flags].concat()).exits(0);
    copy
}

fn contents(folder: &Folder) -> BTreeMap<String, String> {
    let paths = WalkDir::new(&folder.root).into_iter().map(|entry| entry.unwrap().into_path());
    let names = paths.filter(|path| path.is_file());
    let names = names.map(|path| path.strip_prefix(&folder.root).unwrap().to_str().unwrap().to_owned());
    names.map(|name| (name.clone(), folder.read(&name))).collect()
}

#[test]
fn the_copy_holds_only_what_learners_may_see() {
    let course = course(&[]);
    let append = |name: &str, text: &str| {
        let name = format!("{KATA}/{name}");
        course.write(&name, course.read(&name) + text);
    };
    let secrets = "# { input = { xs = [1] }, expected = SECRET }\n[[check]]\nreturns = 'string'\n\
                   rust = '\"SECRET\"'\ncases = [{ name = 'SECRET', expected = 'SECRET', hidden = true }]\n";
    append("kata.toml", secrets);
    append("README.md", "![](./no-answer.svg) ![](art/a%20list.svg) See notes.md.\n");
    for name in ["reference.rs", "mistakes/adds-everything.rs"] {
        append(name, "// SECRET\n");
    }
    for name in ["notes.md", "answer.svg", "reference.rs~", "starter.rs.orig", "old/starter.rs", ".env"] {
        course.write(&format!("{KATA}/{name}"), "SECRET");
    }
    for name in ["no-answer.svg", "art/a list.svg", "support.rs", "../README.md"] {
        course.write(&format!("{KATA}/{name}"), "// For all.\n");
    }
    for name in
        ["solutions/positives.rs", "README.md", "Cargo.toml", ".git/config", "katas/draft/reference.rs"]
    {
        course.write(name, "SECRET");
    }
    course.write("grader.toml", "format = 1 # SECRET\nseed = 987654\n");

    let files = contents(&export(&course, &["--lang", "rust"]));
    let of_kata = [
        "README.md",
        "art/a list.svg",
        "feedback.toml",
        "kata.toml",
        "no-answer.svg",
        "starter.rs",
        "support.rs",
    ];
    let mut expected = Vec::from(of_kata.map(|name| format!("{KATA}/{name}")));
    let others = [
        ".gitignore",
        "Cargo.toml",
        "grader.toml",
        "katas/lists/README.md",
        "lib.rs",
        "solutions/positives.rs",
    ];
    expected.extend(others.map(String::from));
    expected.sort();
    assert_eq!(Vec::from_iter(files.keys().cloned()), expected);
    for (name, text) in &files {
        for secret in ["SECRET", "987654", "-20, 61", "hidden", ".filter(", "iter().sum"] {
            assert!(!text.contains(secret), "{secret} in {name}:\n{text}");
        }
    }
    assert_eq!(files["solutions/positives.rs"], course.read(&format!("{KATA}/starter.rs")));
}

fn assert_graded_alike(course: &Folder, copy: &Folder, file: &str, samples: &[(String, &str, bool)]) {
    for (source, verdict, is_known) in samples {
        let [original, copied] = [course, copy].map(|folder| folder.grade(file, source));
        assert_verdict(&copied, verdict);
        assert_eq!(copied["feedback"].is_string(), *is_known, "{source}");
        for field in ["verdict", "score", "generated", "feedback", "violations"] {
            assert_eq!(original[field], copied[field], "{field} of {source}");
        }
    }
}

#[test]
fn the_copy_gives_the_same_verdicts_and_feedback() {
    let course = course(&["--lang", "rust"]);
    let spec = format!("{KATA}/kata.toml");
    course.write(&spec, course.read(&spec).replace("# rules = [\"no recursion\"]", "rules = ['no loops']"));
    let copy = export(&course, &[]);
    assert_verdict(&copy.check(&[]).result("positives", "rust"), "not_started");
    let samples = [
        ("xs.iter().map(|x| *x.max(&0)).sum()", "pass", false),
        ("let mut sum = 0; for x in xs { sum += x.max(&0) } sum", "rule", false),
        ("xs.iter().rev().fold(0, |sum, x| x + sum)", "wrong", true),
        ("xs.iter().filter(|x| **x > 1).sum()", "wrong", false),
        ("xs[0].max(0) + xs[1..].iter().filter(|x| **x > 0).sum::<i64>()", "crash", false),
        ("xs", "compile_error", false),
    ];
    let whole = |body| format!("fn sum_of_positives(xs: &[i64]) -> i64 {{ {body} }}");
    let samples = samples.map(|(body, verdict, is_known)| (whole(body), verdict, is_known));
    assert_graded_alike(&course, &copy, "positives.rs", &samples);

    // It can be handed on, and it is a course that `init` takes.
    let feedback = format!("{KATA}/feedback.toml");
    let again = export(&copy, &[]);
    assert_eq!([again.read(&spec), again.read(&feedback)], [copy.read(&spec), copy.read(&feedback)]);
    let learner = Folder::empty();
    learner.run(&["init", ".", "--from", copy.root.to_str().unwrap()]).exits(0);
    assert_graded_alike(&course, &learner, "positives.rs", &samples[2..3]);

    // Feedback that cannot be read costs no verdict.
    copy.write(&feedback, "format = 2");
    assert_verdict(&copy.grade("positives.rs", &samples[2].0), "wrong");
}

#[test_with::executable(ghc)]
#[test]
fn a_haskell_copy_keeps_what_the_rust_files_gave() {
    let course = course(&[]);
    for name in ["reference.hs", "mistakes/adds-everything.hs"] {
        fs::remove_file(course.path(KATA).join(name)).unwrap();
    }
    let copy = export(&course, &["--lang", "haskell"]);
    assert!(copy.path("hie.yaml").exists() && !copy.path("Cargo.toml").exists());
    let whole = |body| format!("sumOfPositives :: [Int] -> Int\nsumOfPositives = {body}\n");
    let samples = [(whole("sum . map (max 0)"), "pass", false), (whole("foldr (+) 0"), "wrong", true)];
    assert_graded_alike(&course, &copy, "Positives.hs", &samples);
}

#[test]
fn cargo_sees_the_solutions_of_the_exported_katas() {
    let course = course(&["--lang", "rust"]);
    course.write("katas/exam/kata.toml", TOTAL.replace(" },\n", ", hidden = true },\n"));
    course.write("katas/exam/starter.rs", TOTAL_RS);
    let copy = Folder::empty();
    course.run(&["export", copy.root.to_str().unwrap()]).exits(0).says("Exported 1 kata").says("left out");
    assert!(!copy.read("lib.rs").contains("exam") && !copy.path("solutions/exam.rs").exists());
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["check", "--offline", "--target-dir", "target"]).current_dir(&copy.root);
    run(&mut cargo).exits(0);
    copy.write("solutions/positives.rs", "fn half() -> i64 { 0.5 }");
    run(&mut cargo).exits(101).says("solutions/positives.rs");
}

#[test]
fn nothing_is_written_over_anyones_work() {
    let course = course(&["--lang", "rust"]);
    course.write("used/notes.md", "mine");
    course.run(&["export", "used"]).exits(2).says("not empty");
    course.run(&["export", "used/notes.md"]).exits(2).says("not a folder");
    course.run(&["export", "used/../katas/copy"]).exits(2).says("part of the course");
    course.run(&["export", "solutions"]).exits(2).says("part of the course");
    course.write("clone/.git/HEAD", "").write("clone/.gitignore", "mine");
    course.run(&["export", "clone"]).exits(0);
    assert_eq!([course.read("clone/.gitignore"), course.read("used/notes.md")], ["mine", "mine"]);
}

#[test]
fn a_faulty_course_is_not_exported() {
    let faults = [
        ("kata.toml", "format = 1", "no checks"),
        ("reference.rs", "fn sum_of_positives(_: &[i64]) -> i64 { 7 }", "the reference fails case 2"),
        ("starter.rs", include_str!("../../src/course/template/reference.rs"), "give the answer away"),
    ];
    for (name, text, cause) in faults {
        let course = course(&["--lang", "rust"]);
        course.write(&format!("{KATA}/{name}"), text);
        course.run(&["export", "copy"]).exits(2).says(name).says(cause).says("nothing was exported");
        assert!(!course.path("copy").exists());
    }
}
