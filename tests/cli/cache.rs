//! Speed never changes a verdict.

use std::fs;
use std::path::PathBuf;

use walkdir::WalkDir;

use crate::support::{Folder, Ran, TOTAL, TOTAL_RS, assert_verdict, run};

const WRONG_ON_PAIRS: &str =
    "fn total(xs: &[i64]) -> i64 { if xs.len() == 2 { 99 } else { xs.iter().sum() } }";

fn generated_course() -> Folder {
    let course = Folder::with_kata("total", &format!("{TOTAL}generate = 50\n"));
    course.write("katas/total/reference.rs", TOTAL_RS);
    course
}

fn check(course: &Folder, args: &[&str]) -> Ran {
    let mut command = course.command(&[&["check", "--format", "json"], args].concat());
    run(command.env("GRADER_CACHE_DIR", course.outside("cache")))
}

fn entries(course: &Folder) -> Vec<PathBuf> {
    let all = WalkDir::new(course.outside("cache")).sort_by_file_name().into_iter().flatten();
    all.filter(|entry| entry.file_type().is_file()).map(walkdir::DirEntry::into_path).collect()
}

#[test]
fn every_part_of_a_grading_is_in_its_key() {
    let course = generated_course();
    course.write("solutions/total.rs", TOTAL_RS);
    let spec = course.read("katas/total/kata.toml");
    let changes = [
        ("solutions/total.rs", WRONG_ON_PAIRS.to_owned(), "wrong"),
        ("katas/total/kata.toml", spec.replace("expected = 6", "expected = 7"), "error"),
        ("katas/total/reference.rs", WRONG_ON_PAIRS.to_owned(), "wrong"),
        ("katas/total/support.rs", "fn total(_: &[i64]) -> i64 { 0 }".to_owned(), "error"),
        ("grader.toml", "format = 1\nrules = [\"forbid sum\"]\n".to_owned(), "rule"),
        ("grader.toml", "format = 1\nlimits = { build_time_ms = 1 }\n".to_owned(), "error"),
    ];
    course.write("katas/total/support.rs", "");
    for (file, changed, verdict) in changes {
        assert_verdict(&check(&course, &[]).result("total", "rust"), "pass");
        let original = course.read(file);
        assert_verdict(&check(course.write(file, changed), &[]).result("total", "rust"), verdict);
        course.write(file, original);
    }
}

#[test]
fn a_verdict_is_kept_for_its_seed_and_only_on_request() {
    let course = generated_course();
    let clock =
        r#"fn total(xs: &[i64]) -> i64 { println!("{:?}", std::time::Instant::now()); xs.iter().sum() }"#;
    course.write("solutions/total.rs", clock);
    let printed =
        |args: &[&str]| check(&course, args).exits(0).result("total", "rust")["cases"][0]["stdout"].take();
    let first = printed(&[]);
    assert_eq!(printed(&[]), first);
    assert_ne!(printed(&["--seed", "5"]), first);
    let kept = entries(&course);
    assert_ne!(printed(&["--no-cache"]), first);
    printed(&["--no-cache", "--seed", "6"]);
    assert_eq!(entries(&course), kept);
}

#[test]
fn a_timeout_is_not_kept() {
    let course = Folder::with_kata("total", &format!("limits = {{ time_ms = 100 }}\n{TOTAL}"));
    let source = r#"fn total(_: &[i64]) -> i64 { println!("{:?}", std::time::Instant::now()); loop {} }"#;
    let [first, second] = [(); 2].map(|()| course.grade("total.rs", source));
    assert_verdict(&first, "timeout");
    assert_ne!(first["cases"][0]["stdout"], second["cases"][0]["stdout"]);
}

#[test]
fn a_damaged_shared_or_unusable_cache_is_harmless() {
    let course = generated_course();
    course.write("solutions/total.rs", WRONG_ON_PAIRS);
    let at_once = std::thread::scope(|scope| {
        [(); 3]
            .map(|()| scope.spawn(|| check(&course, &[]).exits(1).stdout.clone()))
            .map(|run| run.join().unwrap())
    });
    let expected = &at_once[0];
    assert_eq!([&at_once[1], &at_once[2]], [expected; 2]);

    assert!(entries(&course).len() > 3);
    for (index, entry) in entries(&course).iter().enumerate() {
        let mut bytes = fs::read(entry).unwrap();
        let middle = bytes.len() / 2;
        if index % 2 == 0 {
            bytes[middle] ^= 1
        } else {
            bytes.truncate(middle)
        }
        fs::write(entry, bytes).unwrap();
    }
    assert_eq!(&check(&course, &[]).stdout, expected);

    // Even root cannot write under a file.
    fs::remove_dir_all(course.outside("cache")).unwrap();
    fs::write(course.outside("cache"), "").unwrap();
    assert_eq!(&check(&course, &[]).stdout, expected);
}

/// One run takes most solutions through a GHCi that has loaded others; a run for each never does.
#[test_with::executable(ghc)]
#[test]
fn cold_cached_and_warm_runs_agree() {
    let sources = [
        "total :: [Int] -> Int\ntotal = sum\nhelper = 1",
        "total :: [Int] -> Int\ntotal = sum . take 2",
        "total :: [Int] -> Int\ntotal xs = helper + sum xs",
        "import Data.List\ntotal :: [Int] -> Int\ntotal = foldl1' (+)",
        "total :: [Int] -> Int\ntotal = foldl1' (+)",
        "{-# LANGUAGE LambdaCase #-}\ntotal :: [Int] -> Int\ntotal = \\case { [] -> 0; xs -> sum xs }",
        "total :: [Int] -> Int\ntotal = \\case { [] -> 0; xs -> sum xs }",
        "import System.IO\ntotal :: [Int] -> IO Int\ntotal xs = writeFile \"left\" \"1\" >> hClose stdout >> pure (sum xs)",
        "total :: [Int] -> IO Int\ntotal xs = print xs >> read <$> readFile \"left\"",
        "instance Num Bool where fromInteger = (> 0)\ntotal :: [Int] -> Int\ntotal xs = if 1 then sum xs else 0",
        "total :: [Int] -> Int\ntotal xs = if 1 then sum xs else 0",
    ];
    let course = Folder::course();
    let ids: Vec<_> = (0..sources.len()).map(|index| format!("k{index:02}")).collect();
    for (id, source) in ids.iter().zip(sources) {
        course.write(&format!("katas/{id}/kata.toml"), format!("{TOTAL}generate = 20\n"));
        course
            .write(&format!("katas/{id}/reference.hs"), sources[0])
            .write(&format!("solutions/{id}.hs"), source);
    }
    let warm = check(&course, &[]);
    assert_eq!(check(&course, &[]).stdout, warm.stdout);
    for id in &ids {
        assert_eq!(check(&course, &[id, "--no-cache"]).result(id, "haskell"), warm.result(id, "haskell"));
    }
    let verdicts: Vec<_> = ids.iter().map(|id| warm.result(id, "haskell")["verdict"].take()).collect();
    let expected =
        "pass wrong compile_error crash compile_error pass compile_error pass crash pass compile_error";
    assert_eq!(verdicts, expected.split(' ').collect::<Vec<_>>());
}
