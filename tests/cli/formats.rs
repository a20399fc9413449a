//! The formats that other programs read, each read as its service would.

mod exercism;
mod github;
mod gradescope;
mod json;
mod junit;
mod libtest;

use crate::support::{Folder, Ran, TOTAL, TOTAL_HS, TOTAL_RS};

const FORMATS: [&str; 7] = ["human", "json", "libtest", "junit", "github", "gradescope", "exercism"];
const WRONG_RS: &str = "// Adds up.\nfn total(xs: &[i64]) -> i64 {\n    xs.iter().sum::<i64>().abs()\n}\n";
const RULE_RS: &str = "fn total(xs: &[i64]) -> i64 {\n    xs.first().map_or(0, |x| x + total(&xs[1..]))\n}\n";

/// Each line means something to a terminal, XML, Markdown, GitHub or libtest.
const MARKUP: &str = "]]></failure><b>&amp;\"'
::error::forged%0A
##[error]forged
````
# forged
test result: ok. forged
\u{1b}[2J\u{0}\u{7}\r\u{85}\u{9b}\u{202e}\u{2028}\u{ffff}";

/// A kata for each verdict, named after it and worth two points.
fn every_verdict() -> Folder {
    let course = Folder::course();
    let spec = format!("points = 2\nrules = ['no recursion']\n{TOTAL}");
    for (kata, source) in [
        ("broken", Some("fn total(xs: &[i64]) -> i64 {\n    xs.sum()\n}\n")),
        ("crash", Some("fn total(xs: &[i64]) -> i64 {\n    xs[0] + xs[1..].iter().sum::<i64>()\n}\n")),
        ("right", Some(TOTAL_RS)),
        ("rule", Some(RULE_RS)),
        ("untouched", None),
        ("wrong", Some(WRONG_RS)),
    ] {
        course.write(&format!("katas/sums/{kata}/kata.toml"), &spec);
        if let Some(source) = source {
            course.write(&format!("solutions/{kata}.rs"), source);
        }
    }
    course.write("grader.toml", "format = 1\nlanguages = ['rust']\n");
    course
}

/// A solution that prints markup and panics with it, in a folder and beside a file that are named so.
fn full_of_markup() -> Folder {
    let course = Folder::with_kata("total", TOTAL);
    let source = format!(
        "fn total(_: &[i64]) -> i64 {{\n    let text = {MARKUP:?};\n    \
         println!(\"{{text}}\");\n    eprintln!(\"{{text}}\");\n    panic!(\"{{text}}\")\n}}\n"
    );
    course.write("solutions/<b>\",line=9\n::error::forged ##[error]\u{1b}/total.rs", source);
    course.write("solutions/x ##[error]forged\n::error::forged\u{1b}.rs", "");
    course
}

/// So many failing cases, each with as much to tell as a report will show.
fn verbose(katas: usize, cases: usize) -> Folder {
    let course = Folder::course();
    let case = "{ input = { xs = [1] }, expected = 1 },\n".repeat(cases);
    let spec = format!("{}cases = [\n{case}]\n", TOTAL.split_once("cases").unwrap().0);
    let source = r#"fn total(_: &[i64]) -> i64 {
        for _ in 0..20 { println!("{}", "𝄞".repeat(99)); eprintln!("{}", "𝄞".repeat(99)); }
        0
    }"#;
    for kata in 0..katas {
        course
            .write(&format!("katas/k{kata}/kata.toml"), &spec)
            .write(&format!("solutions/k{kata}.rs"), source);
    }
    course
}

fn check_as(course: &Folder, format: &str) -> Ran {
    course.run(&["check", "--format", format])
}

#[track_caller]
fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "no {part:?} in\n{text}");
}

/// Both streams and the step summary.
fn all_output(course: &Folder, args: &[&str], code: i32) -> String {
    let summary = course.outside("summary.md");
    std::fs::write(&summary, "").unwrap();
    let ran = crate::support::run(course.command(args).env("GITHUB_STEP_SUMMARY", &summary));
    format!("{}{}{}", ran.exits(code).stdout, ran.stderr, std::fs::read_to_string(summary).unwrap())
}

#[test]
fn no_format_lets_a_control_character_through() {
    let course = full_of_markup();
    for format in FORMATS {
        let output = all_output(&course, &["check", "--format", format], 1);
        assert_has(&output, "[2J");
        let is_raw = |c: &char| (c.is_control() && *c != '\n') || "\u{202e}\u{2028}\u{ffff}".contains(*c);
        assert_eq!(output.chars().find(is_raw), None, "{format}:\n{output}");
    }
}

#[test_with::executable(ghc)]
#[test]
fn no_format_shows_a_hidden_case_unless_it_is_revealed() {
    let hidden = "{ name = 'unseen', input = { xs = [70001, 70002] }, expected = 140003, hidden = true },";
    let spec = TOTAL.replace("cases = [", &format!("cases = [\n{hidden}")) + "generate = 5\n";
    let course = Folder::with_kata("total", &spec);
    course.write("katas/total/reference.rs", TOTAL_RS).write("katas/total/reference.hs", TOTAL_HS);
    // It tells of every input that it has seen, whichever case is running.
    course.write(
        "solutions/total.rs",
        r#"static SEEN: std::sync::Mutex<Vec<i64>> = std::sync::Mutex::new(Vec::new());
        fn total(xs: &[i64]) -> i64 {
            let mut seen = SEEN.lock().unwrap();
            seen.splice(0..0, xs.iter().copied().filter(|x| *x > 70000 && *x < 70003));
            println!("{seen:?}");
            eprintln!("{seen:?}");
            seen.first().copied().unwrap_or(1)
        }"#,
    );
    course.write("solutions/Total.hs", "total :: [Int] -> Int\ntotal xs = error (show xs)\n");
    for format in FORMATS {
        let output = all_output(&course, &["check", "--format", format], 1);
        assert_has(&output, "hidden");
        for secret in ["70001", "140003", "unseen"] {
            assert!(!output.contains(secret), "{format}:\n{output}");
        }
        assert_has(&all_output(&course, &["check", "--format", format, "--reveal"], 1), "140003");
    }
}

#[test]
fn a_service_is_told_of_a_broken_spec_without_its_text() {
    let course =
        Folder::with_kata("total", &TOTAL.replace("expected = 6", "expected = 'secret', hidden = true"));
    course.write("solutions/total.rs", TOTAL_RS);
    for format in ["junit", "github", "gradescope", "exercism"] {
        let output = all_output(&course, &["check", "--format", format], 2);
        assert_has(&output, "the course has a fault");
        assert!(!output.contains("secret"), "{format}:\n{output}");
    }
}
