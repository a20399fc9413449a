//! `grader try`.

use super::{ask, course};
use crate::support::{Folder, SHEET};

#[test]
fn a_rust_expression_sees_private_helpers_and_types_with_no_debug() {
    let course = course();
    let ask = |expression| ask(&course, "try", "rust", expression);
    assert_eq!(
        ask("let n = 8; (quarter(n), Tree::Leaf.under('a'))").exits(0).stdout,
        "(Some(2), Node(Leaf, 'a'))\n"
    );
    ask("(1..).filter_map(half)").exits(0).says("[1, 2, 3, 4,").says("…").says("goes on");
    ask("total(&[])").exits(1).says("crashed at line 54: index out of bounds");
    ask("spin(0)").exits(1).says("time limit of 300 ms");
}

#[test_with::executable(ghc)]
#[test]
fn a_haskell_expression_sees_helpers_and_imports_and_may_be_endless() {
    let course = course();
    let ask = |expression| ask(&course, "try", "haskell", expression);
    assert_eq!(
        ask("(-1, sort [step 3 1, 0], M.toList (tally \"a\"), [])").exits(0).stdout,
        "(-1,[0,2],[('a',1)],[])\n"
    );
    assert_eq!(ask("insert (-1) Leaf").exits(0).stdout, "Node Leaf (-1) Leaf\n");
    assert_eq!(ask("greet \"you\"").exits(0).stdout, "you\n2\n");
    ask("from 1").exits(0).says("[1,2,3,4,").says("goes on");
    ask("filter (< 3) (from 1)").exits(1).says("[1,2…");
    ask("step 1 +").exits(1).says("the expression does not compile").says("parse error");
    course.write("solutions/Swap.hs", "swap xs = nope\n");
    ask("1").exits(1).says("solutions/Swap.hs:1:11").omits("the expression");
}

#[test]
fn rust_tells_the_type_of_an_expression_without_running_it() {
    let course = course();
    let said = |expression| ask(&course, "try", "rust", expression).exits(0).stdout.clone();
    assert_eq!(said(":t vec![half(spin(0))]"), "vec![half(spin(0))]: Vec<Option<i64>>\n");
    assert_eq!(said(":type half"), "half: fn(n: i64) -> Option<i64>\n");
}

#[test_with::executable(ghc)]
#[test]
fn haskell_tells_the_most_general_type_of_an_expression() {
    let course = course();
    assert_eq!(
        ask(&course, "try", "haskell", ":t insert").exits(0).stdout,
        "insert :: Ord a => a -> Tree a -> Tree a\n"
    );
    ask(&course, "try", "haskell", ":t nope").exits(1).says("the expression does not compile");
}

#[test]
fn a_file_that_is_nested_too_deeply_is_refused() {
    let course = course();
    course.write(
        "solutions/swap.rs",
        format!("fn one() -> i64 {{ {}1{} }}", "(".repeat(100_000), ")".repeat(100_000)),
    );
    ask(&course, "try", "rust", "one()").exits(1).says("nested");
}

#[test]
fn an_error_in_the_expression_is_told_from_one_in_the_file() {
    let course = course();
    ask(&course, "try", "rust", "halve(2)").exits(1).says("the expression does not compile").says("`halve`");
    course.write("other.rs", "struct S; fn one() -> i64 { S }\n");
    let ran = course.run(&["try", "swap", "1", "--solution", "other.rs"]);
    ran.exits(1)
        .says("other.rs does not compile")
        .says("other.rs:1:29")
        .omits("derive")
        .omits("the expression");
    course.run(&["try", "swap", "1", "--solution", "gone.rs"]).exits(2).says("no such file");
    Folder::with_kata("sheet", SHEET).run(&["try", "sheet", "1"]).exits(1).says("no Rust solution");
}

#[test]
fn a_sheet_runs_though_another_task_does_not_compile() {
    let course = Folder::with_kata("sheet", SHEET);
    course.write(
        "solutions/sheet.rs",
        "fn double(n: i64) -> i64 { n + 1 }\nfn triple(n: i64) -> i64 { \"three\" }\n",
    );
    assert_eq!(course.run(&["try", "sheet", "double(4)"]).exits(0).stdout, "5\n");
    course.run(&["try", "sheet", "triple(4)"]).exits(1).says("sheet.rs:2:").says("mismatched types");
    course.run(&["trace", "sheet"]).exits(0).draws(&["double(2) = 3   expected 4"]);
}
