//! A kata's `#[test]` functions as its cases.

use serde_json::{Value as Json, json};

use crate::support::{Folder, TOTAL, TOTAL_RS, assert_verdict, copy_folder, repository};

const TESTS: &str = r#"//! Tests of a stack.
use bounded_stack::*;

fn filled(items: &[u8]) -> Stack {
    let mut stack = Stack::default();
    items.iter().for_each(|item| stack.push(*item));
    assert!(!stack.is_empty(), "empty after {} pushes", items.len());
    stack
}

#[test]
#[ignore = "later"]
fn keeps_its_order() {
    let stack = filled(&[1, 2, 3]);
    assert_eq!(stack.items(), vec![1, 2, 3]);
    assert!(matches!(stack.items()[..], [_, _, _]));
}

#[cfg(test)]
mod edges {
    use super::*;

    #[test]
    fn has_a_top() -> Result<(), String> {
        let top = filled(&[7]).top().ok_or("no top")?;
        assert_eq!(7, top);
        Ok(())
    }

    #[test]
    #[should_panic(expected = "full")]
    fn is_bounded() {
        filled(&[0; 4]);
    }

    #[test]
    #[cfg(feature = "bonus")]
    fn is_not_asked_for() {
        bounded_stack::bonus();
    }
}

macro_rules! lengths {
    ($($name:ident: $length:expr),*) => { $(
        #[test]
        fn $name() {
            assert_eq!(filled(&[9; $length]).items().len(), $length);
        }
    )* };
}

lengths!(holds_one: 1, holds_two: 2);
"#;

const STACK: &str = "#[derive(Default)]
struct Stack(Vec<u8>);

impl Stack {
    fn push(&mut self, item: u8) { if self.0.len() == 3 { panic!(\"it is full\") } self.0.push(item) }
    fn is_empty(&self) -> bool { self.0.is_empty() }
    fn items(&self) -> Vec<u8> { self.0.clone() }
    fn top(&self) -> Option<u8> { self.0.last().copied() }
}
";

fn course(keys: &str) -> Folder {
    let course = Folder::with_kata("bounded-stack", &format!("format = 1\n{keys}\n"));
    course.write("katas/bounded-stack/tests.rs", TESTS);
    course
}

fn grade(course: &Folder, source: &str) -> Json {
    course.grade("bounded_stack.rs", source)
}

fn first_failure(result: &Json) -> &Json {
    result["cases"].as_array().unwrap().iter().find(|case| case["verdict"] != "pass").unwrap()
}

fn reversed() -> String {
    STACK.replace("self.0.clone()", "self.0.iter().rev().copied().collect()")
}

#[test]
fn each_test_is_a_case_and_the_solutions_own_are_not() {
    let own = "#[cfg(test)] mod tests { #[test] fn fails() { nonsense } }\nuse std::fmt::Result;\n";
    let course = course("");
    course.write("katas/bounded-stack/starter.rs", "struct Stack;");
    let result = grade(&course, &format!("{STACK}{own}mod bounded_stack {{}}"));
    assert_verdict(&result, "pass");
    let names: Vec<_> = result["cases"].as_array().unwrap().iter().map(|case| &case["check"]).collect();
    assert_eq!(names, ["keeps_its_order", "edges::has_a_top", "edges::is_bounded", "holds_one", "holds_two"]);
    course.run(&["show", "bounded-stack"]).says("let stack = filled(&[1, 2, 3]);").omits("__grader");
    course.write("katas/bounded-stack/tests.rs", TESTS.replace("(7, top)", "(8, top)"));
    assert_verdict(&course.check(&[]).result("bounded-stack", "rust"), "wrong");
}

#[test]
fn a_failed_assertion_is_wrong_and_has_a_diff_in_every_report() {
    let course = course("");
    let result = grade(&course, &reversed());
    assert_verdict(&result, "wrong");
    let case = first_failure(&result);
    assert_eq!((&case["expected"], &case["actual"]), (&json!([1, 2, 3]), &json!([3, 2, 1])));
    for format in ["human", "libtest", "junit", "github", "gradescope", "exercism"] {
        let ran = course.run(&["check", "--format", format]);
        ran.exits(1).says("keeps_its_order").says("[3, 2, 1]").omits("__grader").omits("case 1");
    }
    let result = grade(&course, &STACK.replace("last().copied()", "last().map(|top| top + 1)"));
    assert_eq!(
        (&first_failure(&result)["expected"], &first_failure(&result)["actual"]),
        (&json!(7), &json!(8))
    );
}

#[test]
fn each_way_to_fail_gets_its_verdict() {
    let course = course("limits.time_ms = 200");
    let slips = [
        ("self.0.is_empty()", "true", "wrong", "empty after 3 pushes"),
        ("self.0.last().copied()", "None", "wrong", "no top"),
        ("== 3", "== 9", "wrong", "is_bounded"),
        ("it is full", "no room", "wrong", "no room"),
        ("panic!(", "todo!(", "crash", "not yet implemented"),
        ("panic!(\"it is full\")", "std::process::exit(0)", "crash", "exit code 0"),
        ("self.0.clone()", "assert_eq!(1, 2); vec![]", "crash", "crashed at line 7"),
        ("self.0.clone()", "loop {}", "timeout", "time limit"),
        ("#[derive(Default)]", "", "compile_error", "tests.rs:5"),
        ("fn top", "fn peek", "compile_error", "tests.rs:25"),
    ];
    for (right, wrong, verdict, sign) in slips {
        let result = grade(&course, &STACK.replace(right, wrong));
        assert_verdict(&result, verdict);
        assert!(result.to_string().contains(sign) && !result.to_string().contains("__grader"), "{result:#}");
    }
}

#[test]
fn a_solution_cannot_replace_the_assertions() {
    let course = course("");
    let silenced = "#[macro_export] macro_rules! assert_eq { ($($any:tt)*) => {} }\n";
    assert_verdict(&grade(&course, &format!("{silenced}{}", reversed())), "wrong");
    let deaf =
        reversed().replace("self.0.push(item)", "std::panic::set_hook(Box::new(|_| {})); self.0.push(item)");
    assert_verdict(&grade(&course, &deaf), "crash");
}

#[test]
fn rules_judge_the_solution_and_follow_the_tests_into_it() {
    let course = course("rules = ['forbid for_each, assert_eq!', 'uses last']");
    assert_verdict(&grade(&course, STACK), "pass");
    let unreached = STACK.replace("last()", "first()") + "fn unused(xs: &[u8]) { xs.last(); }";
    assert_verdict(&grade(&course, &unreached), "rule");
}

#[test]
fn a_starter_that_need_not_compile_is_verified_and_exported() {
    let course = course("");
    let files = [
        ("README.md", "Stack them."),
        ("reference.rs", STACK),
        ("starter.rs", &STACK.replace("Vec<u8> { self.0.clone()", "u8 { 0")),
    ];
    for (name, text) in files {
        course.write(&format!("katas/bounded-stack/{name}"), text);
    }
    course
        .write("katas/bounded-stack/mistakes/reversed.rs", format!("// The top comes last.\n{}", reversed()));
    course.run(&["verify"]).exits(1).says("starter does not compile").says("starter_compiles = false");
    course.write("katas/bounded-stack/kata.toml", "format = 1\nstarter_compiles = false\n");
    course.run(&["verify", "--strict"]).exits(0);
    course
        .run(&["verify", "--mutants"])
        .exits(0)
        .says("possibly equivalent")
        .says("`first` in place of `last`");
    course.run(&["export", "copy"]).exits(0);
    let check = |source: &str| {
        course.write("copy/solutions/bounded_stack.rs", source).run(&["check", "--course", "copy"])
    };
    check(STACK).exits(0);
    check(&reversed()).exits(1).says("The top comes last.");
    check(&STACK.replace("Vec<u8> { self.0.clone()", "u8 { 1")).exits(1).says("does not compile");
}

#[test]
fn tests_may_stand_beside_checks_but_are_never_passed_over() {
    let course = Folder::with_kata("total", TOTAL);
    course.write("katas/total/tests.rs", "#[test] fn is_large() { assert!(super::total(&[9, 9]) > 20) }");
    let result = course.grade("total.rs", TOTAL_RS);
    assert!(result["cases"].as_array().unwrap().len() == 4 && first_failure(&result)["check"] == "is_large");
    let slips = [
        ("fn helper() {}", "no test that would run"),
        ("\n#[test] fn open( {}", "tests.rs:2:"),
        ("#[tokio::test] async fn waits() {}", "`tokio::test`"),
        ("proptest! { #[test] fn law(n in 0..9) {} }", "`proptest`"),
        ("mod more;", "no file for the module `more`"),
        ("#[test] fn total() {}", "another `name`"),
    ];
    for (tests, sign) in slips {
        course.write("katas/total/tests.rs", tests).run(&["check"]).exits(2).says(sign);
    }
}

#[test]
fn a_stored_kata_of_test_functions_is_still_sound() {
    let course = Folder::empty();
    copy_folder(&repository().join("tests/stored/tests-1"), &course.root);
    course.run(&["verify", "--strict"]).exits(0);
    let result = course.grade("half_of.rs", "fn half(n: u32) -> u32 { n / 2 }");
    assert_eq!(first_failure(&result)["check"], "odd::is_refused");
}
