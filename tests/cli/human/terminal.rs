//! Colour and the progress bar, which only a terminal gets.

use std::fs::File;
use std::io::Read;
use std::os::fd::{FromRawFd, OwnedFd};
use std::process::Command;
use std::ptr::{null, null_mut};

use super::*;

/// All that the command writes to a terminal of 80 columns.
fn on_a_terminal(mut command: Command) -> String {
    let (mut ours, mut theirs) = (0, 0);
    let size = libc::winsize { ws_row: 24, ws_col: 80, ws_xpixel: 0, ws_ypixel: 0 };
    // SAFETY: the pointers outlive the call, and nothing else owns the two descriptors that it opens.
    let (mut screen, terminal) = unsafe {
        assert_eq!(libc::openpty(&mut ours, &mut theirs, null_mut(), null(), &size), 0);
        // Or the children of other tests would hold the terminal open.
        libc::fcntl(theirs, libc::F_SETFD, libc::FD_CLOEXEC);
        (File::from_raw_fd(ours), OwnedFd::from_raw_fd(theirs))
    };
    command.env("TERM", "xterm").stdout(terminal.try_clone().unwrap()).stderr(terminal);
    let mut child = command.spawn().unwrap();
    drop(command);
    let mut shown = Vec::new();
    // Once nobody has the terminal open, reading it fails.
    let _ = screen.read_to_end(&mut shown);
    child.wait().unwrap();
    String::from_utf8(shown).unwrap()
}

#[test]
fn colour_is_for_a_terminal_unless_it_is_declined() {
    const RED: &str = "\u{1b}[31m";
    let course = Folder::with_kata("total", TOTAL);
    course.write("solutions/total.rs", WRONG_RS).run(&["check"]).says("FAIL").omits("\u{1b}");
    assert!(on_a_terminal(course.command(&["check"])).contains(&format!("{RED}FAIL")));
    assert!(!on_a_terminal(course.command(&["check", "--format", "github"])).contains(RED));
    let mut declined = course.command(&["check"]);
    declined.env("NO_COLOR", "1");
    let shown = on_a_terminal(declined);
    assert!(shown.contains("FAIL total (Rust)") && !shown.contains(RED), "{shown:?}");
}

#[test]
fn a_long_run_shows_its_progress_and_the_time_left() {
    let course = Folder::with_kata("quick", TOTAL);
    // A refused file needs no build, so it is done well before the other, however busy the machine is.
    course.write("class/a/quick.rs", "%PDF-");
    let slow = "fn total(xs: &[i64]) -> i64 {\n    \
                std::thread::sleep(std::time::Duration::from_secs(4 * u64::from(xs.is_empty())));\n    0\n}\n";
    course.write("katas/slow/kata.toml", format!("limits = {{ time_ms = 20000 }}\n{TOTAL}"));
    // The comment keeps an earlier run's verdict from being used.
    course.write("class/a/slow.rs", format!("// {}\n{slow}", course.root.display()));
    for args in [&["check", "--solutions", "class/a", "--no-cache"][..], &["grade", "class", "--out", "out"]]
    {
        let shown = on_a_terminal(course.command(args));
        assert!(shown.contains("Grading [###############---------------] 1/2, about "), "{shown:?}");
    }
    course.run(&["check", "--solutions", "class/a", "--no-cache"]).omits("Grading [");
}
