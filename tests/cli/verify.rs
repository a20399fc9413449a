//! `grader verify`: each kind of finding, with its file and its cure.

use std::fs;

use crate::support::{Folder, Ran, TOTAL, TOTAL_HS, TOTAL_RS, run};

fn total(body: &str) -> String {
    format!("fn total(xs: &[i64]) -> i64 {{ {body} }}\n")
}

fn mistake(body: &str) -> String {
    format!("// About {body}\n{}", total(body))
}

pub fn rust_course() -> Folder {
    let course = Folder::course();
    course.write("grader.toml", "format = 1\nlanguages = ['rust']\n");
    course
}

/// A sound kata, but for `changes`. An empty text removes the file.
pub fn add_kata(course: &Folder, id: &str, changes: &[(&str, String)]) {
    let sound = [
        ("kata.toml", TOTAL.to_owned()),
        ("README.md", "Add them up.".to_owned()),
        ("reference.rs", TOTAL_RS.to_owned()),
        ("starter.rs", total("todo!()")),
    ];
    for (name, text) in sound.iter().chain(changes) {
        let name = format!("katas/{id}/{name}");
        course.write(&name, text);
        if text.is_empty() {
            fs::remove_file(course.path(&name)).unwrap();
        }
    }
}

/// What is said of one kata, from its heading to the next.
pub fn part(ran: &Ran, id: &str) -> Ran {
    let mut lines = ran.stdout.lines().skip_while(|line| !line.contains(&format!(" {id} (")));
    let heading = lines.next().unwrap_or_else(|| panic!("no {id} in {}", ran.stdout));
    let details = lines.take_while(|line| line.is_empty() || line.starts_with(' '));
    let stdout = [heading].into_iter().chain(details).collect::<Vec<_>>().join("\n");
    Ran { code: ran.code, stdout, stderr: String::new() }
}

#[test]
fn each_fault_names_its_file_and_its_cure() {
    let (spec, reference, starter, slip) = ("kata.toml", "reference.rs", "starter.rs", "mistakes/slip.rs");
    let generating = format!("{TOTAL}generate = 30\n");
    let several = generating.replace("expected = 6", "any_of = [6, 7]");
    let partial = total("assert!(xs != [0], \"a zero\"); xs.iter().sum()");
    let twins = vec![("mistakes/other.rs", mistake("0")), (slip, mistake("xs.len() as i64 * 0"))];
    let faults = [
        (vec![("README.md", String::new())], "no task text", "write the task"),
        (vec![("README.md", " \n".into())], "no task text", "write the task"),
        (vec![(spec, several)], "`any_of`", "move `generate`"),
        (vec![(reference, String::new())], "no reference", "write a right answer"),
        (vec![(reference, total("nonsense"))], "reference does not compile", "`nonsense`"),
        (vec![(spec, generating.clone()), (reference, total("nonsense"))], "not compile", "`nonsense`"),
        (vec![(reference, total("6"))], "reference does not pass", "xs = []"),
        (vec![(spec, generating.clone()), (reference, total("6"))], "reference does not pass", "xs = []"),
        (vec![(spec, generating), (reference, partial)], "xs = [0]", "bound the inputs"),
        (
            vec![(spec, format!("rules = ['forbid sum']\n{TOTAL}")), (reference, TOTAL_RS.into())],
            "forbid sum",
            "mend",
        ),
        (vec![(starter, "fn totl() {}".into())], "starter does not compile", "every signature"),
        (vec![(starter, total("xs.iter().rev().sum()"))], "already passes", "take the answer out"),
        (vec![(slip, total("0"))], "no feedback", "open the file with a comment"),
        (vec![(slip, mistake("xs"))], "mistake does not compile", "a whole solution"),
        (vec![(slip, mistake("xs.iter().take(3).sum()"))], "not caught", "add a case that it fails"),
        (twins, "mistakes/other.rs", "tells them apart"),
    ];
    let course = rust_course();
    add_kata(&course, "sound", &[(slip, mistake("0"))]);
    for (number, (changes, ..)) in faults.iter().enumerate() {
        add_kata(&course, &format!("k{number}"), changes);
    }
    let ran = course.run(&["verify"]);
    ran.exits(1).says("PASS sound").says(&format!("1 sound, {} with faults", faults.len()));
    for (number, (changes, fault, cure)) in faults.iter().enumerate() {
        let part = part(&ran, &format!("k{number}"));
        let file = format!("katas/k{number}/{}", changes.last().unwrap().0);
        part.says("FAIL").says(&file).says(fault).says(cure);
        assert_eq!(part.stdout.matches("\n  error:").count(), 1, "{}", part.stdout);
    }
    course.run(&["verify", "sound", "--strict"]).exits(0).omits("k0");
}

#[test]
fn what_only_lessens_the_help_is_a_warning() {
    let course = rust_course();
    let hidden = TOTAL.replace("expected = -4", "expected = -4, hidden = true");
    let unsigned = mistake("xs.iter().sum::<i64>().abs()");
    add_kata(&course, "bare", &[("starter.rs", String::new())]);
    add_kata(&course, "unseen", &[("kata.toml", hidden), ("mistakes/slip.rs", unsigned)]);
    add_kata(&course, "mute", &[("mistakes/slip.rs", mistake("xs[99]"))]);
    add_kata(&course, "borrowed", &[("reference.rs", String::new()), ("reference.hs", TOTAL_HS.into())]);
    let ran = course.run(&["verify"]);
    ran.exits(0).says("4 sound; 4 warnings");
    part(&ran, "bare").says("no Rust starter").says("katas/bare/starter.rs");
    part(&ran, "unseen").says("only hidden cases").says("add a visible case");
    part(&ran, "mute").says("returns no answer").says("katas/mute/mistakes/slip.rs");
    part(&ran, "borrowed").says("no Rust reference");
    course.run(&["verify", "--strict"]).exits(1);
}

#[test_with::executable(ghc)]
#[test]
fn the_references_must_agree_on_generated_inputs() {
    let course = Folder::course();
    let reference = "import Data.List (nub)\ntotal :: [Int] -> Int\ntotal = sum . nub\n";
    let starter = "total :: [Int] -> Int\ntotal = undefined\n";
    let spec = format!("{TOTAL}generate = 60\n");
    add_kata(
        &course,
        "total",
        &[("kata.toml", spec), ("reference.hs", reference.into()), ("starter.hs", starter.into())],
    );
    let ran = course.run(&["verify"]);
    ran.exits(1).says("disagree").says("reference.rs").says("reference.hs").says("xs = [1,1]");
    course.run(&["export", "copy"]).exits(2).says("disagree");
    course.write("katas/total/reference.hs", TOTAL_HS).run(&["verify", "--strict"]).exits(0);
}

#[test]
fn what_was_not_proved_is_not_called_sound() {
    let course = Folder::course();
    course.run(&["verify"]).exits(2).says("no katas").says("grader new");
    add_kata(&course, "total", &[]);
    course.run(&["verify", "totl"]).exits(2).says("did you mean `total`?");
    let path = course.path_with_only(&["rustc", "cc", "ld", "as"]);
    let without_ghc = |args: &[&str]| run(course.command(args).env("PATH", &path));
    without_ghc(&["verify"]).exits(0).says("Haskell is not verified").says("1 not fully verified");
    without_ghc(&["verify", "--strict"]).exits(2);
    without_ghc(&["verify", "--lang", "haskell"]).exits(2).says("install");
    course.write("katas/broken/kata.toml", TOTAL.replace("returns", "return"));
    course.run(&["verify", "--lang", "rust"]).exits(2).says("katas/broken/kata.toml:5:1").says("PASS total");
}

#[test]
fn cases_that_a_trivial_answer_passes_are_a_warning() {
    let kata = |call: &str, returns: &str, cases: &str| {
        format!(
            "format = 1\n[[check]]\nparams.xs = 'list<int>'\nreturns = '{returns}'\nrust = '{call}'\n{cases}"
        )
    };
    let case = |xs: &str, answer: &str| format!("{{ input.xs = {xs}, expected = {answer} }}");
    let sorted = "fn sorted(mut xs: Vec<i64>) -> Vec<i64> { xs.sort(); xs }";
    let list =
        |cases: &[String]| kata("sorted(xs)", "list<int>", &format!("cases = [{}]\n", cases.join(",")));
    let law = kata("sorted(xs).is_sorted()", "bool", "generate = 20");
    let second_check = list(&[case("[2, 1]", "[1, 2]")]).replace("format = 1\n", "");
    let specs = [
        ("constant", list(&[case("[]", "[]")])),
        ("unchanged", list(&[case("[]", "[]"), case("[1, 2]", "[1, 2]")])),
        ("law", law),
        ("two-checks", list(&[case("[]", "[]")]) + &second_check),
    ];
    let course = rust_course();
    for (id, spec) in specs {
        let starter = sorted.replace("xs.sort(); xs", "todo!()");
        add_kata(
            &course,
            id,
            &[("kata.toml", spec), ("reference.rs", sorted.into()), ("starter.rs", starter)],
        );
    }
    let ran = course.run(&["verify", "--strict"]);
    ran.exits(1).says("4 sound; 2 warnings");
    part(&ran, "constant").says("a constant would pass").says("katas/constant/kata.toml:2:1");
    part(&ran, "unchanged").says("handing the input `xs` back");
}

#[test]
fn a_name_that_no_library_has_and_a_tight_limit_are_warnings() {
    let course = rust_course();
    let with = |keys: &str| ("kata.toml", format!("{keys}\n{TOTAL}"));
    add_kata(&course, "typo", &[with("rules = ['forbid dedup, dedupp', 'uses sum or foldr']")]);
    add_kata(&course, "real", &[with("rules = ['forbid Vec::retain, vec!, +=, mem::swap, !']")]);
    add_kata(&course, "hasty", &[with("limits.time_ms = 40")]);
    let chatty = total("print!(\"{}\", \".\".repeat(3000)); xs.iter().sum()");
    add_kata(&course, "chatty", &[with("limits.output_kb = 4"), ("reference.rs", chatty)]);
    let ran = course.run(&["verify"]);
    ran.exits(0).says("4 sound; 4 warnings");
    part(&ran, "typo")
        .says("has `dedupp`")
        .says("did you mean `dedup`?")
        .says("kata.toml:1:25")
        .says("has `foldr`");
    part(&ran, "hasty").says("near the limit `time_ms = 40`");
    part(&ran, "chatty").says("near the limit `output_kb = 4`").says("kata.toml:1:8");
}

#[test]
fn findings_on_a_sheet_name_the_part() {
    let task = |name: &str, answers: [i64; 2]| {
        format!(
            "[[part]]\nname = '{name}'\n[[part.check]]\nparams.n = 'int'\nreturns = 'int'\nrust = '{name}(n)'\n\
             cases = [{{ input.n = 2, expected = {} }}, {{ input.n = 3, expected = {} }}]\n",
            answers[0], answers[1]
        )
    };
    let spec = format!("format = 1\n{}{}", task("double", [4, 6]), task("square", [4, 9]));
    let code = |double: &str, square: &str| {
        format!("fn double(n: i64) -> i64 {{ {double} }}\nfn square(n: i64) -> i64 {{ {square} }}\n")
    };
    let slip =
        |feedback: &str, double: &str, square: &str| format!("// {feedback}\n{}", code(double, square));
    let sound = [
        ("kata.toml", spec),
        ("reference.rs", code("n * 2", "n * n")),
        ("starter.rs", code("todo!()", "todo!()")),
        ("mistakes/a.rs", slip("Doubled.", "todo!()", "n + n")),
    ];
    let course = rust_course();
    let changes = [
        ("sound", ("mistakes/b.rs", slip("Added two.", "n + 2", "n * n"))),
        ("unsolved", ("reference.rs", code("n * 2", "4"))),
        ("given-away", ("starter.rs", code("todo!()", "n * n"))),
        ("twins", ("mistakes/b.rs", slip("Twice.", "n * 2", "2 * n"))),
    ];
    for (id, change) in changes {
        add_kata(&course, id, &[&sound[..], &[change]].concat());
    }
    let ran = course.run(&["verify"]);
    ran.exits(1).says("1 sound, 3 with faults.").omits("`double`");
    part(&ran, "unsolved").says("in the part `square`, the reference does not pass").says("n = 3");
    part(&ran, "given-away").says("in the part `square`, the starter already passes");
    part(&ran, "twins").says("in the part `square`, the mistake behaves like");
    course.run(&["verify", "sound", "--mutants", "--strict"]).exits(0).says("(100%)");
}

#[test_with::executable(ghc)]
#[test]
fn a_missing_package_or_crate_is_said_once_with_its_cure() {
    let course = Folder::course();
    let libraries = "rust.dependencies.broken.path = 'broken'\nhaskell.packages = ['no-such-package']";
    let files = [
        ("kata.toml", format!("{libraries}\n{TOTAL}")),
        ("reference.hs", TOTAL_HS.into()),
        ("broken/Cargo.toml", "[package]\nname = 'broken'\n[dependencies]\ngone.path = '../gone'".into()),
        ("broken/src/lib.rs", "\n".into()),
    ];
    add_kata(&course, "total", &files);
    let ran = course.run(&["verify"]);
    ran.exits(1).says("kata.toml:2:").says("no-such-package").says("install").says("gone");
    assert_eq!(ran.stdout.matches("\n  error:").count(), 2, "{}", ran.stdout);
}

#[test]
fn a_rule_that_binds_nothing_is_a_warning() {
    let starter =
        format!("enum Sign {{ Plus }}\nfn ready() {{}}\nfn later() {{ todo!() }}\n{}", total("todo!()"));
    let rules = [
        ("forbid Plus, ready", None),
        ("forbid Sign", Some("is a type and no constructor")),
        ("forbid later", Some("the learner writes it")),
        ("no do notation", Some("every Rust solution keeps it")),
    ];
    for (rule, warning) in rules {
        let (course, spec) =
            (rust_course(), TOTAL.replace("format = 1", &format!("format = 1\nrules = ['{rule}']")));
        add_kata(&course, "total", &[("kata.toml", spec), ("starter.rs", starter.clone())]);
        let ran = course.run(&["verify", "--strict"]);
        ran.exits(warning.is_some().into()).says(warning.unwrap_or("total"));
    }
}
