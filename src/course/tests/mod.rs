//! Tests of loading a course, and what they share.

mod files;
mod generate;
mod open;
mod specs;

use std::fs;

use tempfile::TempDir;

use super::{Course, FileDiagnostic, Kata};

fn folder_of(files: &[(&str, &str)]) -> TempDir {
    let folder = TempDir::new().unwrap();
    for (path, text) in files {
        let path = folder.path().join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    folder
}

fn kata_in(settings: &str, spec: &str) -> Result<Kata, Vec<FileDiagnostic>> {
    let folder = folder_of(&[("grader.toml", settings), ("katas/sum/kata.toml", spec)]);
    Course::open(Some(folder.path())).map_err(|problem| vec![problem])?.entries.remove(0).kata
}

fn kata(spec: &str) -> Result<Kata, Vec<FileDiagnostic>> {
    kata_in("format = 1", spec)
}

const SPEC: &str = r#"format = 1
title = "Sum"

[[check]]
name = "sum"
params = { xs = "list<int>" }
returns = "int"
rust = "sum(&xs)"
haskell = "sum xs"
cases = [
  { input = { xs = [1, 2] }, expected = 3 },
]
"#;
