//! index.html.

use std::process::Command;

use serde_json::{Value as Json, json};

use super::*;
use crate::support::{TOTAL_RS, run};

const MARKUP: &str = "</pre></aside><script>alert(1)</script><img src=x onerror=alert(1)>";

fn graded_class() -> Folder {
    let printer = format!("fn total(_: &[i64]) -> i64 {{\n    println!({MARKUP:?});\n    7\n}}\n");
    let folder = class_of(&[
        ("<img src=x>/total.rs", &printer),
        ("<img src=x>/<img src=y>", ""),
        ("Zoë/total.rs", TOTAL_RS),
        ("b/total.rs", WRONG_RS),
        ("c/total.rs", WRONG_RS),
        ("d/total.rs", "fn total(xs: &[i64]) -> i64 { let mut sum = 0; for x in xs { sum += x } sum }"),
        ("e/.keep", ""),
    ]);
    folder.write("grader.toml", "format = 1\ntitle = '</title><script>'\nrules = ['no loops']\n");
    folder.write("katas/total/mistakes/abs.rs", format!("// A total can be <0.\n{WRONG_RS}"));
    folder.run(&GRADE).exits(1);
    folder
}

#[test]
fn what_learners_print_and_name_is_escaped() {
    let page = graded_class().read("out/index.html");
    assert_has(&page, "&lt;script&gt;alert(1)");
    assert!(!page.contains("<script") && !page.contains("<img"), "{page}");
}

#[test_with::executable(ghc)]
#[test]
fn a_mistake_is_counted_across_languages() {
    let wrong_hs = "total :: [Int] -> Int\ntotal = abs . sum\n";
    let folder = class_of(&[("a/total.rs", WRONG_RS), ("b/Total.hs", wrong_hs)]);
    folder.write("katas/total/mistakes/abs.rs", format!("// Drop the method.\n{WRONG_RS}"));
    folder.write("katas/total/mistakes/abs.hs", format!("-- Drop the function.\n{wrong_hs}"));
    folder.run(&GRADE).exits(1);
    assert_has(&folder.read("out/index.html"), r#"<td>2<td>total<td class="prose">Drop the method."#);
}

#[test_with::executable(chromium)]
#[test]
fn in_a_browser_the_grid_opens_each_failure() {
    let folder = graded_class();
    folder.write("probe.html", include_str!("probe.html"));
    let mut browser = Command::new("chromium");
    browser.args(["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"]);
    browser.args(["--disable-background-networking", "--disable-component-update"]);
    browser.args(["--host-resolver-rules=MAP * ~NOTFOUND", "--allow-file-access-from-files", "--dump-dom"]);
    browser.arg(format!("--user-data-dir={}", folder.outside("profile").display()));
    // Chromium does not start as root with its sandbox on.
    if run(Command::new("id").arg("-u")).stdout.trim() == "0" {
        browser.arg("--no-sandbox");
    }
    let ran = run(browser.arg(folder.path("probe.html")));
    let body = ran.stdout.split_once("<body>").and_then(|(_, rest)| rest.split_once("</body>"));
    let seen: Json =
        body.and_then(|(body, _)| serde_json::from_str(body).ok()).unwrap_or_else(|| panic!("{ran:#?}"));

    let grid = json!([
        ["Learner", "Score", "total", "Other files"],
        ["<img src=x>", "0 / 1", "wrong", "1"],
        ["Zoë", "1 / 1", "pass", ""],
        ["b", "0 / 1", "wrong", ""],
        ["c", "0 / 1", "wrong", ""],
        ["d", "0 / 1", "rule", ""],
        ["e", "0 / 1", "–", ""],
    ]);
    assert_eq!(seen["grid"], grid);
    assert_eq!(seen["rates"][1], json!(["total", "17%", "1", "4", "1"]));
    assert_eq!(seen["mistakes"][1], json!(["2", "total", "A total can be <0."]));
    assert_eq!(seen["rules"][1], json!(["1", "total", "no loops"]));
    let panels =
        [&MARKUP[..40], "<img src=y>: matches no kata", "expected  -4", "c: total", "broken rule: no loops"];
    for (index, text) in panels.into_iter().enumerate() {
        assert_eq!(seen["panels"][index].as_array().unwrap().len(), 1);
        assert_has(seen["panels"][index][0].as_str().unwrap(), text);
    }
    assert_eq!((&seen["left_open"], &seen["active"]), (&json!(0), &json!(0)));
}
