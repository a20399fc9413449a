//! The one folder that a child may write in.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Once;
use std::time::Duration;

use tempfile::TempDir;
use walkdir::WalkDir;

use super::limits::{MOST_SCRATCH_BYTES, MOST_SCRATCH_FILES};
use super::{os, room};

const PREFIX: &str = "grader-scratch-";
/// Only on Windows, where a folder cannot be locked.
const LOCK_FILE: &str = ".lock";

pub struct Scratch {
    /// Tells other runs that the folder is in use. The system releases it however we end.
    _lock: Option<File>,
    folder: TempDir,
}

impl Scratch {
    pub fn new() -> io::Result<Scratch> {
        static SWEEP: Once = Once::new();
        SWEEP.call_once(remove_abandoned);
        let temporary = std::path::absolute(std::env::temp_dir())?;
        room::check_fit(&temporary)?;
        let folder =
            tempfile::Builder::new().prefix(PREFIX).tempdir_in(temporary).map_err(room::explained)?;
        os::make_private(folder.path())?;
        Ok(Scratch { _lock: lock(folder.path()), folder })
    }

    pub fn path(&self) -> &Path {
        self.folder.path()
    }

    /// Fails if a program that wrote here may have been short of space.
    pub fn check_room(&self) -> io::Result<()> {
        room::check_fit(self.path()).and_then(|()| room::try_writing(self.path()))
    }

    /// A new file. Whatever a child left under the name is never written through.
    pub(super) fn create(&self, name: &str) -> io::Result<File> {
        let path = self.path().join(name);
        // If this fails and the file is there, so does the next step.
        let _ = fs::remove_file(&path);
        File::options().read(true).write(true).create_new(true).open(path).map_err(room::explained)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> io::Result<PathBuf> {
        self.create(name)?.write_all(content.as_ref()).map_err(room::explained)?;
        Ok(self.path().join(name))
    }

    /// Only for a folder that no child can write in. The name may include folders.
    pub fn write_program(&self, name: &str, content: &[u8]) -> io::Result<()> {
        self.path().join(name).parent().map_or(Ok(()), fs::create_dir_all).map_err(room::explained)?;
        os::make_private(&self.write(name, content)?)
    }

    /// Removes all files but the named ones. Folders stay, since GHC expects to find its own again.
    pub(super) fn clear(&self, keep: &[&str]) -> io::Result<()> {
        for entry in WalkDir::new(self.path()) {
            let entry = entry?;
            let is_it = |name: &&str| entry.path() == self.path().join(name);
            if !entry.file_type().is_dir()
                && !keep.iter().chain(cfg!(windows).then_some(&LOCK_FILE)).any(is_it)
            {
                fs::remove_file(entry.path())?;
            }
        }
        Ok(())
    }
}

pub(super) fn is_overfull(folder: &Path, nameless_bytes: u64) -> bool {
    let (mut files, mut bytes) = (0, nameless_bytes);
    WalkDir::new(folder).into_iter().any(|entry| match entry.and_then(|entry| entry.metadata()) {
        Ok(metadata) => {
            files += 1;
            bytes += metadata.len();
            files > MOST_SCRATCH_FILES || bytes > MOST_SCRATCH_BYTES
        }
        // A folder that we cannot read could hide any amount.
        Err(error) => error.io_error().is_some_and(|error| error.kind() == io::ErrorKind::PermissionDenied),
    })
}

fn lock(folder: &Path) -> Option<File> {
    let file = if cfg!(windows) { File::create(folder.join(LOCK_FILE)) } else { File::open(folder) };
    file.ok().filter(|file| file.try_lock().is_ok())
}

/// A killed run cannot tidy up, so the next one does.
fn remove_abandoned() {
    // A new folder is briefly unlocked.
    let is_old = |entry: &fs::DirEntry| {
        let age = entry.metadata().ok().filter(fs::Metadata::is_dir)?.modified().ok()?.elapsed().ok()?;
        Some(age > Duration::from_secs(60))
    };
    for entry in fs::read_dir(std::env::temp_dir()).into_iter().flatten().flatten() {
        if entry.file_name().to_string_lossy().starts_with(PREFIX)
            && is_old(&entry) == Some(true)
            && lock(&entry.path()).is_some()
        {
            let _ = fs::remove_dir_all(entry.path());
        }
    }
}
