//! The learner's loop, from `init` to the last kata.

mod commands;
mod editors;
mod init;
mod modules;
mod terminal;
mod watch;

use std::fs;
use std::process::Child;
use std::time::{Duration, Instant};

use rustix::process::{Pid, Signal, kill_process};

use crate::support::{Folder, SHEET, TOTAL};

const PATIENCE: Duration = Duration::from_secs(120);

const STARTER_RS: &str = "fn total(xs: &[i64]) -> i64 {\n    todo!()\n}\n";
const STARTER_HS: &str = "total :: [Int] -> Int\ntotal = undefined\n";
const WRONG_RS: &str = "fn total(_: &[i64]) -> i64 { 0 }\n";
const SPINS: &str = "fn total(_: &[i64]) -> i64 { std::fs::write(\"running\", \"\").unwrap(); loop {} }";

const SETTINGS: &str = r#"rules = ["no loops"]
hints = ["Begin at zero.", "Add each number."]
rust.hints = ["Iterators can sum."]
haskell.hints = ["The Prelude can sum."]
limits = { time_ms = 600000 }
"#;
const SECRET_CASE: &str = "cases = [\n  { input = { xs = [77001, 1] }, expected = 77002, hidden = true },";

/// Two katas, `first` and `second`, that both sum a list, with their starters in place.
fn two_katas() -> Folder {
    let course = Folder::course();
    for (id, module, title) in
        [("first", "First", "The opening sum"), ("second", "Second", "The closing sum")]
    {
        let spec = format!("title = \"{title}\"\n{SETTINGS}{}", TOTAL.replace("cases = [", SECRET_CASE));
        let task = format!(
            "# {title}\n\nAdd up the {id} list.\n\n## Rust\n\nBorrow it.\n\n## Haskell\n\nFold it.\n"
        );
        let files = [
            ("kata.toml", &*spec),
            ("README.md", &task),
            ("starter.rs", STARTER_RS),
            ("starter.hs", STARTER_HS),
            ("reference.rs", crate::support::TOTAL_RS),
        ];
        for (name, text) in files {
            course.write(&format!("katas/sums/{id}/{name}"), text);
        }
        course.write(&format!("solutions/{id}.rs"), STARTER_RS);
        course.write(&format!("solutions/{module}.hs"), STARTER_HS);
    }
    course
}

fn init_from(source: &Folder, flags: &[&str]) -> Folder {
    let folder = Folder::empty();
    folder.run(&[&["init", ".", "--from", source.root.to_str().unwrap()], flags].concat()).exits(0);
    folder
}

fn scratch_folders(course: &Folder) -> Vec<std::path::PathBuf> {
    fs::read_dir(course.outside("tmp")).unwrap().flatten().map(|entry| entry.path()).collect()
}

fn is_spinning(course: &Folder) -> bool {
    crate::support::holds_file(&course.outside("tmp"), "running")
}

fn wait_until(mut is_so: impl FnMut() -> bool) -> bool {
    let start = Instant::now();
    while !is_so() {
        if start.elapsed() > PATIENCE {
            return false;
        }
        std::thread::sleep(Duration::from_millis(10));
    }
    true
}

/// A process that does not outlive its test.
struct Running(Child);

impl Running {
    fn signal(&self, signal: Signal) {
        kill_process(Pid::from_child(&self.0), signal).unwrap();
    }

    #[track_caller]
    fn ends(&mut self) -> std::process::ExitStatus {
        assert!(wait_until(|| self.0.try_wait().unwrap().is_some()), "it is still running");
        self.0.wait().unwrap()
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}
