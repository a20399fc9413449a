//! The course that is embedded in the binary.

use std::{fs, io};

use include_dir::{Dir, include_dir};
use tempfile::TempDir;

use crate::course::{COURSE_FILE, KATAS_FOLDER};

static KATAS: Dir = include_dir!("$CARGO_MANIFEST_DIR/katas");
const SETTINGS: &str = include_str!("../../grader.toml");

/// On disk, it can be opened and copied like any other course.
pub fn unpack() -> io::Result<TempDir> {
    let folder = tempfile::tempdir()?;
    let katas = folder.path().join(KATAS_FOLDER);
    fs::write(folder.path().join(COURSE_FILE), SETTINGS)?;
    fs::create_dir(&katas)?;
    KATAS.extract(katas)?;
    Ok(folder)
}
