//! Plain-words notes on classic errors. The labelled solutions are in tests/notes.

use serde_json::json;
use walkdir::WalkDir;

use crate::samples::{assert_graded_as_labelled, load};
use crate::support::{Folder, TOTAL, assert_verdict, run};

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

#[test]
fn a_note_that_a_build_limit_cut_short_is_not_cached_as_absent() {
    let course = Folder::with_kata("total", TOTAL);
    let cached_after = |source: &str| {
        course.write("solutions/total.rs", source);
        run(course.command(&["check"]).env("GRADER_CACHE_DIR", course.outside("cache"))).exits(1);
        WalkDir::new(course.outside("cache"))
            .into_iter()
            .flatten()
            .filter(|it| it.file_type().is_file())
            .count()
    };
    let before = cached_after("fn total(xs: &[i64]) -> i64 { xs.iter().sum::<i64>(); }");
    // The constant is evaluated only when a repaired copy gets as far as making code.
    let heavy = "fn heavy<T>() -> usize { const { let all = [size_of::<T>(); 1 << 36]; all[1] } }
        fn total(xs: &[i64]) -> i64 { heavy::<u8>(); xs.iter().sum::<i64>(); }";
    assert_eq!(cached_after(heavy), before);
    assert!(cached_after("fn total(xs: &[i64]) -> i64 { xs.iter().product::<i64>(); }") > before);
}

#[test]
fn a_note_is_found_in_a_module_and_through_a_crate_path() {
    let course = Folder::with_kata("total", TOTAL);
    course.write("solutions/total/math.rs", "\npub fn add(a: i64, b: i64) -> i64 { a + b + crate::ZERO; }\n");
    let root = "mod math;\nconst ZERO: i64 = 0;
        fn total(xs: &[i64]) -> i64 { xs.iter().fold(crate::ZERO, |a, b| crate::math::add(a, *b)) }";
    let note = &course.grade("total.rs", root)["notes"][0];
    assert_eq!((&note["id"], &note["line"]), (&json!("trailing-semicolon"), &json!(2)));
    assert!(note["file"].as_str().unwrap().ends_with("math.rs"), "{note}");
}

#[test_with::executable(ghc)]
#[test]
fn a_wrong_answer_is_traced_to_a_haskell_module() {
    let course = Folder::with_kata("total", TOTAL);
    course.write(
        "solutions/Total/Math.hs",
        "module Math where\n\naddAll :: [Int] -> Int\naddAll = foldr (+) 1\n",
    );
    let note =
        &course.grade("Total.hs", "import Math\ntotal :: [Int] -> Int\ntotal xs = addAll xs\n")["notes"][0];
    assert_eq!((&note["id"], &note["line"]), (&json!("base-value"), &json!(4)));
    assert!(note["file"].as_str().unwrap().ends_with("Math.hs"), "{note}");
}

#[test]
fn a_crate_path_does_not_cost_the_note() {
    let course = Folder::with_kata("total", crate::support::TOTAL);
    let answer = "const START: i64 = 0;\n\nfn total(xs: &[i64]) -> i64 {\n    \
        xs.iter().fold(crate::START, |sum, x| sum - x)\n}\n";
    let note = course.grade("total.rs", answer)["notes"][0].clone();
    assert_eq!(note["line"], 4, "{note}");
}

#[test]
fn a_note_on_equal_code_is_recalled_for_the_line_where_the_code_now_stands() {
    let course = Folder::with_kata("total", TOTAL);
    let note_on = |source: &str| course.grade("total.rs", source)["notes"][0].clone();
    let first = note_on("fn total(xs: &[i64]) -> i64 {\n    xs.iter().fold(0, |sum, x| sum - x)\n}\n");
    let moved = note_on(
        "// Mine.\n\nfn total(xs: &[i64]) -> i64 {\n    // Add up.\n    xs.iter().fold(0, |sum, x| sum - x)\n}\n",
    );
    assert_eq!([&first["line"], &moved["line"]], [2, 5]);
    assert_eq!(first["message"], moved["message"]);
}
