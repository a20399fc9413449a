//! A solution of several files, from its starter to its reports.

use std::fs;

use super::editors::Editor;
use super::init::cargo;
use super::watch::Watcher;
use super::{init_from, two_katas};
use crate::support::Folder;

const MODULE: &str = "solutions/first/math.rs";
const ROOT: &str = "mod math;\n\nfn total(xs: &[i64]) -> i64 {\n    math::add_up(xs)\n}\n";

fn math(body: &str) -> String {
    format!("// Sums.\npub fn add_up(xs: &[i64]) -> i64 {{\n    {body}\n}}\n")
}

/// The first kata's starter has a module. The course that it came from must outlive the learner's folder.
fn laid_out() -> (Folder, Folder) {
    let source = two_katas();
    source
        .write("katas/sums/first/starter.rs", ROOT)
        .write("katas/sums/first/starter/math.rs", math("todo!()"));
    source.write("katas/sums/first/starter.hs", "import Sum.Up\n\ntotal :: [Int] -> Int\ntotal = addUp\n");
    source.write(
        "katas/sums/first/starter/Sum/Up.hs",
        "module Sum.Up where\n\naddUp :: a\naddUp = undefined\n",
    );
    (init_from(&source, &[]), source)
}

#[test]
fn init_and_reset_lay_out_a_starters_modules() {
    let (folder, _source) = laid_out();
    assert!(folder.path("solutions/First/Sum/Up.hs").exists());
    assert!(folder.read("hie.yaml").contains("-isolutions/First"));
    folder.run(&["check"]).says("2 katas not started").omits("warning");
    cargo(&folder, &["check"]).exits(0);

    folder.write(MODULE, math("xs.iter().sum()")).run(&["init", "."]).says("Up to date");
    folder.run(&["check"]).exits(0);
    folder.run(&["reset", MODULE]).exits(0).says(".grader/replaced/math.1.rs");
    assert_eq!(folder.read(MODULE), math("todo!()"));

    // A module in the folder would win over the one that the learner has moved.
    fs::remove_file(folder.path(MODULE)).unwrap();
    folder.write("solutions/math.rs", math("xs.iter().sum()")).run(&["init", "."]).exits(0);
    folder.run(&["check"]).exits(0);
}

#[test]
fn reports_name_and_quote_the_module() {
    let (folder, _source) = laid_out();
    let findings = [
        ("xs.iter().sum::<i64>();", "compiler", "solutions/first/math.rs:2:"),
        ("let mut sum = 0; for x in xs { sum += x } sum", "violations", "solutions/first/math.rs:3:22"),
    ];
    for (body, field, place) in findings {
        folder.write(MODULE, math(body));
        folder.run(&["check"]).exits(1).says(place).says(&format!("3 | {body}")).omits("<solution");
        let found = folder.check(&[MODULE]).result("first", "rust")[field].take();
        assert!(found.as_array().unwrap().iter().any(|each| each["file"] == MODULE), "{found:#}");
        assert!(folder.run(&["check", "--format", "short"]).stdout.starts_with(MODULE));
        folder.run(&["check", "--format", "github"]).says(&format!("::error file={MODULE},line="));
    }
}

#[test]
fn a_module_that_is_saved_made_or_removed_is_graded() {
    let (folder, _source) = laid_out();
    let watcher = Watcher::start(&folder, &["--format", "json", "--lang", "rust"]);
    watcher.reports(&["not_started", "not_started"]);
    folder.write(MODULE, math("xs.len() as i64"));
    watcher.reports(&["wrong", "not_started"]);
    fs::remove_file(folder.path(MODULE)).unwrap();
    watcher.reports(&["compile_error", "not_started"]);
    folder.write("solutions/math.rs", math("xs.iter().sum()"));
    assert_eq!(watcher.reports(&["pass", "not_started"])["warnings"][0], serde_json::Value::Null);

    let mut editor = Editor::start(&folder);
    editor.save(&folder, "solutions/math.rs", &math("let mut sum = 0; for x in xs { sum += x } sum"));
    let published = editor.diagnostics();
    assert!(published["uri"].as_str().unwrap().ends_with("my%20caf%C3%A9/solutions/math.rs"), "{published}");
    assert_eq!(published["diagnostics"][0]["range"]["start"]["line"], 2);
}
