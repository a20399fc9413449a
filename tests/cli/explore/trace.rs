//! `grader trace`.

use super::{ask, course};
use crate::support::Folder;

#[test]
fn rust_marks_the_deepest_wrong_call_on_the_smallest_visible_failure() {
    course().run(&["trace", "swap", "--lang", "rust"]).exits(0).omits("7700").draws(&[
        "swap(&[1, 2, 3, 4, 5, 6]) = [2, 1, 4, 3, 5, 6]   expected [2, 1, 4, 3, 6, 5]",
        "├─ took [a, b, rest @ ..] if !rest.is_empty() =>   line 3",
        "└─ swap([3, 4, 5, 6]) = [4, 3, 5, 6]   expected [4, 3, 6, 5]",
        "   ├─ took [a, b, rest @ ..] if !rest.is_empty() =>   line 3",
        "   └─ swap([5, 6]) = [5, 6]   expected [6, 5]   ← the bug is here",
        "      └─ took _ =>   line 4",
    ]);
}

#[test_with::executable(ghc)]
#[test]
fn haskell_nests_lazy_calls_where_they_were_written_and_marks_the_bug() {
    course().run(&["trace", "solutions/Swap.hs"]).exits(0).draws(&[
        "swap [1,2,3,4,5,6] = [2,1,4,3,5,6]   expected [2,1,4,3,6,5]",
        "└─ swap [3,4,5,6] = [4,3,5,6]   expected [4,3,6,5]",
        "   └─ swap [5,6] = [5,6]   expected [6,5]   ← the bug is here",
    ]);
}

#[test]
fn the_mark_is_on_an_outer_call_if_those_inside_it_are_right() {
    let course = course();
    let answer = "fn swap(xs: &[i64]) -> Vec<i64> {\n    if xs.len() < 2 { return xs.to_vec(); }\n    \
                  [&[xs[usize::from(xs[0] != 3)], xs[0]][..], &swap(&xs[2..])].concat()\n}\n";
    let ran = course.write("solutions/swap.rs", answer).run(&["trace", "swap", "--lang", "rust"]);
    ran.says("expected [4, 3, 6, 5] ← the bug is here └─ swap([5, 6]) = [6, 5] └─ swap([]) = []");
}

#[test]
fn rust_shows_turns_closures_methods_and_early_returns() {
    let course = course();
    let expression = "(positives(&[1, -2]), quarter(3), adder(1)(&-2), Tree::new().under(0))";
    ask(&course, "trace", "rust", expression).exits(0).draws(&[
        "├─ positives([1, -2]) = 1",
        "│  ├─ let sum = 0, kept = []",
        "│  └─ for &x in xs",
        "│     ├─ x = 1   sum: 0 → 1   kept: [] → [1]",
        "│     │  └─ keep([], 1)   kept: [] → [1]",
        "│     └─ x = -2",
        "│        └─ took if x < 0   line 22",
        "├─ quarter(3) = None",
        "│  └─ half(3) = None",
        "├─ adder(1) = _",
        "├─ (|x| x.abs() + n)(-2) = 3",
        "├─ Tree::new() = Leaf",
        "└─ Leaf.under(0) = Node(Leaf, 0)",
    ]);
    ask(&course, "trace", "rust", "swap(&[adder(1)].each_ref()).len()").exits(0).says("└─ swap(_) = _");
}

#[test_with::executable(ghc)]
#[test]
fn haskell_shows_folds_local_functions_and_what_was_never_evaluated() {
    let course = course();
    let trace = |expression| ask(&course, "trace", "haskell", expression);
    trace("foldl step 0 [5,3]").exits(0).draws(&[
        "foldl step 0 [5,3] = -8",
        "├─ step 0 5 = -5",
        "└─ step (-5) 3 = -8",
    ]);
    trace("(take 2 (from 1), length (swap [undefined]), tally \"aa\")")
        .exits(0)
        .draws(&[
            "├─ from 1 = 1:2:_",
            "│  └─ from 2 = 2:_",
            "├─ swap [_] = [_]",
            "└─ tally \"aa\" = fromList [('a',2)]",
        ])
        .says("add 'a' (fromList [('a',1)]) = fromList [('a',2)]")
        .says("(\\c -> add c) 'a'")
        .says("never evaluated");
    trace("insert 1 (insert 2 Leaf)").says("insert 1 (Node Leaf 2 Leaf) = Node (Node Leaf 1 Leaf) 2 Leaf");
    trace("greet \"you\"").draws(&["greet \"you\" = 2", "└─ step 3 1 = 2"]).says("printed you");
}

#[test]
fn rust_shows_what_each_stage_yields_and_keeps_a_loop_whole() {
    ask(&course(), "trace", "rust", "evens(&[1, 2, 4])").exits(0).says("your Rust solution").draws(&[
        "├─ xs.iter() yields 1, 2, 4",
        "├─ .filter(|x| *x % 2 == 0) yields 2, 4",
        "├─ .map(|x| x * 2) yields 4, 8",
        "├─ let doubled = [4, 8]",
        "├─ let sum = 0",
        "└─ for x in doubled.iter().map(|x| x + 1)",
        "   ├─ doubled.iter() yields 4, 8",
        "   ├─ .map(|x| x + 1) yields 5, 9",
        "   ├─ x = 5   sum: 0 → 5",
        "   └─ x = 9   sum: 5 → 14",
    ]);
}

#[test_with::executable(ghc)]
#[test]
fn haskell_shows_local_values_the_guard_and_each_stage() {
    let ran = ask(&course(), "trace", "haskell", "evens [1,2,4]");
    ran.exits(0).says("let (small, _) = ([1,2,4],[])").says("took | otherwise line 51");
    ran.draws(&["├─ filter even yields [2,4]", "├─ map (* 2) yields [4,8]"]).omits("(* 2) 2");
}

const DOUBLED: &str = r#"format = 1

[[check]]
name = "all"
params = { n = "int" }
returns = "int"
rust = "(0..2).map(|_| quadruple(n)).sum::<i64>()"
cases = [{ input = { n = 3 }, expected = 24 }]

[[check]]
params = { n = "int" }
returns = "int"
rust = "double(n)"
cases = [{ input = { n = 70 }, expected = 140 }]
"#;

#[test]
fn the_katas_own_lambdas_are_left_out() {
    let course = Folder::with_kata("doubled", DOUBLED);
    course.write(
        "solutions/doubled.rs",
        "fn double(n: i64) -> i64 { 2 * n }\nfn quadruple(n: i64) -> i64 { n }\n",
    );
    course.run(&["trace", "doubled"]).exits(0).draws(&["└─ quadruple(3) = 3"]).omits("(|_| quadruple(n))(");
}

#[test]
fn a_broken_helper_comes_before_its_caller() {
    let plain = DOUBLED.replace("(0..2).map(|_| quadruple(n)).sum::<i64>()", "all(n)");
    let course = Folder::with_kata("doubled", &plain);
    let answer = "fn double(n: i64) -> i64 { n + 2 }\nfn all(n: i64) -> i64 { 4 * double(n) }\n";
    let ran = course.write("solutions/doubled.rs", answer).run(&["trace", "doubled"]);
    ran.exits(0).says("Mend `double` first").draws(&["double(70) = 72   expected 140"]);
}

#[test]
fn a_rust_crash_or_hang_shows_what_led_to_it() {
    let course = course();
    let crashed = ask(&course, "trace", "rust", "total(&[1])");
    crashed.draws(&["total(&[1])", "└─ total([])   ← crashed here"]).says("line 54");
    let hung = ask(&course, "trace", "rust", "spin(0)");
    hung.exits(0).says("turn 5 n: 4 → 0").says("more steps").says("turn 1998").says("time limit of 300 ms");
    assert!(hung.stdout.lines().count() < 35, "{}", hung.stdout);
}

#[test_with::executable(ghc)]
#[test]
fn a_haskell_crash_or_hang_shows_what_led_to_it() {
    let course = course();
    let trace = |expression| ask(&course, "trace", "haskell", expression);
    trace("total [1]").draws(&["total [1]", "└─ total []   ← crashed here"]).says("line 25: no items");
    trace("spin 0").exits(0).draws(&["spin 0", "├─ took else   line 22", "└─ spin 1"]).says("time limit");
    // No exception can reach a loop that allocates nothing, so its process is killed.
    trace("stuck 1").exits(0).says("└─ stuck 0 ← still running");
    trace("step (length (filter odd [2, 4 ..])) 1").exits(0).says("← still running");
}

#[test]
fn a_hidden_case_is_neither_traced_nor_answered() {
    let course = course();
    ask(&course, "trace", "rust", "swap(&[1, 2, 77001, 77002])")
        .exits(0)
        .omits("expected [77002")
        .omits("the bug");
    let later = "[[check]]\nname = \"later\"\nreturns = \"list<int>\"\nrust = \"swap(&[66001, 66002])\"\n\
                 cases = [{ expected = [66002, 66001], hidden = true }]\n";
    course.write("katas/swap/kata.toml", format!("{}{later}", super::SWAP));
    ask(&course, "trace", "rust", "swap(&[1, 2, 66001, 66002])").exits(0).omits("expected [66002");
    let answer = super::REFERENCE_RS.replace("{\n", "{\n    assert!(xs.len() != 2);\n");
    let ran = course.write("solutions/swap.rs", answer).run(&["trace", "swap", "--lang", "rust"]);
    ran.exits(0).says("Only hidden cases fail").says("swap(&[1, 2, 3, 4, 5, 6, 7])").omits("7700");
}

#[test]
fn a_copy_that_behaves_differently_shows_nothing() {
    let course = course();
    course.write("solutions/swap.rs", "fn swap(_: &[i64]) -> Vec<i64> { vec![column!().into()] }\n");
    let ran = course.run(&["trace", "swap", "--lang", "rust"]);
    assert_eq!(ran.exits(2).says("behaves differently").stdout, "");
}

#[test]
fn a_failing_test_function_is_traced() {
    let course = Folder::with_kata("twice", "format = 1\n");
    let tests = "use super::*;\n\n#[test]\nfn doubles() {\n    assert_eq!(twice(twice(3)), 12);\n}\n";
    course
        .write("katas/twice/tests.rs", tests)
        .write("solutions/twice.rs", "fn twice(n: i64) -> i64 { n + 2 }\n");
    course.run(&["trace", "twice"]).exits(0).draws(&[
        "doubles = 7   expected 12",
        "├─ twice(3) = 5",
        "└─ twice(5) = 7",
    ]);
    course.write("solutions/twice.rs", "fn other() {}\n").run(&["try", "twice", "1 + 1"]).exits(0).says("2");
}
