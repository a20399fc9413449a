//! The condition on the input that parts a solution's failures from its passes.

use crate::support::Folder;

/// A kata with one check of `f`, and generated cases only.
fn kata(params: &str, calls: &str, more: &str) -> Folder {
    let spec = format!(
        "format = 1\nlimits = {{ time_ms = 300 }}\n\n[[check]]\nparams = {{ {params} }}\nreturns = \"int\"\n\
         {calls}\ngenerate = {{ count = 60 }}\n{more}"
    );
    Folder::with_kata("f", &spec)
}

fn note(course: &Folder, file: &str, source: &str, id: &str) -> Option<String> {
    let result = course.grade(file, source);
    let note = result["notes"].as_array().unwrap().iter().find(|note| note["id"] == id)?;
    Some(note["message"].as_str().unwrap().to_owned())
}

const WIDTH_RS: &str = "fn f(n: i64) -> usize { n.abs().to_string().len() }\n";

#[test]
fn different_code_that_forgets_one_case_gets_the_same_note() {
    let course = kata("n = \"int\"", "rust = \"f(n)\"", "");
    course.write("katas/f/reference.rs", WIDTH_RS);
    let said = "Right whenever `n` is 0 or more. Wrong only when `n` is negative: for every such input that was tried.";
    for source in [
        "fn f(n: i64) -> usize { n.to_string().len() }",
        "fn f(n: i64) -> usize { format!(\"{n}\").chars().count() }",
    ] {
        assert_eq!(note(&course, "f.rs", source, "forgotten-case").as_deref(), Some(said));
    }
}

#[test]
fn failures_with_nothing_simple_in_common_get_no_condition() {
    let course = kata("n = \"int\"", "rust = \"f(n)\"", "");
    course.write("katas/f/reference.rs", WIDTH_RS);
    let source = "fn f(n: i64) -> usize { n.abs().to_string().len() + usize::from(n.rem_euclid(7) == 3) }";
    assert_eq!(note(&course, "f.rs", source, "forgotten-case"), None);
}

#[test]
fn a_hidden_input_is_never_run_for_a_note() {
    let source = "fn f(n: i64) -> usize { if n == 0 || n == 3 { 9 } else { n.abs().to_string().len() } }";
    let said = |more: &str| {
        let course = kata("n = \"int\"", "rust = \"f(n)\"", more);
        course.write("katas/f/reference.rs", WIDTH_RS);
        note(&course, "f.rs", source, "forgotten-case").unwrap()
    };
    assert!(said("").contains("`n` is 0"));
    let beside_hidden = said("cases = [{ input = { n = 0 }, expected = 1, hidden = true }]");
    assert_eq!(beside_hidden, "Right whenever `n` is not `3`. Wrong only when `n` is `3`.");
}

#[test]
fn a_rust_loop_that_never_ends_is_given_its_condition() {
    let course = kata("n = \"int\"", "rust = \"f(n)\"", "");
    course.write("katas/f/reference.rs", WIDTH_RS);
    let source = "fn f(mut n: i64) -> usize {
        let mut width = 1;
        while !(0..10).contains(&n) { n = n.div_euclid(10); width = width % 99 + 1; }
        width
    }";
    let said = note(&course, "f.rs", source, "forgotten-case").unwrap();
    assert!(said.contains("It fails to finish only when `n` is negative"), "{said}");
}

#[test_with::executable(ghc)]
#[test]
fn a_haskell_hang_is_given_its_condition() {
    let course = kata("n = \"int\"", "haskell = \"f n\"", "");
    course.write("katas/f/reference.hs", "f :: Int -> Int\nf = length . show . abs\n");
    let source = "f :: Int -> Int\nf n = length (takeWhile (/= 0) (tail (iterate (`div` 10) n))) + 1\n";
    let said = note(&course, "F.hs", source, "forgotten-case").unwrap();
    assert!(said.contains("It fails to finish only when `n` is negative"), "{said}");
}

#[test_with::executable(ghc)]
#[test]
fn the_guard_that_ties_fall_through_to_is_named() {
    let course = kata("a = \"int\", b = \"int\"", "haskell = \"f a b\"", "");
    course.write(
        "katas/f/reference.hs",
        "f :: Int -> Int -> Int\nf a b = if a == b then 31 * a else 100 + abs (a - b)\n",
    );
    let source = "f :: Int -> Int -> Int\nf a b\n  | a > b = 100 + a - b\n  | a < b = 100 + b - a\n  | otherwise = 7\n";
    let said = |id| note(&course, "F.hs", source, id).unwrap();
    assert!(said("forgotten-case").starts_with("Right whenever `a` and `b` differ."));
    assert!(said("failing-branch").contains("the guard `| otherwise`, and no passing one does"));
}

/// A kata with generated cases, whose reference is a Haskell `f` with a list for its result.
fn haskell_kata(params: &str, call: &str, reference: &str) -> Folder {
    let spec = format!(
        "format = 1\n\n[[check]]\nparams = {{ {params} }}\nreturns = \"list<int>\"\nhaskell = \"{call}\"\ngenerate = 100"
    );
    let course = Folder::with_kata("f", &spec);
    course.write("katas/f/reference.hs", reference);
    course
}

#[test_with::executable(ghc)]
#[test]
fn picking_by_value_is_told_from_picking_by_position() {
    let picking =
        |test: &str| format!("f :: [Int] -> [Int]\nf xs = [x | (at, x) <- zip [0 :: Int ..] xs, {test}]\n");
    let course = haskell_kata("xs = \"list<int>\"", "f xs", &picking("at `mod` 3 == 0"));
    let is_said = |source: &str| {
        note(&course, "F.hs", source, "same-difference").is_some_and(|it| it.contains("their positions"))
    };
    assert!(is_said("f :: [Int] -> [Int]\nf = filter (\\x -> x `mod` 3 == 0)\n"));
    assert!(!is_said(&picking("at `elem` [1, 5]")));
}

#[test_with::executable(ghc)]
#[test]
fn a_repair_of_one_of_two_faults_says_that_it_is_not_all() {
    let upto = |clause: &str| format!("f :: Int -> [Int] -> [Int]\n{clause}\n");
    let reference = upto("f n xs = if n < 0 then xs else take (n + 1) xs");
    let course = haskell_kata("n = \"int\", xs = \"list<int>\"", "f n xs", &reference);
    let is_partial =
        |clause: &str| note(&course, "F.hs", &upto(clause), "off-by-one").unwrap().contains("only some");
    assert!(!is_partial("f n xs = if n < 0 then xs else take n xs"));
    assert!(is_partial("f n xs = if n < -1 then xs else take n xs"));
}
