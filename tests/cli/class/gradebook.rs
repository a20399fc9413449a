//! The grades that a class gets.

use std::process::Stdio;
use std::time::{Duration, Instant};

use super::*;
use crate::support::{TOTAL_HS, TOTAL_RS, run};

const EVERY_KIND: [(&str, &str); 13] = [
    ("hs-broken/Total.hs", "total :: [Int] -> Int\ntotal xs = (\n"),
    ("hs-empty/Total.hs", ""),
    ("hs-hanging/Total.hs", "total :: [Int] -> Int\ntotal _ = length (filter (< 0) [1 :: Integer ..])\n"),
    ("hs-right/Total.hs", TOTAL_HS),
    ("hs-rule/Total.hs", "total :: [Int] -> Int\ntotal [] = 0\ntotal (x : xs) = x + total xs\n"),
    ("hs-wrong/Total.hs", "total :: [Int] -> Int\ntotal = abs . sum\n"),
    ("nothing/.keep", ""),
    ("rs-broken/total.rs", "fn total(xs: &[i64]) -> i64 {\n"),
    ("rs-empty/total.rs", ""),
    ("rs-hanging/total.rs", "fn total(_: &[i64]) -> i64 {\n    loop {}\n}\n"),
    ("rs-right/total.rs", TOTAL_RS),
    ("rs-rule/total.rs", RULE_RS),
    ("rs-wrong/total.rs", WRONG_RS),
];
const RULE_RS: &str = "fn total(xs: &[i64]) -> i64 {\n    xs.first().map_or(0, |x| x + total(&xs[1..]))\n}\n";
const EXPECTED: &str = "\u{feff}learner,score,max_score,total,twice\r
hs-broken,0,3,0,0\r
hs-empty,0,3,0,0\r
hs-hanging,1,3,0,1\r
hs-right,3,3,2,1\r
hs-rule,0,3,0,0\r
hs-wrong,0,3,0,0\r
nothing,0,3,0,0\r
rs-broken,0,3,0,0\r
rs-empty,0,3,0,0\r
rs-hanging,0,3,0,0\r
rs-right,3,3,2,1\r
rs-rule,0,3,0,0\r
rs-wrong,0,3,0,0\r
";

fn total_with(settings: &str) -> String {
    TOTAL.replace("format = 1\n", &format!("format = 1\n{settings}\n"))
}

fn class_of_every_kind() -> Folder {
    let folder = class_of(&EVERY_KIND);
    let spec = total_with("points = 2\nrules = ['no recursion']\nlimits = { time_ms = 300 }");
    folder.write("katas/total/kata.toml", spec).write("katas/twice/kata.toml", TOTAL);
    folder.write("class/hs-hanging/Twice.hs", TOTAL_HS).write("class/hs-right/Twice.hs", TOTAL_HS);
    folder.write("class/rs-right/twice.rs", TOTAL_RS).write("class/rs-right/Twice.hs", TOTAL_HS);
    folder
}

/// Returns how many results were stored by then.
fn kill_once_stored(folder: &Folder, out: &str, least: usize) -> usize {
    let stored = || {
        let files = fs::read_dir(folder.path(out).join("results")).into_iter().flatten().flatten();
        let records = files.map(|file| file.path()).filter(|file| file.extension().unwrap() == "json");
        let read = |file| serde_json::from_slice::<serde_json::Value>(&fs::read(file).unwrap()).unwrap();
        records.map(|file| read(file)["attempts"].as_array().unwrap().len()).sum::<usize>()
    };
    let mut command = folder.command(&["grade", "class", "--out", out]);
    let mut child = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
    let deadline = Instant::now() + Duration::from_secs(300);
    while stored() < least && Instant::now() < deadline {
        std::thread::sleep(Duration::from_millis(2));
    }
    child.kill().unwrap();
    assert!(!matches!(child.wait().unwrap().code(), Some(0 | 2)));
    assert!(!folder.path(out).join("grades.csv").exists(), "the run ended before it was killed");
    stored()
}

#[test_with::executable(ghc)]
#[test]
fn every_kind_of_submission_gets_its_grade_whole_resumed_and_sharded() {
    let folder = class_of_every_kind();
    folder.run(&GRADE).exits(1).says("13 learners: 6 solutions passed, 10 failed.");
    assert_eq!(folder.read("out/grades.csv"), EXPECTED);
    let verdicts = [
        ("broken", "does not compile"),
        ("empty", "does not compile"),
        ("hanging", "out of time"),
        ("right", "passed"),
        ("rule", "breaks a rule"),
        ("wrong", "wrong answer"),
    ];
    for (kind, verdict) in verdicts {
        for (prefix, language) in [("rs", "Rust"), ("hs", "Haskell")] {
            let report = folder.read(&format!("out/reports/{prefix}-{kind}.txt"));
            assert_has(&report, &format!("total ({language}): {verdict}"));
        }
    }
    let whole = files_in(&folder.path("out"));

    // Timeouts are never cached, so the last learners are still far off at both kills.
    kill_once_stored(&folder, "resumed", 1);
    let done = kill_once_stored(&folder, "resumed", 5);
    folder.run(&["merge", "resumed", "--out", "merged"]).exits(2).says("no finished run");
    let resumed = folder.run(&["grade", "class", "--out", "resumed"]);
    resumed.exits(1).says(&format!("{} to grade, {done} already graded", 16 - done));
    assert_eq!(files_in(&folder.path("resumed")), whole);

    for index in ["1", "2", "3"] {
        assert_ne!(grade_shard(&folder, &format!("{index}/3"), index).code, 2);
    }
    folder.run(&["merge", "3", "1", "2", "--out", "merged"]).exits(1);
    assert_eq!(files_in(&folder.path("merged")), whole);
}

#[test]
fn partial_credit_goes_by_case_and_a_broken_rule_earns_nothing() {
    let both = RULE_RS.replace("x + ", "x.abs() + ");
    let files =
        [("a/total.rs", TOTAL_RS), ("b/total.rs", WRONG_RS), ("c/total.rs", RULE_RS), ("d/total.rs", &both)];
    let folder = class_of(&files);
    folder.write("katas/total/kata.toml", total_with("points = 1.5\nrules = ['no recursion']"));
    folder.run(&GRADE).exits(1);
    assert_eq!(rows(&folder)[1], "b,0,1.5,0");
    folder.write("grader.toml", "format = 1\npartial_credit = true\n").run(&GRADE).exits(1);
    assert_eq!(rows(&folder), ["a,1.5,1.5,1.5", "b,1,1.5,1", "c,0,1.5,0", "d,0,1.5,0"]);
}

#[test]
fn a_spreadsheet_reads_every_name_as_text() {
    let names = ["=1+1", "+1", "-1", "@SUM(A1)", " =1", "\t=1", "a;=1", "Zoë \"Z\", Ñ", "李", "two\nlines"];
    let folder = class_of(&[]);
    for name in names {
        folder.write(&format!("class/{name}/total.rs"), TOTAL_RS);
    }
    folder.run(&GRADE).exits(0);
    let text = folder.read("out/grades.csv");
    let mut csv = csv::Reader::from_reader(text.strip_prefix('\u{feff}').unwrap().as_bytes());
    let cells: Vec<_> = csv.records().map(|row| row.unwrap()[0].to_owned()).collect();
    let expected =
        ["\\t=1", "' =1", "'+1", "'-1", "'=1+1", "'@SUM(A1)", "Zoë \"Z\", Ñ", "a;'=1", "two\\nlines", "李"];
    assert_eq!(cells, expected);
    assert_eq!(files_in(&folder.path("out/reports")).len(), names.len());
}

#[test]
fn a_fault_of_the_course_is_not_scored_and_is_not_quoted_to_learners() {
    let folder = class_of(&[("a/total.rs", TOTAL_RS), ("a/twice.rs", TOTAL_RS)]);
    folder
        .write("katas/twice/kata.toml", TOTAL.replace("expected = 6", "expected = 'secret', hidden = true"));
    folder.run(&GRADE).exits(2).says("secret").says("1 solution could not be graded");
    assert_eq!(rows(&folder), ["a,1,1,1,error"]);
    let report = folder.read("out/reports/a.txt");
    assert_has(&report, "The score is not final");
    assert!(!report.contains("secret"), "{report}");
    folder.run(&["merge", "out", "--out", "merged"]).exits(2).says("secret");

    folder.write("katas/twice/kata.toml", TOTAL).run(&GRADE).exits(0);
    assert_eq!(rows(&folder), ["a,2,2,1,1"]);
}

#[test]
fn no_file_of_the_results_shows_a_hidden_case() {
    let spy =
        "fn total(xs: &[i64]) -> i64 {\n    println!(\"{xs:?}\");\n    xs.iter().sum::<i64>().abs()\n}\n";
    let folder = class_of(&[("a/total.rs", spy)]);
    folder.write(
        "katas/total/kata.toml",
        TOTAL.replace("[-4] }, expected = -4", "[-918273] }, expected = -918273, hidden = true"),
    );
    folder.run(&GRADE).exits(1).omits("918273");
    assert_has(&folder.read("out/reports/a.txt"), "this case is hidden");
    for (file, text) in files_in(&folder.path("out")) {
        assert!(!text.contains("918273"), "{file:?}");
    }
}

#[test]
fn a_missing_toolchain_matters_only_if_a_submission_needs_it() {
    let folder = class_of(&[("a/notes.txt", "")]);
    let without_compilers = || run(folder.command(&GRADE).env("PATH", ""));
    without_compilers().exits(1);
    folder.write("class/b/total.rs", TOTAL_RS);
    without_compilers().exits(2).says("`rustc` was not found");
    assert_eq!(rows(&folder), ["a,0,1,0", "b,0,0,skipped"]);
    folder.run(&GRADE).exits(0);
    assert_eq!(rows(&folder), ["a,0,1,0", "b,1,1,1"]);
}

#[cfg(target_os = "linux")]
#[test]
fn without_confinement_nothing_is_graded_unless_that_is_allowed() {
    let folder = class_of(&[("a/total.rs", TOTAL_RS)]);
    let unconfined =
        |flags: &[&str]| run(crate::processes::without_landlock(folder.command(&GRADE).args(flags)));
    unconfined(&[]).exits(2).says("cannot be confined").says("--allow-unconfined");
    assert!(!folder.path("out").exists());
    unconfined(&["--allow-unconfined"]).exits(0).says("not confined");
    assert_eq!(rows(&folder), ["a,1,1,1"]);
}

#[test]
fn a_hand_back_does_not_quote_the_call_of_a_hidden_check() {
    let hidden = "[[check]]\nreturns = 'int'\nrust = 'total(&vec![4711, 1])'\ncases = [{ expected = 4712, hidden = true }]\n";
    let folder = class_of(&[("a/total.rs", "fn total(_: u8) {}"), ("b/total.rs", "fn totl() {}")]);
    folder.write("katas/total/kata.toml", format!("format = 1\n{hidden}")).run(&GRADE).exits(1);
    assert!(files_in(&folder.path("out/reports")).values().all(|report| !report.contains("4711")));
    assert_has(&folder.read("out/reports/b.txt"), "The kata needs `total`");
}
