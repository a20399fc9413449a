//! A kata's own Haskell suite as its cases, in each framework.

use serde_json::{Value as Json, json};

use crate::support::{Folder, assert_verdict};

const STARTER: &str = "module Sums where\n\ntotal :: [Int] -> Int\ntotal = undefined\n\n\
    largest :: [Int] -> Int\nlargest = undefined\n";

const HSPEC: &str = r#"import Sums
import Test.Hspec
import Test.QuickCheck (property)

main :: IO ()
main = hspec $ describe "Sums" $ do
  describe "total" $ do
    it "of two" $ total [2, 5] `shouldBe` 7
    it "ignores order" $ property $ \xs -> total (reverse xs) == total xs
    it "of many" pending
  describe "largest" $
    it "of two" $ largest [2, 5] `shouldBe` 5
"#;

const TASTY: &str = r#"import Sums
import Test.Tasty
import Test.Tasty.HUnit

main :: IO ()
main = defaultMain $ testGroup "Sums" [testCase "total" (total [2, 5] @?= 7)]
"#;

const HUNIT: &str = r#"import Sums
import Test.HUnit

main :: IO Counts
main = runTestTT (TestList ["total" ~: 7 ~=? total [2, 5]])
"#;

const SHEET: &str =
    "[[part]]\nname = 'total'\ntests = ['total']\n[[part]]\nname = 'largest'\ntests = ['largest']\n";

fn course(suite: &str, keys: &str) -> Folder {
    let course = Folder::with_kata("sums", &format!("format = 1\nlimits.time_ms = 500\n{keys}"));
    course.write("katas/sums/tests.hs", suite).write("katas/sums/starter.hs", STARTER);
    course
}

fn grade(course: &Folder, total: &str) -> Json {
    let largest = "largest :: [Int] -> Int\nlargest = maximum";
    course.grade("Sums.hs", &format!("module Sums where\ntotal :: [Int] -> Int\n{total}\n{largest}\n"))
}

fn each<'a>(result: &'a Json, list: &str, key: &str) -> Vec<&'a Json> {
    result[list].as_array().unwrap().iter().map(|item| &item[key]).collect()
}

#[test_with::executable(ghc)]
#[test]
fn each_framework_gives_a_pass_a_diff_and_a_crash() {
    for suite in [HSPEC, TASTY, HUNIT] {
        let course = course(suite, "");
        assert_verdict(&grade(&course, "total = sum"), "pass");
        let wrong = grade(&course, "total = product");
        assert_verdict(&wrong, "wrong");
        assert_eq!([&wrong["cases"][0]["expected"], &wrong["cases"][0]["actual"]], [&json!(7), &json!(10)]);
        assert_verdict(&grade(&course, "total xs = xs !! 9"), "crash");
    }
}

#[test_with::executable(ghc)]
#[test]
fn a_pending_or_skipped_test_is_no_case() {
    let result = grade(&course(HSPEC, "skip = ['largest']"), "total = sum");
    assert_eq!(each(&result, "cases", "check"), ["Sums/total/of two", "Sums/total/ignores order"]);
}

#[test_with::executable(ghc)]
#[test]
fn a_failed_property_is_the_same_in_each_run() {
    let course = course(HSPEC, "");
    let result = grade(&course, "total xs = sum (take 2 xs)");
    assert_eq!(each(&result, "cases", "verdict"), ["pass", "wrong", "pass"]);
    assert_eq!(course.check(&["--no-cache"]).result("sums", "haskell"), result);
}

#[test_with::executable(ghc)]
#[test]
fn a_part_of_a_suite_fails_alone() {
    let course = course(HSPEC, SHEET);
    for (total, verdict) in [("total = True", "compile_error"), ("total _ = length [0 ..]", "timeout")] {
        assert_eq!(each(&grade(&course, total), "parts", "verdict"), [verdict, "pass"]);
    }
    let result = course.grade("Sums.hs", "module Sums where\ntotal :: [Int] -> Int\ntotal = sum\n");
    assert_eq!(each(&result, "parts", "verdict"), ["pass", "compile_error"]);
}

#[test_with::executable(ghc)]
#[test]
fn a_suite_that_cannot_be_graded_is_the_courses_fault() {
    let unmatched = course(HSPEC, &SHEET.replace("['largest']", "['smallest']"));
    let unknown = course("import Sums\nmain :: IO ()\nmain = print (total [])\n", "");
    for course in [unmatched, unknown] {
        assert_verdict(&grade(&course, "total = sum"), "error");
    }
}

#[test_with::executable(ghc)]
#[test]
fn hedgehog_shows_its_input_and_not_the_whole_suite() {
    let suite = "import qualified Hedgehog.Gen as Gen\nimport qualified Hedgehog.Range as Range\nimport Sums\n\
        import Test.Hspec\nimport Test.Hspec.Hedgehog\n\nmain :: IO ()\nmain = hspec $ do\n  \
        it \"of none\" $ total [] `shouldBe` 0\n  it \"of one\" $ hedgehog $ do\n    \
        n <- forAll (Gen.int (Range.constant 0 90))\n    total [n] === n\n";
    let course = course(suite, "");
    let result = grade(&course, "total = min 41 . sum");
    assert_verdict(&result, "wrong");
    course
        .run(&["check"])
        .says("The property does not hold.")
        .says("n <- forAll")
        .says("42")
        .omits("of none");
    assert_verdict(&grade(&course, "total [] = 0"), "crash");
}
