//! Plain-words notes on classic errors. The labelled solutions are in tests/notes.

use serde_json::json;

use crate::samples::{assert_graded_as_labelled, load};
use crate::support::{Folder, TOTAL, assert_verdict, repository};

#[test]
fn in_rust() {
    assert_graded_as_labelled(&load("notes", "rust"), &[]);
}

#[test_with::executable(ghc)]
#[test]
fn on_haskell_lists() {
    assert_graded_as_labelled(&load("notes", "haskell-lists"), &[]);
}

#[test_with::executable(ghc)]
#[test]
fn on_haskell_actions() {
    assert_graded_as_labelled(&load("notes", "haskell-actions"), &[]);
}

#[test]
fn repairs_in_rust() {
    assert_graded_as_labelled(&load("notes", "repairs-rust"), &[]);
}

#[test_with::executable(ghc)]
#[test]
fn repairs_in_haskell() {
    assert_graded_as_labelled(&load("notes", "repairs-haskell"), &[]);
}

#[test]
fn a_signature_is_held_against_the_starters_and_a_line_keeps_its_end() {
    let course = Folder::with_bundled(&["read-until"]);
    let note = |source| course.grade("read_until.rs", source)["notes"][0]["id"].clone();
    assert_eq!(note("fn read_until(_: char) -> std::io::Result<()> { Ok(()) }"), "changed-signature");
    let source = "fn read_until(stop: &str) -> std::io::Result<()> { loop {
        let mut line = String::new();
        if std::io::stdin().read_line(&mut line)? == 0 || line == stop { return Ok(()); }
        println!(\"{}\", line.split_whitespace().rev().collect::<Vec<_>>().join(\" \"));
    } }";
    assert_eq!(note(source), "line-end");
}

#[test]
fn every_note_is_fired_and_documented() {
    let read = |path: &str| std::fs::read_to_string(repository().join(path)).unwrap();
    let wording: toml::Table = toml::from_str(&read("src/language/diagnosis/wording.toml")).unwrap();
    let mut ids: Vec<_> = wording.keys().filter_map(|key| key.split('/').next()).map(String::from).collect();
    for table in [
        "haskell/diagnosis/habits",
        "haskell/diagnosis/edits",
        "haskell/diagnosis/translations",
        "rust/diagnosis/edits",
        "rust/diagnosis/translations",
    ] {
        let table: toml::Table = toml::from_str(&read(&format!("src/language/{table}.toml"))).unwrap();
        ids.extend(table["rule"].as_array().unwrap().iter().map(|it| it["id"].as_str().unwrap().to_owned()));
    }
    let (samples, manual) = (load("notes", ""), read("docs/notes.md"));
    let fired =
        samples.iter().filter_map(|sample| sample.note.as_deref()).chain(["changed-signature", "line-end"]);
    for id in ids {
        assert!(fired.clone().any(|it| it == id), "nothing fires {id}");
        assert!(manual.contains(&format!("| `{id}` |")), "{id} is not in the manual");
    }
}

#[test]
fn a_note_comes_before_the_compilers_message_and_the_repair_earns_nothing() {
    let source = "fn total(xs: &[i64]) -> i64 {\n    xs.iter().sum::<i64>();\n}\n";
    let course = Folder::with_kata("total", TOTAL);
    course.write("solutions/total.rs", source);
    // The second run is answered from the cache.
    for _ in 0..2 {
        let ran = course.run(&["check"]);
        ran.exits(1).says("note: line 2: This `;` throws away");
        assert!(ran.stdout.find("error[E0308]").unwrap() > ran.stdout.find("note: line 2").unwrap());
    }
    assert_eq!(course.read("solutions/total.rs"), source);
}

#[test]
fn a_hidden_case_gets_no_note() {
    let course =
        Folder::with_kata("total", &TOTAL.replace("expected = 0 }", "expected = 0, hidden = true }"));
    let result =
        course.grade("total.rs", "fn total(xs: &[i64]) -> i64 { xs[0] + xs[1..].iter().sum::<i64>() }");
    assert_verdict(&result, "crash");
    assert_eq!(result["notes"], json!([]));
}
