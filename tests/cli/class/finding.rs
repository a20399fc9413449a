//! Answers under other names than their kata's.

use super::*;
use crate::support::{TOTAL_HS, TOTAL_RS};

const COUNT_RS: &str = "fn count(xs: &[i64]) -> i64 {\n    xs.iter().sum()\n}\n";

fn with_count(folder: &Folder) -> &Folder {
    folder.write("katas/later/count/kata.toml", TOTAL.replace("total", "count"))
}

#[test]
fn a_name_or_else_a_definition_tells_the_answer() {
    let driver = "fn main() {\n    println!(\"{}\", homework::total(&[]));\n}\n";
    let folder = class_of(&[
        ("a/total (1).rs", TOTAL_RS),
        ("a/README.md", "Week 1"),
        ("b/total.rs.txt", TOTAL_RS),
        ("b/report.pdf", "%PDF-"),
        ("c/hw1.rs", TOTAL_RS),
        ("d/Cargo.toml", "[package]"),
        ("d/src/lib.rs", TOTAL_RS),
        ("d/src/main.rs", driver),
        ("d/tests/total.rs", WRONG_RS),
        ("e/hw1.txt", TOTAL_RS),
        ("g/src/lib.rs", "pub mod total;\n"),
        ("g/src/total.rs", TOTAL_RS),
        ("f/kim_total.rs", TOTAL_RS),
        ("f/total_old.rs", WRONG_RS),
    ]);
    folder.run(&GRADE).exits(0).says("7 solutions passed").omits("not graded");
    let files = rows_of(&folder, "learners.csv");
    let files: Vec<_> = files.iter().map(|row| row.rsplit(',').next().unwrap()).collect();
    assert_eq!(
        files,
        ["total (1).rs", "total.rs.txt", "hw1.rs", "src/lib.rs", "hw1.txt", "kim_total.rs", "src/total.rs"]
    );
    assert_eq!(folder.read("out/answers/d/total.rs"), TOTAL_RS);
}

#[test]
fn the_file_that_would_score_best_has_no_advantage() {
    let folder = class_of(&[
        ("copies/total.rs", WRONG_RS),
        ("copies/total (1).rs", TOTAL_RS),
        ("named/total.rs", WRONG_RS),
        ("named/other.rs", TOTAL_RS),
        ("oracle/src/lib.rs", "fn totl() {}"),
        ("oracle/tests/total.rs", TOTAL_RS),
        ("unclosed/hw.rs", "fn total(xs: &[i64]) -> i64 {\n"),
        ("unnamed/a.rs", WRONG_RS),
        ("unnamed/b.rs", TOTAL_RS),
    ]);
    folder.run(&GRADE).exits(2).says("unmatched: oracle src/lib.rs: matches no kata");
    let expected = [
        "copies,0,0,unmatched",
        "named,0,1,0",
        "oracle,0,0,unmatched",
        "unclosed,0,1,0",
        "unnamed,0,0,unmatched",
    ];
    assert_eq!(rows(&folder), expected);
    assert_has(&folder.read("out/reports/copies.txt"), "The score is not final");
}

#[test]
fn one_file_may_answer_several_katas_unless_they_cannot_be_told_apart() {
    let folder = class_of(&[
        ("a/hw.rs", &format!("{TOTAL_RS}{COUNT_RS}")),
        ("b/total.rs", TOTAL_RS),
        ("c/essay.pdf", ""),
    ]);
    with_count(&folder).run(&GRADE).exits(0).says("Handed in no source file: c");
    assert_eq!(rows(&folder), ["a,2,2,1,1", "b,1,2,1,0", "c,0,2,0,0"]);
    folder
        .write("katas/twice/kata.toml", TOTAL)
        .run(&GRADE)
        .exits(2)
        .says("hw.rs: could be the answer to `total` or `twice`");
    assert_eq!(rows(&folder)[..2], ["a,1,1,unmatched,unmatched,1", "b,1,3,1,0,0"]);
    grade_with(&folder, &["--kata", "twice"]).exits(0);
    assert_eq!(rows(&folder)[..2], ["a,1,1,1", "b,0,1,0"]);
}

#[test]
fn one_week_is_graded_and_the_others_raise_no_doubt() {
    let folder = class_of(&[("a/hw1.rs", TOTAL_RS), ("a/hw2.rs", COUNT_RS), ("b/total.rs", WRONG_RS)]);
    grade_with(with_count(&folder), &["--kata", "later"]).exits(0).omits("not graded");
    assert_eq!(
        folder.read("out/grades.csv"),
        "\u{feff}learner,score,max_score,count\r\na,1,1,1\r\nb,0,1,0\r\n"
    );
    grade_with(&folder, &["--kata", "latr"])
        .exits(2)
        .says("no kata or topic `latr`")
        .says("did you mean `later`?");
}

#[test_with::executable(ghc)]
#[test]
fn literate_haskell_keeps_its_line_numbers() {
    let latex = format!("\\section{{Sum}}\n\\begin{{code}}\n{TOTAL_HS}\\end{{code}}\n");
    let folder = class_of(&[("a/Week1.lhs", &latex), ("b/hw1.hs", TOTAL_HS)]);
    folder.run(&GRADE).exits(0).says("2 solutions passed");
    let result =
        folder.grade("Total.lhs", "My answer.\n\n> total :: [Int] -> Int\n\nNow:\n\n> total = summ\n");
    assert_eq!(result["compiler"][0]["line"], 7, "{result:#}");
    folder
        .write("solutions/Total.lhs", "Sum.\n\n> total :: [Int] -> Int\n> total = sum\n")
        .run(&["check"])
        .exits(0);
}

#[test]
fn in_a_whole_repository_the_starter_tells_the_homework_from_the_rest() {
    let stubs = |names: &str| names.split(' ').map(|name| format!("fn {name}() {{}}\n")).collect::<String>();
    let homework = stubs("mean median mode spread") + TOTAL_RS;
    let (notes, other_week) = (stubs("mean") + WRONG_RS, stubs("lex parse show") + WRONG_RS);
    let folder = class_of(&[
        ("a/lecture/notes.rs", &notes),
        ("a/week1/hw.rs", &homework),
        ("a/week5/total.rs", &other_week),
        ("b/week5/total.rs", &other_week),
        ("c/week5/total.rs", &stubs("lex parse show")),
    ]);
    for week in 0..30 {
        folder.write(&format!("class/b/other/{week}.rs"), stubs("eval"));
    }
    folder.write("katas/total/starter.rs", stubs("mean median mode spread total"));
    let ran = folder.run(&GRADE);
    ran.exits(2)
        .says("unmatched: b week5/total.rs: defines too little of what `total` asks for")
        .omits("other/");
    assert_eq!(rows(&folder), ["a,1,1,1", "b,0,0,unmatched", "c,0,0,unmatched"]);
}
