//! Answers of several files.

use super::*;
use crate::support::TOTAL_RS;

const ROOT: &str = "mod math;\npub fn total(xs: &[i64]) -> i64 { xs.iter().copied().fold(0, math::add) }\n";
const MATH: &str = "pub fn add(a: i64, b: i64) -> i64 { a + b }\n";

#[test]
fn a_module_is_graded_stored_and_shown_with_its_root() {
    let folder = class_of(&[("a/hw/src/lib.rs", ROOT), ("a/hw/src/math.rs", MATH)]);
    folder.run(&GRADE).exits(0).omits("not graded");
    folder.run(&["check", "--solutions", "out/answers/a"]).exits(0).omits("matches no kata");

    folder
        .write("class/a/hw/src/math.rs", MATH.replace("a + b", "a + true"))
        .run(&GRADE)
        .exits(1)
        .says("1 to grade");
    assert_has(&folder.read("out/reports/a.txt"), "hw/src/math.rs:1");
    assert_has(
        &folder.read("out/index.html"),
        "<mark>pub fn add(a: i64, b: i64) -&gt; i64 { a + true }</mark>",
    );
}

#[test]
fn a_module_is_the_answer_itself_unless_it_needs_the_rest_of_the_crate() {
    let leaning = "pub fn total(xs: &[i64]) -> i64 { xs.iter().copied().fold(0, crate::math::add) }\n";
    let folder = class_of(&[
        ("a/src/lib.rs", "mod math;\nmod total;\npub use total::total;\n"),
        ("a/src/math.rs", MATH),
        ("a/src/total.rs", leaning),
        ("b/src/lib.rs", "mod broken;\nmod total;\n"),
        ("b/src/broken.rs", "fn other() -> u8 { true }"),
        ("b/src/total.rs", TOTAL_RS),
    ]);
    folder.run(&GRADE).exits(0);
    assert_eq!(rows_of(&folder, "learners.csv"), ["a,a,,,src/lib.rs", "b,b,,,src/total.rs"]);
}

#[test]
fn a_starter_is_begun_once_one_of_its_modules_is() {
    let (root, stub) = ("mod sums;\npub use sums::total;\n", "pub fn total(xs: &[i64]) -> i64 { todo!() }\n");
    let folder = class_of(&[
        ("a/src/lib.rs", root),
        ("a/src/sums.rs", &format!("pub {TOTAL_RS}")),
        ("b/src/lib.rs", root),
        ("b/src/sums.rs", stub),
    ]);
    folder
        .write("katas/total/starter.rs", root)
        .write("katas/total/starter/sums.rs", stub)
        .run(&GRADE)
        .exits(0);
    assert_eq!(rows_of(&folder, "learners.csv"), ["a,a,,,src/lib.rs", "b,b,,,"]);
}

#[test_with::executable(ghc)]
#[test]
fn a_flat_download_has_lost_a_modules_folder_and_may_have_renamed_it() {
    let module = "module Data.Sums where\nadd :: Int -> Int -> Int\nadd = (+)\n";
    let folder = class_of(&[
        ("lee_1_10_Total.hs", "import Data.Sums\ntotal :: [Int] -> Int\ntotal = foldr add 0\n"),
        ("lee_1_11_Sums.hs", &module.replace('+', "-")),
        ("lee_1_12_Sums-1.hs", module),
    ]);
    folder.run(&GRADE).exits(0);
}

#[test]
fn a_folder_of_modules_that_only_use_each_other_is_the_answer_itself() {
    let tests = "#[cfg(test)]\nmod tests {\n    use crate::total::add;\n}\n";
    let folder = class_of(&[
        ("a/src/lib.rs", "mod other;\nmod total;\n"),
        ("a/src/other.rs", "fn fold() -> u8 { true }"),
        ("a/src/total/mod.rs", &format!("mod math;\nmod sums;\npub use sums::total;\n{tests}")),
        ("a/src/total/math.rs", MATH),
        (
            "a/src/total/sums.rs",
            "pub fn total(xs: &[i64]) -> i64 { xs.iter().copied().fold(0, super::math::add) }",
        ),
    ]);
    folder.run(&GRADE).exits(0);
    assert_eq!(rows_of(&folder, "learners.csv"), ["a,a,,,src/total/mod.rs"]);
}

/// Never regenerate the stored shard: it stands for those that users have kept.
#[test]
fn a_stored_class_with_modules_and_parts_merges_whole() {
    let folder = Folder::empty();
    crate::support::copy_folder(&crate::support::repository().join("tests/stored/class-3"), &folder.root);
    folder.run(&["merge", "shard-1", "--out", "out"]).exits(1);
    assert_eq!(rows_of(&folder, "parts.csv"), ["one,1,2,1,1", "two,0,0,1,0"]);
    assert_has(&folder.read("out/answers/two/tally/words.rs"), "split(',')");
    assert_has(&folder.read("out/index.html"), ">total<");
}
