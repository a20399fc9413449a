//! Bounds on growth: verdicts, their evidence, and what `verify` and `review` say.

use crate::samples::{assert_graded_as_labelled, load};
use crate::support::{Folder, assert_verdict, copy_folder, repository};

const QUADRATIC: &str = "fn mirror(xs: &[i64]) -> Vec<i64> {
    let mut mirrored = Vec::new();
    xs.iter().for_each(|x| mirrored.insert(0, *x));
    mirrored
}
";
const SPEC: &str = "katas/mirror/kata.toml";

fn course() -> Folder {
    let course = Folder::empty();
    copy_folder(&repository().join("tests/stored/growth-1"), &course.root);
    course
}

fn assert_graded(language: &str) {
    let mut samples = load("samples", "growth");
    samples.retain(|sample| sample.lang == language);
    assert_graded_as_labelled(&samples, &[]);
}

#[test]
fn the_shape_of_the_work_decides_in_rust() {
    assert_graded("rust");
}

#[test_with::executable(ghc)]
#[test]
fn the_shape_of_the_work_decides_in_haskell() {
    assert_graded("haskell");
}

#[test]
fn a_failure_shows_the_work_beside_the_references() {
    let course = course();
    course.write("solutions/mirror.rs", QUADRATIC);
    let ran = course.run(&["check"]);
    ran.exits(1)
        .says("broken rule: growth")
        .says("`insert` on line 3")
        .says("bytes copied")
        .says("reference");
}

#[test]
fn a_bound_that_the_reference_breaks_is_the_courses_fault() {
    let course = course();
    course.run(&["verify", "--strict"]).exits(0);
    course.write("katas/mirror/reference.rs", QUADRATIC);
    course.run(&["verify"]).exits(1).says("the reference does not pass").says("broken rule: growth");
    assert_verdict(&course.grade("mirror.rs", &format!("// Mine.\n{QUADRATIC}")), "error");
}

#[test]
fn verify_warns_of_inputs_that_cannot_grow() {
    let course = course();
    course.write(SPEC, course.read(SPEC).replace("range = [0, 100000]", "range = [0, 99], distinct = true"));
    course.run(&["verify", "--strict"]).exits(1).says("only up to n = 64");
}

#[test]
fn a_review_mentions_growth_where_no_bound_is_set() {
    let course = course();
    course.write(SPEC, course.read(SPEC).replace("growth =", "# growth ="));
    course.write("solutions/mirror.rs", QUADRATIC);
    course.run(&["review", "mirror"]).exits(0).says("On large inputs").says("`insert` on line 3");
    course.write(
        "solutions/mirror.rs",
        "fn mirror(xs: &[i64]) -> Vec<i64> { xs.iter().rev().cloned().collect() }",
    );
    course.run(&["review", "mirror"]).exits(0).omits("On large inputs");
}

#[test]
fn a_bad_bound_names_its_line_and_its_cure() {
    let faults = [
        ("of = \"xs\"", "of = \"xss\"", "did you mean `xs`?"),
        ("at_most = \"n\"", "at_most = \"linear\"", "the bounds are `1`, `log n`"),
        ("range = [0, 100000]", "one_of = [[1]]", "`xs` has no size"),
    ];
    for (right, wrong, cure) in faults {
        let course = course();
        course.write(SPEC, course.read(SPEC).replace(right, wrong));
        course.run(&["verify"]).says("kata.toml:7:").says(cure);
    }
}
