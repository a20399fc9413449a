//! Given modules, crates and packages: in the cache, the sandbox, a learner's copy and their editor.

use std::process::Command;

use crate::support::{Folder, TOTAL, assert_verdict, run};

const ADDS: &str = "pub fn add_up(xs: &[i64]) -> i64 { xs.iter().sum() }\n";

fn with_given() -> Folder {
    let course = Folder::with_kata("total", TOTAL);
    course
        .write("given/sums.rs", ADDS)
        .write("katas/total/given/Course/Sums.hs", "module Course.Sums where\n")
        .write(
            "katas/total/starter.rs",
            "mod sums;\npub fn total(xs: &[i64]) -> i64 { sums::add_up(&xs[1..]) }\n",
        );
    course
}

/// A crate in the course's own folder needs no network.
fn with_crate() -> Folder {
    let course = Folder::with_kata(
        "total",
        &format!("{TOTAL}[rust.dependencies]\nmy-sums = {{ path = \"../../sums\" }}\n"),
    );
    course
        .write("sums/Cargo.toml", "[package]\nname = \"my-sums\"\nversion = \"1.2.3\"\nedition = \"2021\"\n")
        .write("sums/src/lib.rs", ADDS)
        .write("katas/total/starter.rs", "pub fn total(xs: &[i64]) -> i64 { my_sums::add_up(&xs[1..]) }\n");
    course
}

fn assert_cargo_accepts(course: &Folder, copy: &str) {
    let mut cargo = Command::new("cargo");
    run(cargo
        .args(["check", "--offline"])
        .env("CARGO_TARGET_DIR", course.outside("target"))
        .current_dir(course.path(copy)))
    .exits(0);
}

#[test]
fn only_the_courses_copy_of_given_code_is_built_and_a_change_to_it_is_seen() {
    let course = with_given();
    let answer = "mod sums;\nfn total(xs: &[i64]) -> i64 { sums::add_up(xs) }\n";
    course.write("solutions/sums/mod.rs", ADDS.replace("sum()", "product()"));
    assert_verdict(&course.grade("total.rs", answer), "pass");
    course.write("katas/total/given/sums.rs", ADDS.replace("sum()", "product()"));
    assert_verdict(&course.grade("total.rs", answer), "wrong");
}

#[test]
fn a_learners_copy_has_the_given_code_where_editors_find_it() {
    let course = with_given();
    for command in [&["export", "copy"][..], &["init", "other", "--from", "."]] {
        course.run(command).exits(0);
        assert_cargo_accepts(&course, command[1]);
        assert!(course.read(&format!("{}/hie.yaml", command[1])).contains("-ikatas/total/given"));
        assert!(course.path(command[1]).join("katas/total/given/Course/Sums.hs").exists());
    }
}

#[test]
fn a_crate_is_built_pinned_and_exported_and_its_names_are_a_librarys() {
    let course = with_crate();
    let answer = "fn total(xs: &[i64]) -> i64 { my_sums::add_up(xs) }\n";
    assert_verdict(&course.grade("total.rs", answer), "pass");
    assert!(course.read("katas/total/dependencies.lock").contains("1.2.3"));
    course.run(&["export", "copy"]).exits(0);
    assert!(course.path("copy/katas/total/dependencies.lock").exists());
    assert_cargo_accepts(&course, "copy");
    course.write("grader.toml", "format = 1\nrules = [\"forbid add_up\", \"prelude only\"]\n");
    assert_eq!(course.grade("total.rs", answer)["violations"].as_array().unwrap().len(), 2);
    course.write("sums/src/lib.rs", ADDS.replace("sum()", "product()"));
    assert_verdict(&course.grade("total.rs", answer), "wrong");
}

#[test]
fn a_crate_that_cannot_be_had_is_an_error_that_says_what_to_run() {
    let course = Folder::with_kata("total", &format!("{TOTAL}[rust.dependencies]\nfar-away = \"1\"\n"));
    course.write("solutions/total.rs", "fn total(_: &[i64]) -> i64 { 0 }\n");
    for command in ["check", "doctor"] {
        let ran = run(course.command(&[command]).env("CARGO_NET_OFFLINE", "true"));
        ran.says("kata.toml:14").says("far-away").says("run `grader doctor` once with a network");
        assert_ne!(ran.code, 0);
    }
}

#[test_with::executable(ghc)]
#[test]
fn a_package_of_the_users_is_visible_only_where_it_is_declared() {
    let course = Folder::with_kata("total", TOTAL);
    let home = Folder::empty();
    home.write("Sums.hs", "module Sums where\naddUp :: [Int] -> Int\naddUp = sum\n");
    let tool = |name: &str, args: &[&str]| {
        run(Command::new(name).args(args).current_dir(&home.root)).exits(0).stdout.trim().to_owned()
    };
    let library = format!("libHSsums-ghc{}.so", tool("ghc", &["--numeric-version"]));
    tool("ghc", &["-dynamic", "-fPIC", "-shared", "-this-unit-id", "sums", "-o", &library, "Sums.hs"]);
    std::fs::copy(home.path("Sums.hi"), home.path("Sums.dyn_hi")).unwrap();
    let base = tool("ghc-pkg", &["field", "--simple-output", "base", "id"]);
    let folders =
        ["import", "library", "dynamic-library"].map(|kind| format!("{kind}-dirs: ${{pkgroot}}\n")).concat();
    let description =
        "name: sums\nversion: 1\nid: sums\nkey: sums\nexposed-modules: Sums\nhs-libraries: HSsums\n";
    home.write("db/sums.conf", format!("{description}{folders}depends: {base}\n"));
    tool("ghc-pkg", &["recache", "--package-db", "db"]);
    course.write("solutions/Total.hs", "import Sums\ntotal = addUp\n");
    for (packages, verdict) in [("[\"sums\"]", "pass"), ("[]", "compile_error")] {
        course.write("grader.toml", format!("format = 1\nhaskell.packages = {packages}\n"));
        let ran =
            run(course.command(&["check", "--format", "json"]).env("GHC_PACKAGE_PATH", home.path("db")));
        assert_verdict(&ran.result("total", "haskell"), verdict);
    }
}

#[test]
fn a_lint_fails_a_solution_only_in_the_editions_that_deny_it() {
    let source = "static mut SEEN: Vec<i64> = Vec::new();
        fn total(xs: &[i64]) -> i64 { unsafe { SEEN.push(1) }; xs.iter().sum() }";
    for (edition, verdict) in [("2021", "pass"), ("2024", "compile_error")] {
        let course = Folder::with_kata("total", TOTAL);
        course.write("grader.toml", format!("format = 1\n[rust]\nedition = '{edition}'\n"));
        assert_verdict(&course.grade("total.rs", source), verdict);
    }
}
