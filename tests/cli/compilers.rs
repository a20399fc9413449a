//! Compilers that are too old, too new, outside a course's range, or in unusual places.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::process::Command;

use crate::support::{Folder, Ran, TOTAL, TOTAL_HS, TOTAL_RS, assert_verdict, repository, run};

fn answered() -> Folder {
    let course = Folder::with_kata("total", TOTAL);
    course.write("solutions/total.rs", TOTAL_RS).write("solutions/Total.hs", TOTAL_HS);
    course
}

/// Runs `grader` with a script first on its `PATH`.
fn with_script(course: &Folder, name: &str, body: &str, args: &[&str]) -> Ran {
    let (draft, script) = (course.outside("draft"), course.outside(name));
    fs::write(&draft, format!("#!/bin/sh\n{body}\n")).unwrap();
    // A file that this process has open for writing cannot be run while another test forks.
    run(Command::new("cp").args([&draft, &script])).exits(0);
    fs::set_permissions(&script, fs::Permissions::from_mode(0o755)).unwrap();
    let path = format!("{}:{}", course.outside("").display(), std::env::var("PATH").unwrap());
    run(course.command(args).env("PATH", path))
}

#[test]
fn an_old_compiler_is_skipped_with_the_way_to_a_newer_one() {
    let course = answered();
    let ghc = r#"[ "$1" = --info ] && echo '[("Project version","8.8.4")]' || echo /nowhere/ghc"#;
    let ran = with_script(&course, "ghc", ghc, &["check", "--lang", "haskell", "--format", "json"]);
    assert_verdict(&ran.exits(2).result("total", "haskell"), "skipped");
    ran.says("ghc 8.10 or later").says("8.8.4, is too old").says("ghcup install ghc");

    let rustc =
        r#"[ "$1" = --version ] && echo 'rustc 1.85.0 (4d91de4e4)' || printf '/nowhere\n/nowhere/lib\n'"#;
    with_script(&course, "rustc", rustc, &["doctor"])
        .exits(1)
        .says("rustc 1.89 or later")
        .says("rustup update");
}

#[test]
fn a_compiler_that_does_not_start_is_quoted() {
    let rustc = "echo 'error while loading shared libraries: libz.so.1' >&2; exit 127";
    with_script(&answered(), "rustc", rustc, &["doctor"]).exits(1).says("libz.so.1");
}

#[test]
fn a_course_can_demand_a_range() {
    let course = answered();
    let version = course.check(&["--lang", "rust"]).result("total", "rust")["compiler_version"].clone();
    let printed = run(Command::new("rustc").arg("--version").current_dir("/")).stdout;
    assert_eq!(version, printed.trim());
    let minor = printed.split('.').nth(1).unwrap().parse::<u32>().unwrap();
    let with = |range: &str| {
        course.write("grader.toml", format!("format = 1\n[compilers]\nrustc = {{ {range} }}\n"));
        course.run(&["check", "--lang", "rust"])
    };
    with(&format!("min = '1.{minor}', max = '1.{minor}'")).exits(0);
    with("max = '1'").exits(0);
    with(&format!("min = '1.{}'", minor + 1)).exits(2).says("not one that the course accepts");
    with("min = '1.200', max = '1.300'").exits(2).says("rustc 1.200 to 1.300").says("rustup default 1.300");
    with("min = 'new'").exits(2).says("grader.toml:3").says("not a version");
    with("min = '1.99', max = '1.90'").exits(2).says("above its `max`");
}

#[test]
fn the_sandbox_follows_a_compiler_to_its_libraries_and_no_further() {
    let course = Folder::with_kata("total", TOTAL);
    let [prefix, home] = ["prefix", "home"].map(|name| course.outside(name));
    let ask = |what: &str| {
        run(Command::new("rustc").args(["--print", what]).current_dir("/")).stdout.trim().to_owned()
    };
    let (real, libraries) = (ask("sysroot"), ask("target-libdir"));
    fs::create_dir_all(prefix.join("bin")).and_then(|()| fs::create_dir(&home)).unwrap();
    fs::write(home.join("version.c"), r#"const char *version(void) { return "rustc 1.900.0-nightly"; }"#)
        .unwrap();
    let cc = |args: &[&str]| {
        run(Command::new("cc").args(args).current_dir(&home)).exits(0);
    };
    cc(&["-shared", "-fPIC", "version.c", "-o", "libversion.so"]);
    let source = repository().join("tests/cli/compilers/rustc.c");
    let places =
        [format!("-DPREFIX={prefix:?}"), format!("-DREAL={real:?}"), format!("-DLIBRARIES={libraries:?}")];
    cc(&[
        source.to_str().unwrap(),
        &places[0],
        &places[1],
        &places[2],
        "-L.",
        "-lversion",
        "-o",
        "../prefix/bin/rustc",
    ]);
    let grader = |args: &[&str], readable: &str| {
        let path = format!("{}/bin:{}", prefix.display(), std::env::var("PATH").unwrap());
        run(course
            .command(args)
            .env("PATH", path)
            .env("LD_LIBRARY_PATH", &home)
            .env("GRADER_READABLE", readable))
    };

    let readable = format!("{real}/bin:{real}/lib");
    let peeks = format!("assert!(std::fs::read({:?}).is_err()); xs.iter()", home.join("version.c"));
    course.write("solutions/total.rs", TOTAL_RS.replace("xs.iter()", &peeks));
    grader(&["check", "--require-confinement"], &readable).exits(0);
    grader(&["doctor"], &readable)
        .says("rustc 1.900.0-nightly It is used, though the newest that was tested");
    if !real.starts_with("/usr") {
        let ran = grader(&["doctor"], "/nowhere");
        ran.exits(1).says("Permission denied").says("add its folder to GRADER_READABLE");
        ran.says("names /nowhere, which does not exist");
    }
}
