//! The sandbox around a solution as a whole: who runs it, where it is missing, and what outlives it.

use std::collections::BTreeMap;
use std::fs;
use std::os::unix::fs::{PermissionsExt, chown};
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use seccompiler::{BpfProgram, SeccompAction, SeccompFilter};

use crate::support::{Folder, GRADER, TOTAL, TOTAL_RS, assert_verdict, holds_file, run};

const SPINS: &str = "fn total(_: &[i64]) -> i64 { std::fs::write(\"running\", \"\").unwrap(); loop {} }";
const NOBODY: u32 = 65534;

/// Scratch folders go to a place of the test's own, which tells its processes from all others.
fn with_own_scratch(course: &Folder, args: &[&str]) -> Command {
    fs::create_dir_all(course.outside("tmp")).unwrap();
    let mut command = course.command(args);
    command.env("TMPDIR", course.outside("tmp"));
    command
}

fn children(course: &Folder) -> Vec<i32> {
    let is_ours = |process: &Path| {
        fs::read_link(process.join("cwd")).is_ok_and(|cwd| cwd.starts_with(course.outside("tmp")))
    };
    let processes = fs::read_dir("/proc").unwrap().flatten().filter(|entry| is_ours(&entry.path()));
    processes.filter_map(|entry| entry.file_name().to_str()?.parse().ok()).collect()
}

#[track_caller]
fn wait_until(what: &str, is_so: impl Fn() -> bool) {
    let start = Instant::now();
    while !is_so() {
        assert!(start.elapsed() < Duration::from_secs(120), "gave up waiting until {what}");
        std::thread::sleep(Duration::from_millis(10));
    }
}

fn start_until_running(course: &Folder) -> Child {
    let mut command = with_own_scratch(course, &["check", "--no-cache", "--format", "json"]);
    // Tests that a script runs in the background inherit an ignored SIGINT.
    // SAFETY: restoring a signal's default action only makes a system call.
    unsafe {
        command.pre_exec(|| {
            libc::signal(libc::SIGINT, libc::SIG_DFL);
            Ok(())
        })
    };
    let grader = command.stdout(Stdio::piped()).spawn().unwrap();
    wait_until("the solution runs", || holds_file(&course.outside("tmp"), "running"));
    grader
}

fn signal(process: i32, signal: i32) {
    // SAFETY: the call takes only integers.
    assert_eq!(unsafe { libc::kill(process, signal) }, 0);
}

fn patient_course() -> Folder {
    Folder::with_kata("total", &format!("limits = {{ time_ms = 600000 }}\n{TOTAL}"))
}

#[test]
fn no_child_outlives_an_interrupted_or_killed_grader() {
    for ending in [libc::SIGINT, libc::SIGTERM, libc::SIGKILL] {
        let course = patient_course();
        let mut grader = start_until_running(course.write("solutions/total.rs", SPINS));
        assert!(!children(&course).is_empty());
        signal(grader.id() as i32, ending);
        grader.wait().unwrap();
        wait_until("the children are gone", || children(&course).is_empty());
    }
}

#[test_with::executable(ghc)]
#[test]
fn no_grandchild_outlives_a_verdict_or_a_killed_grader() {
    let course = patient_course();
    let source = |ending: &str| {
        // Only the sandbox keeps a process from leaving its group.
        let escape = if cfg!(portable_sandbox) { "" } else { "setsid" };
        let start = format!(r#"callCommand "{escape} sleep 600 & nohup sleep 600 & touch running || true""#);
        format!("import System.Process\ntotal :: [Int] -> IO Int\ntotal xs = {start} >> {ending}")
    };
    course.write("solutions/Total.hs", source("pure (sum xs)"));
    run(&mut with_own_scratch(&course, &["check"])).exits(0);
    wait_until("the children are gone", || children(&course).is_empty());
    assert_eq!(fs::read_dir(course.outside("tmp")).unwrap().count(), 0);

    let mut grader =
        start_until_running(course.write("solutions/Total.hs", source("(pure $! length [1 ..])")));
    assert!(children(&course).len() > 1);
    grader.kill().unwrap();
    grader.wait().unwrap();
    wait_until("the children are gone", || children(&course).is_empty());
}

#[test]
fn a_kill_from_outside_is_not_held_against_the_solution() {
    let course = patient_course();
    let waits_for_a_sign = r#"fn total(xs: &[i64]) -> i64 {
        std::fs::write("running", "").unwrap();
        while xs.len() == 3 && !std::fs::exists("go").unwrap() { std::thread::sleep(std::time::Duration::from_millis(5)) }
        xs.iter().sum()
    }"#;
    let grader = start_until_running(course.write("solutions/total.rs", waits_for_a_sign));
    let first = children(&course)[0];
    signal(first, libc::SIGKILL);
    let is_in_case = |child: &i32| Path::new(&format!("/proc/{child}/cwd/running")).exists();
    let second = || children(&course).into_iter().filter(is_in_case).find(|child| *child != first);
    wait_until("it runs again", || second().is_some());
    fs::write(format!("/proc/{}/cwd/go", second().unwrap()), "").unwrap();
    assert!(grader.wait_with_output().unwrap().status.success());
}

#[test]
fn time_spent_waiting_for_a_core_is_not_counted() {
    // It computes for 300 ms, which takes it seven times as long among its rivals.
    let computes = r#"unsafe extern "C" { safe fn clock() -> i64; }
    fn total(xs: &[i64]) -> i64 {
        while xs.is_empty() && clock() < 300_000 {}
        xs.iter().sum()
    }"#;
    let course = Folder::with_kata("total", &format!("limits = {{ time_ms = 400 }}\n{TOTAL}"));
    course.write("solutions/total.rs", computes);
    let core = fs::read_to_string("/proc/self/stat")
        .unwrap()
        .rsplit(')')
        .next()
        .unwrap()
        .split(' ')
        .nth(37)
        .unwrap()
        .to_owned();
    let on_one_core = |program: &str| {
        let mut command = Command::new("taskset");
        command.args(["-c", &core, program]);
        command
    };
    let mut rivals = [(); 6].map(|()| {
        on_one_core("setsid").args(["timeout", "60", "sh", "-c", "while :; do :; done"]).spawn().unwrap()
    });
    let ran = run(on_one_core(GRADER).args(["check", "--no-cache"]).current_dir(&course.root));
    for rival in &mut rivals {
        signal(rival.id() as i32, libc::SIGTERM);
        rival.wait().unwrap();
    }
    ran.exits(0);
}

/// As on a kernel that is too old.
pub fn without_landlock(command: &mut Command) -> &mut Command {
    let calls = BTreeMap::from([(libc::SYS_landlock_create_ruleset, Vec::new())]);
    let missing = SeccompAction::Errno(libc::ENOSYS as u32);
    let filter =
        SeccompFilter::new(calls, SeccompAction::Allow, missing, std::env::consts::ARCH.try_into().unwrap());
    let program = BpfProgram::try_from(filter.unwrap()).unwrap();
    // SAFETY: applying a filter only makes system calls.
    unsafe {
        command.pre_exec(move || {
            seccompiler::apply_filter(&program).map_err(|_| std::io::Error::last_os_error())
        })
    }
}

#[test]
fn without_confinement_check_says_so_once_and_goes_on() {
    let course = Folder::with_kata("total", TOTAL);
    course
        .write("katas/again/kata.toml", TOTAL)
        .write("solutions/total.rs", TOTAL_RS)
        .write("solutions/again.rs", TOTAL_RS);
    course.run(&["check"]).exits(0).omits("not confined");
    let ran = run(without_landlock(&mut course.command(&["check", "--no-cache"])));
    assert_eq!(ran.exits(0).stderr.matches("not confined").count(), 1);
}

/// An ordinary user's run is the rest of the suite. Root hands the course over to one.
#[test_with::executable(ghc)]
#[test]
fn an_ordinary_user_is_confined_too() {
    let course = Folder::with_kata("total", TOTAL);
    let spec = course.path("katas/total/kata.toml");
    let source = format!(
        "import Control.Exception\ntotal :: [Int] -> IO Int\ntotal xs = do\n  \
         tries <- mapM (try @IOException) [readFile \"{0}\" >>= putStr, appendFile \"{0}\" \"#\"]\n  \
         pure (sum xs + length [() | Right _ <- tries])\n",
        spec.display()
    );
    course.write("solutions/Total.hs", source);
    let program = course.outside("grader");
    assert!(Command::new("cp").arg(GRADER).arg(&program).status().unwrap().success());
    let as_user = || {
        let mut command = Command::new(&program);
        command
            .args(["check", "--no-cache"])
            .current_dir(&course.root)
            .env("GRADER_CACHE_DIR", course.outside("none"));
        // SAFETY: the call has no arguments.
        if unsafe { libc::geteuid() } == 0 {
            fs::set_permissions(course.outside(""), fs::Permissions::from_mode(0o755)).unwrap();
            chown(&spec, Some(NOBODY), Some(NOBODY)).unwrap();
            command.uid(NOBODY).gid(NOBODY);
        }
        command
    };
    run(&mut as_user()).exits(0).omits("not confined");
    run(without_landlock(&mut as_user())).exits(1).says("wrong answer");
}

#[test]
fn tracing_a_panic_is_not_counted_as_the_solutions_time() {
    let course = Folder::with_kata("total", &format!("limits = {{ time_ms = 50 }}\n{TOTAL}"));
    let source = "fn total(_: &[i64]) -> i64 {\n    (1..).collect::<Vec<i64>>()[0]\n}\n";
    let result = course.grade("total.rs", source);
    assert_verdict(&result, "crash");
    assert_eq!(result["cases"][0]["line"], 2);
}
