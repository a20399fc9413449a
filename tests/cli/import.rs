//! `grader import`: a Cargo exercise becomes a kata that verifies, and what is left out is said.

use crate::support::Folder;

const STUB: &str = "pub fn shout(word: &str) -> String {\n    todo!(\"{word}\")\n}\n";
const ANSWER: &str = "pub fn shout(word: &str) -> String {\n    word.to_uppercase()\n}\n";

fn test(name: &str, call: &str) -> String {
    format!("#[test]\nfn {name}() {{\n    assert_eq!({call}(\"a\n  b\"), \"A\\n  B\");\n}}\n")
}

fn write_all(folder: &Folder, exercise: &str, files: &[(&str, &str)]) {
    for (name, text) in files {
        folder.write(&format!("{exercise}/{name}"), text);
    }
}

#[test]
fn an_exercism_exercise_verifies_and_its_losses_are_listed() {
    let course = Folder::empty();
    let tests = [
        "use pretty_assertions::assert_eq;\nuse loud_words as words;\nuse words::shout as helper;\n",
        &test("loud", "loud_words::shout"),
        &format!("mod nested {{\n{}}}\n", test("louder", "crate::helper")),
        "#[cfg(feature = \"bonus\")]\n#[test]\nfn bonus() {}\n",
        "#[test]\nfn reads() { std::fs::read(\"tests/words.txt\").unwrap(); }\n",
    ];
    let files = [
        (
            "Cargo.toml",
            "[package]\nname = 'loud-words'\nedition = '2021'\n[dev-dependencies]\npretty_assertions = '1'",
        ),
        ("src/lib.rs", STUB),
        ("tests/shout.rs", &tests.concat()),
        ("tests/more.rs", &test("loud", "loud_words::shout")),
        ("tests/words.txt", "a b"),
        ("benches/speed.rs", ""),
        (".docs/instructions.md", "# Instructions\n\nShout it."),
        (".docs/hints.md", "# Hints\n\n## General\n\n- Look at `str`."),
        (".meta/example.rs", ANSWER),
        (".meta/config.json", r#"{"authors": ["someone"]}"#),
    ];
    write_all(&course, "track/shout", &files);
    course.write("track/LICENSE", "Some terms.");
    let ran = course.run(&["import", "track/shout"]);
    ran.exits(0).says("Started a course").says("katas/shout (4 tests)").says("licence goes with it");
    for loss in ["track/LICENSE", "feature = \"bonus\"", "benches"] {
        ran.says(loss);
    }
    course.run(&["verify", "--strict"]).exits(0);
    course.run(&["show", "shout"]).says("Shout it.").says("someone");
    let spec = course.read("katas/shout/kata.toml");
    assert!(spec.contains("edition = \"2021\"") && spec.contains("Look at `str`."), "{spec}");

    course.write("katas/shout/starter.rs", "// Mine.");
    course.run(&["import", "track/shout"]).exits(2).says("already has a kata `shout`");
    assert_eq!(course.read("katas/shout/starter.rs"), "// Mine.");
}

#[test]
fn unit_tests_modules_and_local_crates_are_carried_over() {
    let course = Folder::course();
    let tests =
        format!("#[cfg(test)]\nmod tests {{\n    use super::voice::shout;\n{}}}\n", test("loud", "shout"));
    let workspace = "[workspace.package]\nedition = '2021'\n[workspace.dependencies]\nwords.path = 'words'";
    let files = [
        ("Cargo.toml", workspace),
        ("words/Cargo.toml", "[package]\nname = 'words'\nedition.workspace = true"),
        ("words/src/lib.rs", "pub const WORD: &str = \"hi\";"),
        (
            "01_voice/Cargo.toml",
            "[package]\nname = 'v'\nedition.workspace = true\n[dependencies]\nwords.workspace = true",
        ),
        ("01_voice/src/lib.rs", &format!("pub mod voice;\n\n{tests}")),
        ("01_voice/src/voice.rs", "pub fn shout(word: ???) {}"),
        ("01_voice/tests/api.rs", "#[test]\nfn hi() { assert_eq!(v::voice::shout(words::WORD), \"HI\") }"),
        ("exercises/single.rs", &format!("{STUB}fn main() {{}}\n{}", test("loud", "shout"))),
        ("solutions/single.rs", &format!("{ANSWER}{}", test("mended", "shout"))),
        ("untested/Cargo.toml", "[package]\nname = 'untested'"),
        ("untested/src/lib.rs", STUB),
    ];
    write_all(&course, "book", &files);
    let ran =
        course.run(&["import", "book/untested", "book/01_voice", "book/exercises/single.rs", "book/lost"]);
    ran.exits(2).says("has no tests").says("book/lost").says("Imported 2 of 4").says("write reference.rs");
    ran.says("the example's changes to the tests");
    assert!(!course.read("katas/01_voice/starter.rs").contains("#[test]"));
    assert!(course.read("katas/01_voice/kata.toml").contains("starter_compiles = false"));
    course.write("katas/01_voice/reference.rs", format!("pub mod voice {{ {ANSWER} }}"));
    course.run(&["verify", "--strict"]).exits(0).says("2 sound");
}

#[test]
fn an_exercise_whose_starter_passes_is_graded_by_its_lints() {
    let course = Folder::course();
    let exercise = |condition: &str| {
        format!(
            "fn main() {{\n    let words = vec![String::new()];\n    println!(\"{{}}\", {condition});\n    drop(words);\n}}\n"
        )
    };
    course.write("book/exercises/tidy.rs", exercise("words.len() == 0"));
    course.write("book/solutions/tidy.rs", exercise("words.is_empty()"));
    course.run(&["import", "book/exercises/tidy.rs"]).exits(0).says("the rule `no lints`");
    course.run(&["verify"]).exits(0).says("1 sound");
}

fn module(name: &str, function: &str, body: &str) -> String {
    format!("module {name} where\n\n{function} :: [Int] -> Int\n{function} = {body}\n")
}

#[test_with::executable(ghc)]
#[test]
fn a_stack_project_keeps_its_example_and_its_extensions() {
    let course = Folder::empty();
    let package = "name: sums\ndefault-extensions: [LambdaCase]\ndependencies: [base]\nlibrary:\n  source-dirs: src\n\
        tests:\n  test:\n    main: Tests.hs\n    source-dirs: test\n    dependencies: [sums, hspec]\n";
    let suite = "import Sums\nimport Test.Hspec\n\nmain :: IO ()\nmain = hspec (it \"adds\" (total [1, 2] `shouldBe` 3))\n";
    let files = [
        ("package.yaml", package),
        ("src/Sums.hs", &module("Sums", "total", "error \"Write me.\"")),
        ("test/Tests.hs", suite),
        (".meta/examples/success-standard/src/Sums.hs", &module("Sums", "total", "\\case xs -> sum xs")),
        ("README.md", "# Sums\n\nAdd them up."),
    ];
    write_all(&course, "track/sums", &files);
    course.run(&["import", "track/sums"]).exits(0).says("katas/sums (1 test)");
    course.run(&["verify"]).exits(0).says("1 sound");
}

#[test_with::executable(ghc)]
#[test]
fn a_cabal_project_of_two_modules_is_two_katas_that_grade_a_class() {
    let course = Folder::empty();
    let cabal = "name: weeks\nversion: 1\n\nlibrary\n  hs-source-dirs: src\n  exposed-modules: Adding Sizes\n  \
        build-depends: base\n\ntest-suite all\n  type: exitcode-stdio-1.0\n  hs-source-dirs: test\n  \
        main-is: Main.hs\n  build-depends: base, weeks, hspec\n";
    let spec = |name: &str, call: &str| {
        format!(
            "module {name}Spec (spec) where\nimport {name}\nimport Test.Hspec\n\n\
            spec :: Spec\nspec = it \"of two\" ({call} [1, 1] `shouldBe` 2)\n"
        )
    };
    let main = "import Test.Hspec\nimport qualified AddingSpec\nimport qualified SizesSpec\n\n\
        main :: IO ()\nmain = hspec (AddingSpec.spec >> SizesSpec.spec)\n";
    let files = [
        ("weeks.cabal", cabal),
        ("src/Adding.hs", &module("Adding", "total", "undefined")),
        ("src/Sizes.hs", &module("Sizes", "size", "undefined")),
        ("test/AddingSpec.hs", &spec("Adding", "total")),
        ("test/SizesSpec.hs", &spec("Sizes", "size")),
        ("test/Main.hs", main),
    ];
    write_all(&course, "weeks", &files);
    course.run(&["import", "weeks"]).exits(0).says("Imported 2 of 2");
    course.write("class/one/src/Adding.hs", module("Adding", "total", "sum"));
    course.write("class/one/src/Sizes.hs", module("Sizes", "size", "product"));
    course.run(&["grade", "class", "--out", "out"]).exits(1);
    let grades = course.read("out/grades.csv");
    assert!(grades.contains("one,1,2,1,0"), "{grades}");
}

#[test]
fn a_crate_of_many_exercises_grades_answers_that_are_written_for_that_crate() {
    let course = Folder::empty();
    let exercise = |code: &str| {
        format!("{code}#[cfg(test)]\nmod tests {{\nuse super::*;\n{}}}\n", test("loud", "shout"))
    };
    let program = "fn main() {\n    println!(\"{}\", words::week::loud::shout(\"hi\"));\n}\n";
    let files = [
        ("Cargo.toml", "[package]\nname = 'words'\nedition = '2021'"),
        ("src/lib.rs", "pub mod week;\n"),
        ("src/bin/demo.rs", program),
        ("src/week/mod.rs", "pub mod loud;\npub mod louder;\n"),
        ("src/week/loud.rs", &exercise(STUB)),
        ("src/week/louder.rs", &exercise(STUB)),
    ];
    write_all(&course, "words", &files);
    course.run(&["import", "words"]).exits(0).says("Imported 2 of 2");

    // The two exercises differ only in where they stand.
    let answer = "fn upper(word: &str) -> String { word.to_uppercase() }
        pub fn shout(word: &str) -> String { crate::week::louder::upper(word) }\n";
    write_all(&course, "class/one", &files);
    course.write("class/one/src/week/louder.rs", exercise(answer));
    course.run(&["grade", "class", "--out", "out"]).exits(1);
    let grades = course.read("out/grades.csv");
    assert!(grades.contains("loud,louder") && grades.contains("one,1,2,0,1"), "{grades}");
}
