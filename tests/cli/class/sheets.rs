//! Katas with parts, in a class's results.

use super::*;

const SHEET: &str = r#"format = 1

[[part]]
name = "double"
points = 2
[[part.check]]
params = { n = "int" }
returns = "int"
rust = "double(n)"
cases = [{ input = { n = 2 }, expected = 4 }]

[[part]]
name = "negate"
[[part.check]]
params = { n = "int" }
returns = "int"
rust = "negate(n)"
cases = [{ input = { n = 2 }, expected = -2 }, { input = { n = 1 }, expected = -1 }, { input = { n = 0 }, expected = 0 }]
"#;

#[test]
fn each_part_has_its_points_and_its_findings() {
    let folder = Folder::with_kata("sheet", SHEET);
    folder.write("grader.toml", "format = 1\npartial_credit = true\n");
    folder.write("class/a/hw1.rs", "fn double(n: i64) -> i64 { 2 * n }\nfn negate(n: i64) -> i64 { n }\n");
    folder
        .write("class/b/hw1.rs", "fn negate(n: i64) -> i64 { -n }\n")
        .write("class/c/notes.rs", "fn other() {}");
    folder.run(&GRADE).exits(2);
    let parts = "\u{feff}learner,sheet/double,sheet/negate\r\na,2,0.33\r\nb,0,1\r\nc,unmatched,unmatched\r\n";
    assert_eq!(folder.read("out/parts.csv"), parts);
    let report = folder.read("out/reports/a.txt");
    for text in ["1 of 2 parts passed", "pass  double  2 of 2 points", "-- negate", "expected  -"] {
        assert_has(&report, text);
    }
    assert_has(&folder.read("out/index.html"), ">negate 0.33 / 1</a>");
    let record: serde_json::Value = serde_json::from_str(&folder.read("out/results/a.json")).unwrap();
    assert!(record["attempts"][0]["compiler"].as_str().unwrap().starts_with("rustc 1."));
}

#[test]
fn a_copy_of_given_code_is_no_answer_and_a_change_to_the_original_is_graded_again() {
    let (given, answer) =
        ("pub const TWO: i64 = 2;\n", "fn double(n: i64) -> i64 { crate::tools::TWO * n }\n");
    let folder = Folder::with_kata("sheet", SHEET);
    folder
        .write("given/tools.rs", given)
        .write("class/a/sheet.rs", answer)
        .write("class/a/tools.rs", "// Edited.");
    folder.write("class/b/copy.rs", given).run(&GRADE).exits(1).omits("not graded");
    assert_eq!(rows(&folder), ["a,2,3,2", "b,0,3,0"]);
    folder.run(&["check", "--solutions", "class/a"]).exits(1).omits("matches no kata");
    folder.write("given/tools.rs", given.replace('2', "3")).run(&GRADE).says("1 to grade");
    assert_eq!(rows(&folder)[0], "a,0,3,0");
}

const COMMENT: &str = "// A line of the task, which every answer keeps.\n";

/// Its tasks lie far apart, among comments.
fn long_sheet(double: &str, negate: &str) -> String {
    let gap = "// More of the text.\n".repeat(30);
    format!(
        "{COMMENT}{gap}fn double(n: i64) -> i64 {{ {double} }}\n{gap}fn negate(n: i64) -> i64 {{ {negate} }}\n"
    )
}

fn class_of_long_sheets(answers: &[(&str, &str, &str)]) -> Folder {
    let folder = Folder::with_kata("sheet", SHEET);
    folder.write("katas/sheet/starter.rs", long_sheet("todo!()", "todo!()"));
    for (learner, double, negate) in answers {
        folder.write(&format!("class/{learner}/sheet.rs"), long_sheet(double, negate));
    }
    folder
}

#[test]
fn the_page_has_a_column_for_each_part_and_shows_what_a_failure_reaches() {
    let folder = class_of_long_sheets(&[("a", "n + n", "n * 7"), ("b", "todo!()", "-n")]);
    folder.run(&GRADE).exits(1).says("0 solutions passed, 1 failed, 1 unfinished.");
    let page = folder.read("out/index.html");
    assert_has(&page, "<span>double</span></th><th class=\"kata\" scope=\"col\"><span>negate</span>");
    assert!(!page.contains("crashed") && page.contains("</b> unfinished"), "{page}");
    assert_eq!(page.matches(COMMENT).count(), 1);
    let panel = page.split_once(r#"<aside id="cell-1-1-1">"#).unwrap().1.split_once("</aside>").unwrap().0;
    assert!(
        panel.contains("{ n * 7 }") && panel.contains("lines 1–62") && !panel.contains("n + n"),
        "{panel}"
    );
}

#[test]
fn a_groups_row_gives_each_member_its_score_and_comment() {
    let folder = class_of_long_sheets(&[("a", "n + n", "n"), ("b", "2 * n", "n"), ("c", "n * 2", "n")]);
    folder.run(&GRADE).exits(1);
    let page = folder.read("out/index.html");
    let row = page.split_once(r#"<pre class="paste">"#).unwrap().1.split_once("</pre>").unwrap().0;
    let row = row.replace("&quot;", "\"").replace("sheet/negate,,", "sheet/negate,0.5,");
    folder.write("adjust.csv", format!("learner,kata,score,comment\n{row}\nc,sheet/negate,1,\n"));
    grade_with(&folder, &["--adjust", "adjust.csv"]).exits(1).says("You set 3 scores");
    assert_eq!(rows(&folder), ["a,2.5,3,2.5", "b,2.5,3,2.5", "c,3,3,3"]);
    assert_eq!(rows_of(&folder, "parts.csv")[0], "a,2,0.5");
    assert_has(&folder.read("out/reports/b.txt"), "Instructor's comment on negate: ");
    folder.write("adjust.csv", "learner,kata,score\na | b,sheet/negate,2\n");
    grade_with(&folder, &["--adjust", "adjust.csv"]).exits(2).says("not a score from 0 to 1");
}

#[test]
fn an_error_that_every_part_shares_is_said_once() {
    let folder = Folder::with_kata("sheet", SHEET);
    let answer = "const ONE: i64 = \"1\";\nfn double(n: i64) -> i64 { 2 * n * ONE }\nfn negate(n: i64) -> i64 { -n * ONE }\n";
    folder.write("class/a/sheet.rs", answer).run(&GRADE).exits(1);
    let report = folder.read("out/reports/a.txt");
    assert!(report.contains("-- every part") && report.matches("mismatched types").count() == 1, "{report}");
}
