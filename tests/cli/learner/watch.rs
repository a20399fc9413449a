//! `grader watch` with no terminal. A spurious report would be met in place of the next true one.

use std::fs::{self, File};
use std::io::{BufRead, BufReader, Read, Write};
use std::os::unix::process::ExitStatusExt;
use std::process::Stdio;
use std::sync::mpsc::{Receiver, channel};
use std::thread::{self, sleep};
use std::time::Duration;

use rustix::process::Signal;
use serde_json::Value as Json;

use super::{PATIENCE, Running, SPINS, WRONG_RS, is_spinning, scratch_folders, two_katas, wait_until};
use crate::support::{Folder, TOTAL_HS, TOTAL_RS};

const FIRST: &str = "solutions/first.rs";
const PAUSE: Duration = Duration::from_millis(150);

pub struct Watcher {
    process: Running,
    lines: Receiver<String>,
}

impl Watcher {
    pub fn start(course: &Folder, flags: &[&str]) -> Watcher {
        fs::create_dir_all(course.outside("tmp")).unwrap();
        let mut command = course.command(&[&["watch"], flags].concat());
        let mut child = command.env("TMPDIR", course.outside("tmp")).stdout(Stdio::piped()).spawn().unwrap();
        let (output, (sender, lines)) = (BufReader::new(child.stdout.take().unwrap()), channel());
        thread::spawn(move || output.lines().map_while(Result::ok).try_for_each(|line| sender.send(line)));
        Watcher { process: Running(child), lines }
    }

    /// Past its first report.
    fn of_rust(course: &Folder) -> Watcher {
        let watcher = Watcher::start(course, &["--format", "json", "--lang", "rust"]);
        watcher.reports(&["not_started", "not_started"]);
        watcher
    }

    #[track_caller]
    pub fn report(&self) -> Json {
        serde_json::from_str(&self.lines.recv_timeout(PATIENCE).unwrap()).unwrap()
    }

    #[track_caller]
    pub fn reports(&self, verdicts: &[&str]) -> Json {
        let report = self.report();
        let found: Vec<_> =
            report["results"].as_array().unwrap().iter().map(|result| &result["verdict"]).collect();
        assert_eq!(found, verdicts, "{report:#}");
        report
    }

    /// All up to the line that has the text.
    #[track_caller]
    pub fn read_to(&self, text: &str) -> String {
        let mut read = String::new();
        while !read.contains(text) {
            read += &self.lines.recv_timeout(PATIENCE).unwrap_or_else(|_| panic!("no {text:?} in\n{read}"));
            read.push('\n');
        }
        read
    }
}

#[test]
fn each_save_gets_the_report_that_check_would_give() {
    let course = two_katas();
    let watcher = Watcher::of_rust(&course);
    for (source, verdict) in
        [(WRONG_RS, "wrong"), (WRONG_RS, "wrong"), ("fn", "compile_error"), (TOTAL_RS, "pass")]
    {
        course.write(FIRST, source);
        assert_eq!(watcher.reports(&[verdict, "not_started"]), course.check(&["--lang", "rust"]).json());
    }
}

#[test]
fn an_early_line_gives_the_verdict_and_the_next_its_note() {
    let course = two_katas();
    let watcher = Watcher::start(&course, &["--format", "json", "--lang", "rust", "--early"]);
    watcher.report();
    // New to the shared cache, since a cached failure comes with its note.
    let source = format!("fn total(xs: &[i64]) -> i64 {{ xs.iter().sum::<i64>(); }} // {:?}", course.root);
    course.write(FIRST, source);
    let early = watcher.reports(&["compile_error", "not_started"]);
    assert!(early["pending"] == true && early["results"][0]["notes"][0].is_null(), "{early:#}");
    let full = watcher.reports(&["compile_error", "not_started"]);
    assert!(full["pending"].is_null() && full["results"][0]["notes"][0]["file"] == FIRST, "{full:#}");
    course.write(FIRST, TOTAL_RS);
    assert!(watcher.reports(&["pass", "not_started"])["pending"].is_null());
}

#[test_with::executable(ghc)]
#[test]
fn haskell_is_graded_afresh_on_each_save() {
    let course = two_katas();
    let watcher = Watcher::start(&course, &["--format", "json", "--lang", "haskell"]);
    watcher.report();
    for (source, verdict) in
        [(TOTAL_HS, "pass"), ("total = (", "compile_error"), ("total xs = length xs", "wrong")]
    {
        course.write("solutions/First.hs", format!("{source}\n-- {}", course.root.display()));
        watcher.reports(&[verdict, "not_started"]);
    }
}

#[test]
fn every_style_of_saving_counts_once() {
    let course = two_katas();
    let watcher = Watcher::of_rust(&course);
    let rename = |from: &str, to: &str| fs::rename(course.path(from), course.path(to)).unwrap();

    course.write("solutions/new.rs", WRONG_RS).write("solutions/.first.rs.swp", "x");
    rename("solutions/new.rs", FIRST);
    watcher.reports(&["wrong", "not_started"]);

    rename(FIRST, "solutions/first.rs~");
    sleep(PAUSE);
    course.write(FIRST, TOTAL_RS);
    watcher.reports(&["pass", "not_started"]);

    course.write(FIRST, "");
    sleep(PAUSE);
    course.write(FIRST, WRONG_RS);
    watcher.reports(&["wrong", "not_started"]);

    let mut file = File::create(course.path(FIRST)).unwrap();
    for half in [&TOTAL_RS[..20], &TOTAL_RS[20..]] {
        sleep(3 * PAUSE);
        file.write_all(half.as_bytes()).unwrap();
    }
    drop(file);
    watcher.reports(&["pass", "not_started"]);

    fs::remove_file(course.path(FIRST)).unwrap();
    watcher.reports(&["not_started", "not_started"]);
}

#[test]
fn a_save_cancels_a_running_grade_and_another_kata_does_not_wait_for_it() {
    let course = two_katas();
    let watcher = Watcher::of_rust(&course);
    course.write(FIRST, SPINS);
    assert!(wait_until(|| is_spinning(&course)));
    course.write("solutions/second.rs", WRONG_RS);
    watcher.reports(&["not_started", "wrong"]);
    course.write(FIRST, TOTAL_RS);
    watcher.reports(&["pass", "wrong"]);
    assert!(wait_until(|| !is_spinning(&course)));
}

#[test]
fn the_last_of_a_burst_of_saves_is_never_dropped() {
    let course = two_katas();
    let watcher = Watcher::of_rust(&course);
    for _ in 0..100 {
        course.write(FIRST, WRONG_RS).write("solutions/second.rs", WRONG_RS);
    }
    course.write(FIRST, TOTAL_RS).write("solutions/second.rs", TOTAL_RS);
    while watcher.report()["score"] != 2 {}
}

#[test]
fn a_change_that_raises_no_event_is_found_by_polling() {
    let course = two_katas();
    let elsewhere = course.outside("linked.rs");
    fs::rename(course.path(FIRST), &elsewhere).unwrap();
    std::os::unix::fs::symlink(&elsewhere, course.path(FIRST)).unwrap();
    let watcher = Watcher::of_rust(&course);
    fs::write(&elsewhere, TOTAL_RS).unwrap();
    watcher.reports(&["pass", "not_started"]);
}

#[test]
fn a_folder_that_is_made_later_is_watched_and_a_misnamed_file_is_pointed_out() {
    let course = two_katas();
    fs::remove_dir_all(course.path("solutions")).unwrap();
    let watcher = Watcher::of_rust(&course);
    course.write("solutions/week/First.rs", TOTAL_RS);
    watcher.reports(&["pass", "not_started"]);
    course.write("solutions/secnod.rs", TOTAL_RS);
    assert!(watcher.report()["warnings"].to_string().contains("did you mean `second`"));
}

#[test]
fn edits_to_the_course_are_picked_up() {
    const SPEC: &str = "katas/sums/first/kata.toml";
    let course = two_katas();
    let watcher = Watcher::of_rust(&course);
    let spec = course.read(SPEC);
    course.write(FIRST, TOTAL_RS);
    watcher.reports(&["pass", "not_started"]);
    course.write(SPEC, spec.replace("no loops", "forbid sum"));
    watcher.reports(&["rule", "not_started"]);
    course.write(SPEC, "format =");
    watcher.reports(&["error", "not_started"]);
    course.write(SPEC, &spec);
    watcher.reports(&["pass", "not_started"]);
    course.write("katas/sums/third/kata.toml", &spec);
    watcher.reports(&["pass", "not_started", "not_started"]);
    course.write("grader.toml", "format =");
    assert_eq!(watcher.report()["problems"][0]["file"], "grader.toml");
    course.write("grader.toml", "format = 1\nseed = 5\n");
    assert_eq!(watcher.reports(&["pass", "not_started", "not_started"])["seed"], 5);
}

#[test]
fn plain_reports_lead_from_task_to_task() {
    let course = two_katas();
    let watcher = Watcher::start(&course, &["--lang", "rust"]);
    let mut read = watcher.read_to("Add up the first list.") + &watcher.read_to("Watching solutions");
    // New to the shared cache, since a cached failure comes with its cause.
    course.write(FIRST, format!("{WRONG_RS}// {:?}\n", course.path("")));
    read += &watcher.read_to("first (Rust): wrong answer. Looking for the cause");
    read += &(watcher.read_to("FAIL first") + &watcher.read_to("grader hint first"));
    course.write(FIRST, TOTAL_RS);
    read += &(watcher.read_to("katas/sums/first/reference.rs") + &watcher.read_to("Add up the second list."));
    course.write("solutions/second.rs", TOTAL_RS);
    read += &watcher.read_to("Every kata passes");
    assert!(!read.contains('\x1b') && !read.contains("7700"), "{read}");
}

#[test]
fn it_ends_quietly_when_its_reader_leaves() {
    let course = two_katas();
    let mut command = course.command(&["watch", "--format", "json", "--lang", "rust"]);
    let mut process = Running(command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap());
    BufReader::new(process.0.stdout.take().unwrap()).read_line(&mut String::new()).unwrap();
    assert!(process.ends().success());
    let mut said = String::new();
    process.0.stderr.take().unwrap().read_to_string(&mut said).unwrap();
    assert!(!said.contains("error") && !said.contains("panic"), "{said}");
}

#[test]
fn a_signal_ends_it_cleanly_and_does_not_wait_for_a_grading() {
    let course = two_katas();
    let mut idle = Watcher::of_rust(&course);
    idle.process.signal(Signal::INT);
    assert_eq!(idle.process.ends().signal(), Some(libc::SIGINT));
    assert!(scratch_folders(&course).is_empty());

    let mut busy = Watcher::of_rust(&course);
    course.write(FIRST, SPINS);
    assert!(wait_until(|| is_spinning(&course)));
    busy.process.signal(Signal::TERM);
    assert_eq!(busy.process.ends().signal(), Some(libc::SIGTERM));
}

#[cfg(target_os = "linux")]
#[test]
fn with_nothing_on_its_input_it_sleeps() {
    let course = two_katas();
    let watcher = Watcher::of_rust(&course);
    let is_asleep = || {
        let threads = fs::read_dir(format!("/proc/{}/task", watcher.process.0.id())).unwrap().flatten();
        threads
            .filter_map(|thread| fs::read_to_string(thread.path().join("stat")).ok())
            .all(|stat| stat.contains(") S "))
    };
    assert!(wait_until(|| (0..20).all(|_| is_asleep())));
}
