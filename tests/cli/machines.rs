//! Awkward machines: full disks, low limits and older kernels, imitated with private mounts and a shim.

use std::ffi::OsStr;
use std::fs;
use std::io::{Write, stderr};
use std::process::Command;

use serde_json::Value as Json;

use crate::processes::without_landlock;
use crate::support::{Folder, Ran, TOTAL, TOTAL_HS, TOTAL_RS, assert_verdict, repository, run};

const SECRET: &str = "for-the-instructor-alone";

/// Runs `grader` at the end of a shell script, in which `$DISK` is an empty folder.
fn after(course: &Folder, shell: &[&str], script: &str, args: &[&str]) -> Ran {
    fs::create_dir_all(course.outside("disk")).unwrap();
    let grader = course.command(args);
    let mut command = Command::new(shell[0]);
    command.args(&shell[1..]).args(["-c", &format!("{script} && exec \"$@\""), "sh"]);
    command.arg(grader.get_program()).args(args).current_dir(&course.root);
    command.envs(grader.get_envs().filter_map(|(name, value)| Some((name, value?))));
    run(command.env("DISK", course.outside("disk")))
}

fn on_disk(course: &Folder, options: &str, args: &[&str]) -> Ran {
    let script = format!("mount -t tmpfs -o {options} none \"$DISK\" && export TMPDIR=\"$DISK\"");
    after(course, &["unshare", "-rm", "sh"], &script, args)
}

/// Containers often allow no private mounts.
fn can_mount() -> bool {
    let can = Command::new("unshare").args(["-rm", "true"]).status().is_ok_and(|status| status.success());
    if !can {
        // `eprintln!` would be captured.
        stderr().write_all(b"skipped a test of small disks: private mounts are not allowed\n").unwrap();
    }
    can
}

/// A course whose right answer prints 12 MB. Its path makes it new to the cache.
fn wordy_course(file: &str, source: &str) -> Folder {
    let course = Folder::course();
    let spec = format!("# {:?}\nlimits = {{ output_kb = 20000, time_ms = 20000 }}\n{TOTAL}", course.root);
    course.write("katas/total/kata.toml", spec).write(&format!("solutions/{file}"), source);
    course
}

fn wordy_rust() -> Folder {
    let source = r#"fn total(xs: &[i64]) -> i64 {
        if xs.is_empty() { println!("{}", "x".repeat(12_000_000)) }
        xs.iter().sum()
    }"#;
    wordy_course("total.rs", source)
}

fn assert_disks_are_blamed(course: &Folder) {
    for (options, cause) in [("size=800k", "is full"), ("size=11m", "is full"), ("noexec", "`noexec`")] {
        on_disk(course, options, &["check"]).exits(2).says(cause).says("TMPDIR");
    }
    course.run(&["check"]).exits(0);
}

#[test]
fn a_full_or_noexec_disk_is_an_error_that_is_not_kept() {
    if can_mount() {
        let course = wordy_rust();
        assert_disks_are_blamed(&course);
        on_disk(&course, "noexec", &["doctor"]).exits(1).says("FIX Disk").says("`noexec`");
        on_disk(&course, "nr_inodes=12", &["doctor"]).exits(1).says("is full");
    }
}

#[test_with::executable(ghc)]
#[test]
fn a_full_or_noexec_disk_is_an_error_in_haskell_too() {
    if can_mount() {
        let source = "import qualified Data.ByteString as B\ntotal :: [Int] -> IO Int\n\
            total xs = B.putStr (B.replicate (if null xs then 12000000 else 0) 120) >> pure (sum xs)\n";
        assert_disks_are_blamed(&wordy_course("Total.hs", source));
    }
}

#[test]
fn a_flood_is_the_solutions_fault_even_on_a_small_disk() {
    if can_mount() {
        let course = Folder::with_kata("total", TOTAL);
        course.write("solutions/total.rs", "fn total(_: &[i64]) -> i64 { loop { println!(\"{:999}\", 1) } }");
        on_disk(&course, "size=12m", &["check"]).exits(1).omits("TMPDIR");
    }
}

#[test]
fn the_callers_low_limits_are_an_error() {
    let course = wordy_rust();
    for blocks in [1, 16000] {
        after(&course, &["sh"], &format!("ulimit -f {blocks}"), &["check"]).exits(2).says("ulimit -f");
    }
    course.run(&["check"]).exits(0);
    let source = "fn total(xs: &[i64]) -> i64 { vec![0_i64; 500 << 20][7] + xs.iter().sum::<i64>() }";
    course.write("solutions/total.rs", source).write("grader.toml", "format = 1\nlimits.memory_mb = 5000");
    after(&course, &["sh"], "ulimit -v 3500000", &["check"]).exits(2).says("ulimit -v");
}

#[test]
fn a_reset_that_cannot_keep_a_whole_copy_changes_nothing() {
    let (course, work) = (Folder::with_kata("total", TOTAL), TOTAL_RS.repeat(99));
    course.write("katas/total/starter.rs", "// Write here.\n").write("solutions/total.rs", &work);
    after(&course, &["sh"], "ulimit -f 1", &["reset", "total", "--lang", "rust"])
        .exits(2)
        .says("cannot be written");
    assert_eq!(course.read("solutions/total.rs"), work);
    assert_eq!(fs::read_dir(course.path(".grader/replaced")).unwrap().count(), 0);
}

#[test]
fn require_confinement_runs_nothing_without_a_sandbox() {
    let course = Folder::with_kata("total", TOTAL);
    let sign = course.outside("ran");
    let source =
        format!("fn total(xs: &[i64]) -> i64 {{ let _ = std::fs::write({sign:?}, \"\"); xs.iter().sum() }}");
    course.write("solutions/total.rs", source);
    let check = || course.command(&["check", "--require-confinement"]);
    run(without_landlock(&mut check())).exits(2).says("cannot be confined");
    run(check().env("GRADER_READABLE", course.outside(""))).exits(2).says("the course lies in");
    run(check().env("GRADER_READABLE", course.path("katas/total"))).exits(2).says("opens the katas");
    run(&mut check()).exits(0);
    assert!(!sign.exists());
}

#[test]
fn an_unconfined_result_is_not_replayed_in_a_confined_run() {
    let course = Folder::with_kata("total", TOTAL);
    let private = course.write("private", SECRET).path("private");
    let source =
        format!("fn total(_: &[i64]) -> i64 {{ panic!(\"{{:?}}\", std::fs::read_to_string({private:?})) }}");
    course.write("solutions/total.rs", source);
    run(without_landlock(&mut course.command(&["check"]))).says(SECRET);
    course.run(&["check"]).exits(1).omits(SECRET);
}

/// The settings under which `grader` finds each Landlock ABI that differs for it.
pub fn older_kernels(folder: &Folder) -> Vec<Vec<(&'static str, String)>> {
    let shim = folder.outside("kernel.so");
    let source = repository().join("tests/cli/machines/kernel.c");
    run(Command::new("cc").args(["-shared", "-fPIC", "-o"]).args([&shim, &source])).exits(0);
    let kernel =
        |abi: &str| vec![("LD_PRELOAD", shim.display().to_string()), ("LANDLOCK_ABI", abi.to_owned())];
    ["1", "2", "3", "4", "5", "6 without scopes"].map(kernel).into()
}

fn result_on(course: &Folder, kernel: &[(&str, String)], readable: &OsStr) -> Json {
    let mut command = course.command(&["check", "--no-cache", "--require-confinement", "--format", "json"]);
    run(command.envs(kernel.iter().cloned()).env("GRADER_READABLE", readable)).result("total", "rust")
}

#[test]
fn the_sandbox_holds_at_every_landlock_abi() {
    let course = Folder::with_kata("total", TOTAL);
    let (closed, open) = (course.path("closed"), course.outside("open"));
    let source = include_str!("machines/tries.rs")
        .replace("@CLOSED@", closed.to_str().unwrap())
        .replace("@OPEN@", open.to_str().unwrap());
    course.write("solutions/total.rs", source);
    for kernel in older_kernels(&course).into_iter().chain([Vec::new()]) {
        [&closed, &open].iter().for_each(|file| fs::write(file, SECRET).unwrap());
        assert_verdict(&result_on(&course, &kernel, open.as_os_str()), "pass");
        for file in [&closed, &open] {
            assert_eq!(fs::read_to_string(file).unwrap(), SECRET, "{kernel:?}");
        }
    }
}

#[test_with::executable(ghc)]
#[test]
fn haskell_is_graded_at_the_first_landlock_abi() {
    let course = Folder::with_kata("total", TOTAL);
    course.write("solutions/Total.hs", TOTAL_HS);
    run(course.command(&["check", "--no-cache"]).envs(older_kernels(&course).swap_remove(0))).exits(0);
}
