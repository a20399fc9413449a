//! What a learner reads at a terminal.

#[cfg(target_os = "linux")]
mod terminal;

use unicode_width::UnicodeWidthStr;

use crate::support::{Folder, Ran, TOTAL};

const WRONG_RS: &str = "fn total(xs: &[i64]) -> i64 {\n    xs.iter().product()\n}\n";

/// Grades an answer to a bundled kata, and checks that the report fits a small terminal.
#[track_caller]
fn report(kata: &str, file: &str, source: &str) -> Ran {
    let course = Folder::with_bundled(&[kata]);
    course.write("grader.toml", "format = 1\n[limits]\ntime_ms = 500\n");
    let ran = course.write(&format!("solutions/{file}"), source).run(&["check"]);
    assert!(ran.exits(1).stdout.lines().all(|line| line.width() <= 80), "{}", ran.stdout);
    ran.says(&format!("Stuck? For a hint: grader hint {kata}"));
    ran
}

#[track_caller]
fn assert_shows(ran: &Ran, lines: &str) {
    assert!(ran.stdout.contains(lines), "no{lines}\nin\n{}", ran.stdout);
}

#[test]
fn the_smallest_failure_is_in_full_and_the_rest_take_a_line() {
    let course =
        Folder::with_kata("total", &TOTAL.replace("[1, 2, 3] }, expected = 6", "[1, 3] }, expected = 4"));
    course.write("solutions/total.rs", WRONG_RS.replace("product()", "product::<i64>().abs()"));
    let expected = "\
FAIL total (Rust): wrong answer, 3 of 3 cases failed
  solutions/total.rs

  total, case 2
    call      total(&xs)
    with      xs = []
    expected  0
    actual    1

  also failing
    total, case 1: xs = [1, 3]: expected 4, got 3
    total, case 3: xs = [-4]: expected -4, got 4

  To see it run: grader trace total

1 failed. Score: 0 of 1 point.
";
    assert_eq!(course.run(&["check"]).stdout, expected);
}

#[test]
fn the_diagnosis_comes_first_and_only_the_smallest_input_is_called_so() {
    let source = "fn runs(xs: &[i64]) -> Vec<Vec<i64>> {\n    \
                  let last = xs[xs.len().max(1) - 1];\n    \
                  xs.chunk_by(|a, b| a + 1 == *b && *b != last).map(Vec::from).collect()\n}\n";
    let ran = report("runs", "runs.rs", source);
    assert!(ran.stdout.lines().nth(3).unwrap().starts_with("  note: line 2: This indexes"), "{}", ran.stdout);
    assert_shows(&ran, "\n  runs, case 2 (empty)\n    call      runs(&xs)\n    with      xs = []\n");
    ran.says("generated input: xs = [0, 1] expected [[0, 1]], got [[0], [1]]").omits("smallest");
}

#[test]
fn a_call_that_works_on_the_result_is_not_passed_off_as_the_learners() {
    let course = Folder::with_kata("total", &TOTAL.replace("total(&xs)", "[0, 6][total(&xs) as usize]"));
    course.write("solutions/total.rs", "fn total(_: &[i64]) -> i64 { 1 }");
    course.run(&["check"]).says("values of the whole call").says("the call gave 6");
    course.write("solutions/total.rs", "fn total(_: &[i64]) -> i64 { 2 }");
    course.run(&["check"]).says("may be what crashed");
}

#[test_with::executable(ghc)]
#[test]
fn what_is_for_experts_is_left_to_the_json() {
    let course = Folder::with_kata("total", TOTAL);
    course.write("solutions/total.hs", "total :: Num a => [a] -> a\ntotal xs = length xs > 0\n");
    course.run(&["check"]).says("match expected type").omits("Relevant bindings").omits("rigid");
    course.run(&["check", "--format", "json"]).says("Relevant bindings").says("rigid");
}

#[test]
fn a_plain_call_leads_though_a_derived_one_fails_on_less() {
    let ran = report("mode", "mode.rs", "fn mode<T>(xs: &[T]) -> Option<&T> {\n    xs.last()\n}\n");
    ran.says("call mode(&xs) with").says("the call gave").omits("values of the whole call");
}

#[test]
fn errors_that_a_note_explains_fit_one_screen() {
    let reference = crate::support::repository().join("katas/trees/tree-insert/reference.rs");
    let source = std::fs::read_to_string(reference).unwrap().replace("Box::new(", "(");
    let ran = report("tree-insert", "tree_insert.rs", &source);
    assert!(
        ran.says("calling `Box::new`").says("2 more errors").stdout.lines().count() <= 24,
        "{}",
        ran.stdout
    );
}

#[test]
fn a_sheet_with_parts_to_write_is_unfinished_and_an_error_of_all_parts_is_said_once() {
    let course = Folder::with_kata("sheet", crate::support::SHEET);
    let starter = "fn double(n: i64) -> i64 { todo!() }\nfn triple(n: i64) -> i64 { todo!() }\n";
    course.write("katas/sheet/starter.rs", starter);
    course.write("solutions/sheet.rs", starter.replacen("todo!()", "2 * n", 1));
    course.run(&["check"]).exits(1).says("TODO sheet (Rust): unfinished, 1 of 2 parts passed").omits("crash");
    assert_eq!(course.check(&[]).result("sheet", "rust")["verdict"], "crash");

    course.write(
        "solutions/sheet.rs",
        "fn double(n: i64) -> i64 { todo!() }\nfn triple(n: i64) -> i64 { n }\n",
    );
    course
        .run(&["check"])
        .says("FAIL sheet")
        .says("Doubling: not started")
        .says("expected 15")
        .omits("crash");

    course.write("solutions/sheet.rs", b"%PDF-1.7");
    for format in ["human", "short"] {
        assert_eq!(course.run(&["check", "--format", format]).stdout.matches("PDF document").count(), 1);
    }
}

#[test]
fn white_space_in_the_output_is_visible() {
    let source = "fn print_lines(texts: &[String]) {\n    texts.iter().for_each(|t| println!(\"{t} \"))\n}\n";
    let ran = report("print-lines", "print_lines.rs", source);
    ran.says("1 - ⏎ 1 + ·⏎").says(r#"line 1: expected "a\n", printed "a \n""#);
}

#[test]
fn a_crash_shows_its_line_and_what_was_printed() {
    let source = "fn sum_three(xs: &[i64], ys: &[i64], zs: &[i64]) -> Vec<i64> {\n    \
                  let mut n = xs.len(); println!(\"{n} items\");\n    \
                  (0..n.max(1)).map(|i| xs[i] + ys[i] + zs[i]).collect()\n}\n";
    report("sum-three", "sum_three.rs", source)
        .says("crashed at line 3: index out of bounds")
        .says("3 | (0..n.max(1)).map")
        .says("printed 0 items")
        .says("crashed as above")
        .says("does not need to be mutable")
        .omits("#[warn(");
}

#[test]
fn a_slow_answer_is_told_the_limit_and_where_to_look() {
    report("runs", "runs.rs", "fn runs(_: &[i64]) -> Vec<Vec<i64>> {\n    loop {}\n}\n")
        .says("FAIL runs (Rust): out of time")
        .says("not run")
        .says("ran past the time limit of 500 ms Look for a loop");
}

#[test]
fn a_compiler_error_is_at_the_learners_line() {
    report("runs", "runs.rs", "fn runs(xs: &[i64]) -> Vec<Vec<i64>> {\n    vec![xz]\n}\n")
        .says("does not compile")
        .says("--> solutions/runs.rs:2:10")
        .says("2 | vec![xz]");
}

#[test_with::executable(ghc)]
#[test]
fn haskell_values_and_crashes_are_written_as_in_haskell() {
    let source = "sumThree :: [Int] -> [Int] -> [Int] -> [Int]\nsumThree [] [] [] = []\n\
                  sumThree (x:xs) (y:ys) (z:zs) = x + y + z : sumThree xs ys zs\n";
    let crash = "
    expected  [0]
    actual    crashed at line 2: Non-exhaustive patterns in function sumThree
";
    let ran = report("sum-three", "SumThree.hs", source);
    assert_shows(ran.says("xs = [1,2,3]").says("`[] [] (_:_)`").omits("2 | sumThree"), crash);
}

#[test_with::executable(ghc)]
#[test]
fn a_broken_rule_is_underlined() {
    let source = "runs :: [Int] -> [[Int]]\nruns [] = []\nruns (x:xs) = case runs xs of\n  \
                  r@(y:_) : rs | y == x + 1 -> (x:r) : rs\n  rs -> [x] : rs\n";
    let ran = report("runs", "Runs.hs", source);
    let place = "
  broken rule: no recursion
    solutions/Runs.hs:3:20
    3 | runs (x:xs) = case runs xs of
      |                    ^^^^
";
    assert_shows(ran.says("though every answer is right").says("try:"), place);
}

#[test_with::executable(ghc)]
#[test]
fn a_wrong_type_is_told_the_signature_and_one_error() {
    let ran = report("pascal", "Pascal.hs", "pascal :: Int -> [[Integer]]\npascal n = replicate n [1]\n");
    assert_eq!(ran.says("needed pascal :: [[Integer]]").stdout.matches("error:").count(), 1);
}
