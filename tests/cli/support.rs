//! A scratch course, and the binary run in it.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value as Json;
use tempfile::TempDir;
use walkdir::WalkDir;

pub const GRADER: &str = env!("CARGO_BIN_EXE_grader");

pub fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// Sums a list. It has no reference, so only its listed cases count.
pub const TOTAL: &str = r#"format = 1

[[check]]
params = { xs = "list<int>" }
returns = "int"
rust = "total(&xs)"
haskell = "total xs"
cases = [
  { input = { xs = [1, 2, 3] }, expected = 6 },
  { input = { xs = [] }, expected = 0 },
  { input = { xs = [-4] }, expected = -4 },
]
"#;
pub const TOTAL_RS: &str = "fn total(xs: &[i64]) -> i64 {\n    xs.iter().sum()\n}\n";
pub const TOTAL_HS: &str = "total :: [Int] -> Int\ntotal = sum\n";

pub const SHEET: &str = r#"format = 1
hints = ["Read it all."]

[[part]]
name = "double"
title = "Doubling"
hints = ["Add it to itself."]

[[part.check]]
params = { n = "int" }
returns = "int"
rust = "double(n)"
haskell = "double n"
cases = [{ input = { n = 2 }, expected = 4 }]

[[part]]
name = "triple"
title = "Tripling"
points = 3
rules = ["no loops"]
hints = ["Thrice.", "Multiply."]

[[part.check]]
params = { n = "int" }
returns = "int"
rust = "triple(n)"
haskell = "triple n"
cases = [{ input = { n = 5 }, expected = 15 }]
"#;

pub struct Folder {
    temporary: TempDir,
    /// Has a space and an accent in its name.
    pub root: PathBuf,
}

#[derive(Debug)]
pub struct Ran {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Folder {
    pub fn empty() -> Folder {
        let temporary = tempfile::tempdir().unwrap();
        let root = temporary.path().canonicalize().unwrap().join("my café");
        fs::create_dir(&root).unwrap();
        Folder { temporary, root }
    }

    pub fn course() -> Folder {
        let folder = Folder::empty();
        folder.write("grader.toml", "format = 1\n");
        fs::create_dir(folder.path("katas")).unwrap();
        folder
    }

    /// A course of one kata.
    pub fn with_kata(id: &str, spec: &str) -> Folder {
        let folder = Folder::course();
        folder.write(&format!("katas/{id}/kata.toml"), spec);
        folder
    }

    /// A course of some of the bundled katas.
    pub fn with_bundled(ids: &[&str]) -> Folder {
        let folder = Folder::course();
        for id in ids {
            let topics = fs::read_dir(repository().join("katas")).unwrap();
            let kata = topics.map(|topic| topic.unwrap().path().join(id)).find(|kata| kata.is_dir()).unwrap();
            copy_folder(&kata, &folder.root.join(kata.strip_prefix(repository()).unwrap()));
        }
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.root.join(name)
    }

    /// A path that is cleaned up with the folder, and is not in it.
    pub fn outside(&self, name: &str) -> PathBuf {
        self.temporary.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Folder {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// Tests share a cache, so that each harness is built once.
    pub fn command(&self, args: &[&str]) -> Command {
        let mut command = Command::new(GRADER);
        command.args(args).current_dir(&self.root).stdin(Stdio::null());
        command.env("GRADER_CACHE_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).join("cache"));
        for name in ["NO_COLOR", "CLICOLOR_FORCE", "CLICOLOR", "GITHUB_STEP_SUMMARY", "GITHUB_WORKSPACE"] {
            command.env_remove(name);
        }
        command
    }

    /// A value for `PATH` on which only these programs are found.
    pub fn path_with_only(&self, programs: &[&str]) -> PathBuf {
        let folder = self.outside("bin");
        fs::create_dir(&folder).unwrap();
        for name in programs {
            let program = which::which(name).unwrap();
            #[cfg(unix)]
            std::os::unix::fs::symlink(program, folder.join(name)).unwrap();
            #[cfg(windows)]
            std::os::windows::fs::symlink_file(&program, folder.join(program.file_name().unwrap())).unwrap();
        }
        folder
    }

    pub fn run(&self, args: &[&str]) -> Ran {
        run(&mut self.command(args))
    }

    /// `grader check --format json`.
    pub fn check(&self, args: &[&str]) -> Ran {
        self.run(&[&["check", "--format", "json"], args].concat())
    }

    /// Saves a solution under `solutions/`, and returns its result.
    pub fn grade(&self, name: &str, source: &str) -> Json {
        let file = format!("solutions/{name}");
        self.write(&file, source).check(&[&file]).json()["results"][0].take()
    }
}

impl Ran {
    #[track_caller]
    pub fn json(&self) -> Json {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error}: {self:#?}"))
    }

    #[track_caller]
    pub fn result(&self, kata: &str, language: &str) -> Json {
        let report = self.json();
        let mut results = report["results"].as_array().unwrap().iter();
        results.find(|result| result["kata"] == kata && result["language"] == language).unwrap().clone()
    }

    #[track_caller]
    pub fn exits(&self, code: i32) -> &Ran {
        assert_eq!(self.code, code, "\n{}\n{}", self.stdout, self.stderr);
        self
    }

    /// On either stream, however the lines are wrapped.
    #[track_caller]
    pub fn says(&self, text: &str) -> &Ran {
        assert!(self.has(text), "no {text:?} in\n{}\n{}", self.stdout, self.stderr);
        self
    }

    #[track_caller]
    pub fn omits(&self, text: &str) -> &Ran {
        assert!(!self.has(text), "{text:?} in\n{}\n{}", self.stdout, self.stderr);
        self
    }

    fn has(&self, text: &str) -> bool {
        let unwrapped = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
        [&self.stdout, &self.stderr].iter().any(|stream| unwrapped(stream).contains(&unwrapped(text)))
    }
}

pub fn run(command: &mut Command) -> Ran {
    let output = command.output().unwrap();
    let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Ran { code: output.status.code().unwrap_or(-1), stdout, stderr }
}

#[track_caller]
pub fn assert_verdict(result: &Json, verdict: &str) {
    assert_eq!(result["verdict"], verdict, "{result:#}");
}

pub fn copy_folder(from: &Path, to: &Path) {
    for entry in
        WalkDir::new(from).into_iter().map(Result::unwrap).filter(|entry| entry.file_type().is_file())
    {
        let target = to.join(entry.path().strip_prefix(from).unwrap());
        fs::create_dir_all(target.parent().unwrap()).unwrap();
        fs::copy(entry.path(), target).unwrap();
    }
}

/// At any depth.
pub fn holds_file(folder: &Path, name: &str) -> bool {
    WalkDir::new(folder).into_iter().flatten().any(|entry| entry.file_name() == name)
}
