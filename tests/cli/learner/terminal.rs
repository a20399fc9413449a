//! `grader watch` in a pseudo-terminal, whose screen an emulator keeps.

use std::fs::File;
use std::io::{Read, Write};
use std::num::NonZeroU16;
use std::os::unix::fs::OpenOptionsExt;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::Command;
use std::sync::{Arc, Mutex};

use rustix::process::{Signal, ioctl_tiocsctty, setsid};
use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};
use rustix::termios::{LocalModes, Winsize, tcgetattr, tcsetwinsize};

use super::{Running, SHEET, STARTER_RS, WRONG_RS, two_katas, wait_until};
use crate::support::{Folder, TOTAL_RS};

const DOWN: &str = "\x1b[B";
const END: &str = "\x1b[F";

struct Terminal {
    process: Running,
    keyboard: File,
    /// The program's side, held open so that its settings outlast the program.
    device: File,
    emulator: Arc<Mutex<vt100::Parser>>,
}

impl Terminal {
    fn run(course: &Folder, args: &[&str]) -> Terminal {
        Terminal::of(course.command(args))
    }

    fn of(mut command: Command) -> Terminal {
        let keyboard = File::from(openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap());
        rustix::io::fcntl_setfd(&keyboard, rustix::io::FdFlags::CLOEXEC).unwrap();
        grantpt(&keyboard).and_then(|()| unlockpt(&keyboard)).unwrap();
        let name = ptsname(&keyboard, Vec::new()).unwrap().into_string().unwrap();
        let device = File::options().read(true).write(true).custom_flags(libc::O_NOCTTY).open(name).unwrap();
        tcsetwinsize(&device, size(80, 24)).unwrap();

        let end = || device.try_clone().unwrap();
        command.env("TERM", "xterm").stdin(end()).stdout(end()).stderr(end());
        // SAFETY: the closure only makes system calls.
        unsafe { command.pre_exec(|| Ok(setsid().and_then(|_| ioctl_tiocsctty(rustix::stdio::stdin()))?)) };

        let emulator = Arc::new(Mutex::new(vt100::Parser::new(cells(24), cells(80), 0)));
        let (mut output, shared, mut bytes) =
            (keyboard.try_clone().unwrap(), Arc::clone(&emulator), [0; 4096]);
        std::thread::spawn(move || {
            while let Ok(count @ 1..) = output.read(&mut bytes) {
                shared.lock().unwrap().process(&bytes[..count]);
            }
        });
        Terminal { process: Running(command.spawn().unwrap()), keyboard, device, emulator }
    }

    fn press(&mut self, keys: &str) -> &mut Terminal {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        self
    }

    fn resize(&mut self, columns: u16, rows: u16) -> &mut Terminal {
        self.emulator.lock().unwrap().screen_mut().set_size(cells(rows), cells(columns));
        tcsetwinsize(&self.device, size(columns, rows)).unwrap();
        self
    }

    fn screen(&self) -> vt100::Screen {
        self.emulator.lock().unwrap().screen().clone()
    }

    #[track_caller]
    fn shows(&mut self, text: &str) -> &mut Terminal {
        let is_shown = wait_until(|| self.screen().contents().contains(text));
        assert!(is_shown, "no {text:?} in\n{}", self.screen().contents());
        self
    }

    #[track_caller]
    fn lacks(&mut self, text: &str) -> &mut Terminal {
        let is_gone = wait_until(|| !self.screen().contents().contains(text));
        assert!(is_gone, "{text:?} in\n{}", self.screen().contents());
        self
    }

    fn is_cooked(&self) -> bool {
        let modes = tcgetattr(&self.device).unwrap().local_modes;
        modes.contains(LocalModes::ICANON | LocalModes::ECHO | LocalModes::ISIG)
    }

    #[track_caller]
    fn ends_restored(&mut self) -> std::process::ExitStatus {
        let status = self.process.ends();
        let is_usual = |screen: vt100::Screen| {
            !(screen.alternate_screen() || screen.hide_cursor() || screen.bracketed_paste())
        };
        assert!(self.is_cooked() && wait_until(|| is_usual(self.screen())));
        status
    }
}

fn cells(count: u16) -> NonZeroU16 {
    NonZeroU16::new(count).unwrap()
}

fn size(columns: u16, rows: u16) -> Winsize {
    Winsize { ws_row: rows, ws_col: columns, ws_xpixel: 0, ws_ypixel: 0 }
}

#[test]
fn a_learner_fails_takes_a_hint_fixes_it_and_moves_on() {
    let course = two_katas();
    let mut terminal = Terminal::run(&course, &["watch", "--lang", "rust"]);
    terminal
        .shows("Add up the first list.")
        .shows("solutions/first.rs")
        .shows("0/2 passed")
        .lacks("Fold it.");

    course.write("solutions/first.rs", WRONG_RS);
    terminal.shows("FAIL first").shows("xs = [1, 2, 3]").lacks("Begin at zero.");
    terminal.press("h").shows("Begin at zero.").lacks("Add each number.");
    terminal.press("h").shows("Add each number.");

    course.write("solutions/first.rs", TOTAL_RS);
    terminal.shows("PASS first").shows("katas/sums/first/reference.rs");
    terminal.shows("Add up the second list.").shows("1/2 passed");

    course.write("solutions/second.rs", TOTAL_RS);
    terminal.shows("Every kata passes");
    assert!(terminal.press("q").ends_restored().success());
    terminal.shows("2/2 passed");
    course.run(&["hint", "first"]).says("Hint 3 of 3");
}

#[test]
fn keys_trace_try_reset_and_review() {
    let course = two_katas();
    course.write("solutions/first.rs", WRONG_RS);
    let mut terminal = Terminal::run(&course, &["watch", "--lang", "rust"]);
    terminal.shows("Press x to trace it.").press("x").shows("total(&[-4]) = 0   expected -4");
    terminal.press("etotal(&[7]) + 41 // qq\x7f\r").shows("// q\n").shows("\n41\n");
    terminal.press("x").shows("└─ total([7]) = 0");
    terminal.press("v").shows("does not pass yet").lacks("iter()");
    terminal.press("?").shows("reset to the starter").shows("rule: no loops").press("?").shows("FAIL first");

    terminal.press("r").shows("Reset first.rs").press("n").lacks("Reset first.rs");
    assert_eq!(course.read("solutions/first.rs"), WRONG_RS);
    terminal.press("ry").lacks("FAIL first").shows(".grader/replaced/first.1.rs");
    assert_eq!(course.read("solutions/first.rs"), STARTER_RS);

    course.write("solutions/first.rs", "fn total(xs: &[i64]) -> i64 {\n    xs.iter().copied().sum()\n}\n");
    terminal.shows("Next: The closing sum").press("v").shows("Review of first").shows("xs.iter().sum()");
    terminal.press("n").lacks("PASS first").shows("Add up the second list.").lacks("No other kata");
}

#[test]
fn an_expression_starts_empty_and_can_be_recalled_and_edited() {
    let course = two_katas();
    course.write("solutions/first.rs", TOTAL_RS);
    let mut terminal = Terminal::run(&course, &["watch", "first", "--lang", "rust"]);
    terminal.shows("PASS first").press("e20 + 3\r").shows("\n23\n");
    terminal.press("e5 * 9\r").shows("\n45\n");
    terminal
        .press("e\x1b[A\x1b[A\x01(\x05) * 2\x1b[D1")
        .shows("try> (20 + 3) * 12")
        .press("\r")
        .shows("\n276\n");
    terminal.press("ejunk\x03").lacks("try>").shows("q quit");
}

#[test]
fn the_editor_opens_at_the_finding_and_has_the_keyboard_to_itself() {
    let course = two_katas();
    course.write("solutions/first.rs", format!("\n\n{WRONG_RS}"));
    course.write("edit.sh", r#"echo "at $1 of ${2##*/}"; read -r line; echo "$line" > "$2""#);
    let mut command = course.command(&["watch", "--lang", "rust"]);
    command.env("VISUAL", "sh 'edit.sh'").env("EDITOR", "false").env("FORCE_HYPERLINK", "1");
    let mut terminal = Terminal::of(command);
    assert!(
        terminal
            .shows("Edit solutions/first.rs")
            .shows("FAIL first")
            .press("o")
            .shows("at +3 of first.rs")
            .is_cooked()
    );
    terminal.press("fn total(q: &[i64]) -> i64 { q.iter().sum() }\n").shows("PASS first");
    assert!(terminal.press("q").ends_restored().success());
}

#[test]
fn a_long_introduction_does_not_push_the_task_out_of_sight() {
    let course = two_katas();
    course.write("katas/sums/README.md", "All about adding.\n\n".repeat(9));
    Terminal::run(&course, &["watch", "--lang", "rust"]).shows("Borrow it.").shows("About sums");
}

#[test]
fn a_topic_is_introduced_first_and_a_rule_is_stated_once() {
    let course = two_katas();
    course.write("katas/sums/README.md", "# Sums\n\nAll about adding.");
    let mut terminal = Terminal::run(&course, &["watch", "--lang", "rust"]);
    let screen = terminal.shows("Add up the first list.").screen().contents();
    assert!(screen.find("All about adding.").unwrap() < screen.find("Add up the first").unwrap(), "{screen}");
    assert_eq!(screen.matches("no loops").count(), 1, "{screen}");
}

#[test]
fn the_screen_follows_a_sheet_from_part_to_part() {
    let course = Folder::with_kata("sheet", SHEET);
    let mut terminal = Terminal::run(&course, &["watch", "--lang", "rust"]);
    terminal.shows("Part 1 of 2: Doubling").lacks("no loops").press("hh").shows("Add it to itself.");
    course
        .write("solutions/sheet.rs", "fn double(n: i64) -> i64 { 2 * n }\nfn triple(n: i64) -> i64 { n }\n");
    terminal.shows("Part 2 of 2: Tripling").shows("rule: no loops").lacks("Add it to itself.");
    terminal.press("h").shows("Thrice.").press("x").shows("triple(5) = 5   expected 15");
}

#[test]
fn a_verdict_does_not_wait_for_its_diagnosis() {
    let course = two_katas();
    let sleeper = "// It never wakes.\n\nfn total(_: &[i64]) -> i64 {\n    loop { std::thread::park() }\n}\n";
    course.write("katas/sums/first/mistakes/sleeps.rs", sleeper);
    let mut terminal = Terminal::run(&course, &["watch", "--lang", "rust"]);
    terminal.shows("Add up the first list.");
    // No other run has this text, so its verdict is not in the cache.
    course.write("solutions/first.rs", format!("{WRONG_RS}// {}\n", course.root.display()));
    terminal.shows("FAIL first").shows("grading…").press("q").ends_restored();
}

#[test]
fn keys_move_between_katas_and_languages_and_a_save_comes_back() {
    let course = two_katas();
    let mut terminal = Terminal::run(&course, &[]);
    terminal.shows("Add up the first list.");
    terminal.press("\x1b[200~pasted qqq\x1b[201~n").shows("Add up the second list.");
    terminal.press("\t").shows("solutions/Second.hs").shows("Fold it.");
    terminal.press("l").shows("> second").press("k").shows("> first");
    terminal.press("\r").shows("solutions/First.hs");
    course.write("solutions/second.rs", WRONG_RS);
    terminal.shows("FAIL second (Rust)").press("q").ends_restored();

    Terminal::run(&course, &["watch"]).shows("FAIL second (Rust)");
    Terminal::run(&course, &["watch", "first"]).shows("solutions/first.rs");
}

#[test]
fn long_text_scrolls_in_a_window_of_any_size() {
    let course = two_katas();
    let steps: String = (1..=60).map(|number| format!("- step {number}.\n")).collect();
    course.write("katas/sums/first/README.md", steps);
    let mut terminal = Terminal::run(&course, &["watch", "--lang", "rust"]);
    terminal.shows("step 1.").shows("more lines").shows("q quit").lacks("step 60.");
    terminal.press(DOWN).shows("↑ 1 more line").lacks("step 1.");
    terminal.press(END).shows("step 60.").shows("The opening sum");
    terminal.resize(3, 2).press("hl\r").lacks("step").resize(40, 90).shows("step 1.").shows("Begin at zero.");
    terminal.shows("q quit").lacks("more line");
}

#[test]
fn a_key_that_arrives_with_a_resize_is_read() {
    let course = two_katas();
    let mut terminal = Terminal::run(&course, &["watch", "--lang", "rust"]);
    terminal.shows("Add up the first list.");
    // Only now and then do the two arrive at the same moment.
    for _ in 0..100 {
        terminal.resize(70, 30).press("l").shows("> first");
        terminal.resize(80, 24).press("l").shows("Add up the first list.");
    }
    terminal.press("h").shows("Begin at zero.");
}

#[test]
fn the_terminal_is_restored_however_it_ends() {
    let course = two_katas();
    let start = || {
        let mut terminal = Terminal::run(&course, &["watch", "--lang", "rust"]);
        assert!(!terminal.shows("q quit").is_cooked() && terminal.screen().alternate_screen());
        terminal
    };
    for key in ["\x03", "\x04"] {
        assert!(start().press(key).ends_restored().success());
    }
    for signal in [Signal::INT, Signal::TERM, Signal::HUP] {
        let mut terminal = start();
        terminal.process.signal(signal);
        assert_eq!(terminal.ends_restored().signal(), Some(signal.as_raw()));
    }
}
