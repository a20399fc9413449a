//! `grader grade` and `grader merge`.

mod adjustments;
mod archives;
mod finding;
mod gradebook;
mod modules;
mod owners;
mod page;
mod platforms;
mod resuming;
mod rosters;
mod shards;
mod sheets;
mod submissions;

use std::collections::BTreeMap;
use std::fs;
use std::io::{Cursor, Write};
use std::path::{Path, PathBuf};

use walkdir::WalkDir;
use zip::write::{SimpleFileOptions, ZipWriter};

use crate::support::{Folder, Ran, TOTAL};

const GRADE: [&str; 4] = ["grade", "class", "--out", "out"];
const WRONG_RS: &str = "fn total(xs: &[i64]) -> i64 {\n    xs.iter().sum::<i64>().abs()\n}\n";

/// A course of the kata `total`, with these files in `class/`.
fn class_of(files: &[(&str, &str)]) -> Folder {
    let folder = Folder::with_kata("total", TOTAL);
    for (name, content) in files {
        folder.write(&format!("class/{name}"), content);
    }
    folder
}

fn grade_shard(folder: &Folder, shard: &str, out: &str) -> Ran {
    folder.run(&["grade", "class", "--shard", shard, "--out", out])
}

/// The lines of `out/grades.csv` below its header.
fn rows(folder: &Folder) -> Vec<String> {
    rows_of(folder, "grades.csv")
}

fn rows_of(folder: &Folder, file: &str) -> Vec<String> {
    folder.read(&format!("out/{file}")).lines().skip(1).map(String::from).collect()
}

fn grade_with(folder: &Folder, flags: &[&str]) -> Ran {
    folder.run(&[&GRADE, flags].concat())
}

fn zipped(files: &[(&str, impl AsRef<[u8]>)]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in files {
        zip.start_file(*name, SimpleFileOptions::default()).unwrap();
        zip.write_all(content.as_ref()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

fn files_in(folder: &Path) -> BTreeMap<PathBuf, String> {
    let files =
        WalkDir::new(folder).into_iter().map(Result::unwrap).filter(|entry| entry.file_type().is_file());
    let read =
        |path: &Path| (path.strip_prefix(folder).unwrap().to_owned(), fs::read_to_string(path).unwrap());
    files.map(|entry| read(entry.path())).collect()
}

#[track_caller]
fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "no {part:?} in\n{text}");
}
