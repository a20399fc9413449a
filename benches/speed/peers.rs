//! The tools that a learner would use instead.

use std::fs;
use std::path::PathBuf;
use std::process::Command;
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, anyhow};
use tempfile::TempDir;

use crate::exercise::Language;
use crate::timing::time;

const RUST_TESTS: &str = include_str!("exercise/tests.rs");

pub struct Peer {
    language: Language,
    /// The answer's file, and what follows the answer in it.
    file: PathBuf,
    suffix: String,
    command: Command,
    _folder: TempDir,
}

impl Peer {
    pub fn cargo_test() -> Result<Peer> {
        let folder = tempfile::tempdir()?;
        fs::create_dir(folder.path().join("src"))?;
        fs::write(folder.path().join("Cargo.toml"), "[package]\nname = \"runs\"\nedition = \"2024\"\n")?;
        let mut command = tool("cargo");
        command.args(["test", "--lib"]).current_dir(&folder);
        let (file, suffix) = (folder.path().join("src/lib.rs"), RUST_TESTS.to_owned());
        Ok(Peer { language: Language::Rust, file, suffix, command, _folder: folder })
    }

    /// The answer takes the place of an exercise that has tests.
    pub fn rustlings() -> Result<Peer> {
        let folder = tempfile::tempdir()?;
        time(tool("rustlings").arg("init").current_dir(&folder)).context("try `cargo install rustlings`")?;
        let mut command = tool("rustlings");
        command.args(["run", "vecs1"]).current_dir(folder.path().join("rustlings"));
        let file = folder.path().join("rustlings/exercises/05_vecs/vecs1.rs");
        let suffix = format!("fn main() {{}}\n{RUST_TESTS}");
        Ok(Peer { language: Language::Rust, file, suffix, command, _folder: folder })
    }

    pub fn hspec() -> Result<Peer> {
        let folder = tempfile::tempdir()?;
        fs::write(folder.path().join("Spec.hs"), include_str!("exercise/Spec.hs"))?;
        let mut command = tool("runghc");
        command.arg("Spec.hs").current_dir(&folder);
        let file = folder.path().join("Runs.hs");
        Ok(Peer { language: Language::Haskell, file, suffix: String::new(), command, _folder: folder })
    }

    pub fn edit_and_run(&mut self) -> Result<Duration> {
        fs::write(&self.file, self.language.edited_answer() + &self.suffix)?;
        time(&mut self.command)
    }
}

/// One peer for each core.
pub struct Pool(Vec<Peer>);

impl Pool {
    pub fn of(peer: fn() -> Result<Peer>) -> Result<Pool> {
        (0..thread::available_parallelism()?.get()).map(|_| peer()).collect::<Result<_>>().map(Pool)
    }

    /// The time that this many answers would take, at the rate of ten on each core.
    pub fn time_for(&mut self, answers: u32) -> Result<Duration> {
        const EACH: u32 = 10;
        let start = Instant::now();
        thread::scope(|scope| {
            let looped = |peer: &mut Peer| (0..EACH).try_for_each(|_| peer.edit_and_run().map(drop));
            let loops: Vec<_> = self.0.iter_mut().map(|peer| scope.spawn(move || looped(peer))).collect();
            loops.into_iter().try_for_each(|each| each.join().map_err(|_| anyhow!("a loop panicked"))?)
        })?;
        Ok(start.elapsed() * answers / (EACH * u32::try_from(self.0.len())?))
    }
}

/// As from a learner's shell: what `cargo bench` sets would redirect builds and slow each program's start.
pub fn tool(program: &str) -> Command {
    let mut command = Command::new(program);
    for name in ["CARGO_TARGET_DIR", "CARGO_MAKEFLAGS", "CARGO", "LD_LIBRARY_PATH", "RUSTFLAGS"] {
        command.env_remove(name);
    }
    command
}
