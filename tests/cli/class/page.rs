//! index.html.

use std::process::Command;

use serde_json::{Value as Json, json};

use super::*;
use crate::support::{TOTAL_RS, run};

const MARKUP: &str = "</pre></aside><script>alert(1)</script><img src=x onerror=alert(1)>";

const GROUP: &str = r#"<details class="group""#;

fn graded_class() -> Folder {
    let printer = format!("fn total(_: &[i64]) -> i64 {{\n    println!({MARKUP:?});\n    7\n}}\n");
    let folder = class_of(&[
        ("<img src=x>/total.rs", &printer),
        ("<img src=x>/<img src=y>.rs", ""),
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
    assert!(page.matches("<script").count() == 1 && !page.contains("<img"), "{page}");
}

fn section(folder: &Folder, id: &str) -> String {
    let page = folder.read("out/index.html");
    page.split_once(&format!("<section id=\"{id}\">"))
        .unwrap()
        .1
        .split_once("</section>")
        .unwrap()
        .0
        .to_owned()
}

#[test]
fn unexplained_failures_are_grouped_by_behaviour_the_largest_group_first() {
    let bodies = [
        "0",
        "xs.len() as i64 * 0",
        "xs.len() as i64",
        "xs.iter().count() as i64",
        "{ xs.len() as i64 }",
        "7",
    ];
    let folder = class_of(&[("known1/total.rs", WRONG_RS), ("known2/total.rs", WRONG_RS)]);
    for (number, body) in bodies.iter().enumerate() {
        folder
            .write(&format!("class/l{number}/total.rs"), format!("fn total(xs: &[i64]) -> i64 {{ {body} }}"));
    }
    folder
        .write("katas/total/mistakes/abs.rs", format!("// A total can be negative.\n{WRONG_RS}"))
        .run(&GRADE)
        .exits(1);
    let alike = section(&folder, "alike");
    let groups: Vec<_> = alike.split(GROUP).skip(1).collect();
    assert_eq!(groups.len(), 2, "{alike}");
    for (group, parts) in groups
        .iter()
        .zip([["<b>3 learners", ">l4</a>", "xs.len() as i64"], ["<b>2 learners", ">l0</a>", "{ 0 }"]])
    {
        parts.iter().for_each(|part| assert_has(group, part));
    }
}

#[test]
fn answers_of_one_shape_are_listed_unless_short_or_common() {
    let long = "fn total(xs: &[i64]) -> i64 { let mut sum = 0; let mut at = 0; \
                while at < xs.len() { sum = xs[at].wrapping_add(sum); at += 1; } eprint!(\"{sum:4}\"); sum }";
    let renamed = format!(
        "/// Mine.\npub {}",
        long.replace("sum", "acc").replace("xs", "list").replace("; ", "; // so\n")
    );
    let other = long.replace("wrapping_add", "saturating_add");
    let files = [
        ("ann/total.rs", long),
        ("bo/total.rs", &renamed),
        ("cy/total.rs", &other),
        ("di/total.rs", TOTAL_RS),
        ("ed/total.rs", TOTAL_RS),
    ];
    let folder = class_of(&files);
    folder.run(&GRADE).exits(0);
    let same = section(&folder, "same");
    assert_has(&same, "<b>2 learners</b> in total: ann, bo</summary>");
    assert_eq!(same.matches(GROUP).count(), 1);
    for name in ["f", "g", "h"] {
        folder.write(&format!("class/{name}/total.rs"), long);
    }
    folder.run(&GRADE).exits(0);
    assert_has(&section(&folder, "same"), "None were found");
}

#[test]
fn in_haskell_the_names_of_the_libraries_count_and_the_learners_own_do_not() {
    let answer = "total :: [Int] -> Int\ntotal xs = go 0 [y | y <- xs, y /= 0]\n  where\n    go acc [] = acc\n    \
                  go acc (z : zs)\n      | even z = go (acc + z) zs\n      | otherwise = (\\w -> w + z) (go acc zs)\n";
    let renames =
        [("go", "loop"), ("acc", "sofar"), ("zs", "rest"), ("y", "item"), ("w ", "more "), (" = ", "  =  ")];
    let renamed = renames.iter().fold(answer.to_owned(), |text, (from, to)| text.replace(from, to));
    let renamed = format!("module Total where\n{{- Mine -}}\n{renamed}");
    let folder = class_of(&[
        ("a/Total.hs", answer),
        ("b/hw.hs", &renamed),
        ("c/Total.hs", &answer.replace("even", "odd")),
    ]);
    // Shapes need no compiler.
    run(folder.command(&GRADE).env("PATH", "")).exits(2);
    assert_has(&section(&folder, "same"), "<b>2 learners</b> in total: a, b</summary>");
}

/// 200 learners with long names by 40 katas, in `large`.
fn add_large_class(folder: &Folder) {
    folder.write("long/grader.toml", "format = 1\n");
    for kata in 0..40 {
        folder.write(&format!("long/katas/a-kata-with-a-long-name-{kata}/kata.toml"), TOTAL);
    }
    for learner in 0..200 {
        folder.write(&format!("many/A Learner with Quite a Long Double-Barrelled Name {learner}/.keep"), "");
    }
    folder.run(&["grade", "many", "--course", "long", "--out", "large"]).exits(1);
}

#[test_with::executable(ghc)]
#[test]
fn a_mistake_is_counted_across_languages() {
    let wrong_hs = "total :: [Int] -> Int\ntotal = abs . sum\n";
    let folder = class_of(&[("a/total.rs", WRONG_RS), ("b/Total.hs", wrong_hs)]);
    folder.write("katas/total/mistakes/abs.rs", format!("// Drop the method.\n{WRONG_RS}"));
    folder.write("katas/total/mistakes/abs.hs", format!("-- Drop the function.\n{wrong_hs}"));
    folder.run(&GRADE).exits(1);
    assert_has(&folder.read("out/index.html"), "<td>2</td><td>total</td><td>Drop the method.");
}

#[test_with::executable(chromium)]
#[test]
fn in_a_browser_the_grid_fits_sorts_searches_and_opens_each_failure() {
    let folder = graded_class();
    add_large_class(&folder);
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
    let [scripted, unscripted, large]: [Json; 3] =
        body.and_then(|(body, _)| serde_json::from_str(body).ok()).unwrap_or_else(|| panic!("{ran:#?}"));

    let grid = json!([
        ["Learner", "Score", "total"],
        ["<img src=x>", "0 / 1", "✗"],
        ["Zoë", "1 / 1", "✓"],
        ["b", "0 / 1", "✗"],
        ["c", "0 / 1", "✗"],
        ["d", "0 / 1", "R"],
        ["e", "0 / 1", "·"],
    ]);
    for seen in [&scripted, &unscripted] {
        assert_eq!(seen["grid"], grid);
        assert_eq!([&seen["scores"][0], &seen["scores"][9]], ["5", "1"]);
        assert_eq!(seen["rates"][1], json!(["total", "17%", "1", "4", "1"]));
        assert_eq!(seen["mistakes"][1], json!(["2", "total", "A total can be <0."]));
        assert_eq!(seen["rules"][1], json!(["1", "total", "no loops"]));
        let panels = [
            "<img src=y>.rs: matches no kata",
            &MARKUP[..40],
            "sum::<i64>().abs()",
            "c: total",
            "broken rule: no loops",
        ];
        for (index, text) in panels.into_iter().enumerate() {
            assert_eq!(seen["panels"][index]["texts"].as_array().unwrap().len(), 1);
            assert_has(seen["panels"][index]["texts"][0].as_str().unwrap(), text);
        }
        assert_eq!(
            [&seen["panels"][2]["wanted"], &seen["panels"][2]["got"]],
            [&json!(["-4"]), &json!(["4"])]
        );
        assert_eq!([&seen["left_open"], &seen["active"]], [0, 0]);
    }
    assert_eq!(
        [&scripted["best"], &scripted["found"], &unscripted["found"]],
        [&json!("Zoë"), &json!(["Zoë"]), &Json::Null]
    );
    assert_eq!((large["grid"].as_array().unwrap().len(), &large["overflow"]), (201, &json!(0)));
}
