//! `grader verify --mutants`: a gap comes with a case that closes it, and nothing else is reported.

use crate::support::{Folder, Ran};
use crate::verify::{add_kata, part, rust_course};

const POSITIVES: &str = r#"format = 1
[[check]]
params = { xs = "list<int>" }
returns = "int"
rust = "positives(&xs)"
haskell = "positives xs"
cases = [
  { input = { xs = [1, -2, 3] }, expected = 2 },
  { input = { xs = [] }, expected = 0 },
]
"#;

fn add_rust(course: &Folder, id: &str, spec: &str, signature: &str, body: &str) {
    let [reference, starter] = [body, "todo!()"].map(|body| format!("fn {signature} {{\n    {body}\n}}\n"));
    add_kata(course, id, &[("kata.toml", spec.into()), ("reference.rs", reference), ("starter.rs", starter)]);
}

fn paste_cases(course: &Folder, id: &str, ran: &Ran) {
    let cases: Vec<_> = ran.stdout.lines().filter(|line| line.trim_start().starts_with("{ input")).collect();
    let file = format!("katas/{id}/kata.toml");
    course.write(&file, course.read(&file).replace("cases = [", &format!("cases = [{}", cases.join("\n"))));
}

#[test]
fn a_rust_gap_is_closed_by_its_case() {
    let course = rust_course();
    let body = "xs.iter().filter(|x| **x > 0).count()";
    add_rust(&course, "positives", POSITIVES, "positives(xs: &[i64]) -> usize", body);
    course.run(&["verify", "--strict"]).exits(0).omits("mutant");
    course.run(&["verify", "--mutants"]).exits(0).says("2 warnings");
    let ran = course.run(&["verify", "--mutants", "--strict"]);
    ran.exits(1)
        .says("with `>=` in place of `>`")
        .says("reference.rs:2:30")
        .says("5 of 7 mutants caught (71%)");
    ran.says("{ input = { xs = [0] }, expected = 0 },");
    paste_cases(&course, "positives", &ran);
    course.run(&["verify", "--mutants", "--strict"]).exits(0).says("7 of 7 mutants caught (100%)");
}

#[test]
fn only_a_mutant_that_an_allowed_input_exposes_is_reported() {
    let course = rust_course();
    let signature = "positives(xs: &[i64]) -> usize";
    let count = "xs.iter().filter(|x| **x > 0).count()";
    let never_zero = format!("{POSITIVES}generate.params.xs.items.one_of = [-2, 1, 3]\n");
    add_rust(&course, "shaped", &never_zero, signature, count);
    let generating = format!("{POSITIVES}generate = 50\n");
    add_rust(&course, "equivalent", &generating, signature, &count.replace(".filter", ".rev().filter"));
    let endless =
        "let (mut at, mut n) = (0, 0); while at < xs.len() { n += usize::from(xs[at] > 0); at += 1; } n";
    add_rust(&course, "endless", &generating, signature, endless);
    let ruled = format!("rules = ['forbid >=, skip_while']\n{POSITIVES}");
    add_rust(&course, "ruled", &ruled, signature, count);
    let ran = course.run(&["verify", "--mutants", "--strict"]);
    ran.exits(0).omits("warning");
    part(&ran, "equivalent").says("1 more not told from the reference");
    part(&ran, "shaped").says("1 more not told from the reference");
}

#[test]
fn a_threshold_is_found_and_so_is_a_gap_behind_an_iterator() {
    let course = rust_course();
    let spec = "format = 1\n[[check]]\nparams.n = 'int'\nreturns = 'bool'\nrust = 'large(n)'\n\
                cases = [{ input.n = 1, expected = false }, { input.n = 9000, expected = true }]";
    add_rust(&course, "large", spec, "large(n: i64) -> bool", "n >= 5000");
    let spec = POSITIVES.replace("(&xs)", "(&xs).count()");
    let signature = "positives(xs: &[i64]) -> impl Iterator<Item = &i64>";
    add_rust(&course, "lazy", &spec, signature, "xs.iter().filter(|x| **x > 0)");
    course.write("katas/lazy/starter.rs", format!("fn {signature} {{ xs.iter() }}"));
    let ran = course.run(&["verify", "--mutants"]);
    part(&ran, "large").says("{ n = 5000 }, expected = true").says("{ n = 4999 }, expected = false");
    part(&ran, "lazy").says("{ xs = [0] }, expected = 0");
}

#[test_with::executable(ghc)]
#[test]
fn a_haskell_gap_is_closed_by_its_case() {
    let course = Folder::with_kata("positives", POSITIVES);
    let signature = "positives :: [Int] -> Int\n";
    let clauses = "positives [] = 0\npositives (x : rest)\n  | x > 0 && x /= 7 = 1 + positives rest\n  \
                   | otherwise = positives rest\n";
    course.write("grader.toml", "format = 1\nlanguages = ['haskell']\n");
    course.write("katas/positives/README.md", "Count them, but for the sevens.");
    course.write("katas/positives/reference.hs", format!("{signature}{clauses}"));
    course.write("katas/positives/starter.hs", format!("{signature}positives = undefined\n"));
    let ran = course.run(&["verify", "--mutants", "--strict"]);
    ran.exits(1)
        .says("with `>=` in place of `>`")
        .says("without `&& x /= 7`")
        .says("{ xs = [7] }, expected = 0");
    paste_cases(&course, "positives", &ran);
    course.run(&["verify", "--mutants", "--strict"]).exits(0).says("(100%)");
}

#[test]
fn a_mutant_that_survives_a_test_suite_is_listed() {
    let course = rust_course();
    add_rust(&course, "adult", "format = 1\n", "adult(age: i64) -> bool", "age >= 18");
    course.write("katas/adult/tests.rs", "use super::*;\n#[test]\nfn thirty() { assert!(adult(30)); }\n");
    let ran = course.run(&["verify", "--mutants", "--strict"]);
    ran.exits(1).says("possibly equivalent").says("`19` in place of `18`").omits("100%");
}
