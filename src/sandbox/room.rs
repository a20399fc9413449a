//! Tells the faults of the temporary folder, and of the caller's limits, from a solution's own.

use std::io::{self, ErrorKind, Write};
use std::path::Path;
use std::sync::atomic::{AtomicU64, Ordering};

use super::limits::MEGABYTE;
use super::os;

/// A failed write often leaves a little free, since the writer tidies up.
const LEAST_BYTES: u64 = 8 * MEGABYTE;
const LEAST_FILES: u64 = 32;

/// How often the disk was found full. Another child may fill it and be cleared away between two looks.
static SHORTAGES: AtomicU64 = AtomicU64::new(0);

/// Watches the disk for the length of one step.
pub(super) struct Room {
    shortages: u64,
}

impl Room {
    pub fn watch() -> Room {
        Room { shortages: SHORTAGES.load(Ordering::Relaxed) }
    }

    /// Fails if the disk is full, or has been since the watch began.
    pub fn check(&self, folder: &Path) -> io::Result<()> {
        if is_short(folder) || SHORTAGES.load(Ordering::Relaxed) != self.shortages {
            return Err(explained(ErrorKind::StorageFull.into()));
        }
        Ok(())
    }
}

pub(super) fn is_short(folder: &Path) -> bool {
    let is_short = os::disk(folder).is_some_and(|disk| disk.bytes < LEAST_BYTES || disk.files < LEAST_FILES);
    SHORTAGES.fetch_add(is_short.into(), Ordering::Relaxed);
    is_short
}

/// Fails unless programs can be built and run in the folder.
pub(super) fn check_fit(folder: &Path) -> io::Result<()> {
    if os::disk(folder).is_some_and(|disk| !disk.runs_programs) {
        return Err(fault(
            "is mounted `noexec`, so nothing can run there",
            "Set TMPDIR to a folder that is not",
        ));
    }
    Room::watch().check(folder)
}

/// A quota shows in no reading, but only when it is met.
pub(super) fn try_writing(folder: &Path) -> io::Result<()> {
    match tempfile::tempfile_in(folder).and_then(|mut file| file.write_all(&[0; 16 << 10])) {
        Err(error) if matches!(error.kind(), ErrorKind::StorageFull | ErrorKind::QuotaExceeded) => {
            Err(explained(error))
        }
        _ => Ok(()),
    }
}

/// Gives a failure to write in the temporary folder its cause and its cure.
pub(super) fn explained(error: io::Error) -> io::Error {
    let elsewhere = "set TMPDIR to another folder";
    match error.kind() {
        ErrorKind::StorageFull => fault("is full", &format!("Free some space there, or {elsewhere}")),
        ErrorKind::QuotaExceeded => fault("is over your quota", &format!("Free some space, or {elsewhere}")),
        ErrorKind::FileTooLarge => too_low("the size of files", "-f"),
        _ => fault(&format!("cannot be written: {error}"), &format!("Mend that, or {elsewhere}")),
    }
}

pub(super) fn too_low(what: &str, flag: &str) -> io::Error {
    io::Error::other(format!(
        "this shell's limit on {what} is too low for grading. Raise it with `ulimit {flag}`."
    ))
}

fn fault(cause: &str, cure: &str) -> io::Error {
    io::Error::other(format!("the temporary folder {} {cause}. {cure}.", std::env::temp_dir().display()))
}
