//! The folder that a run writes. Each file in it appears whole or not at all.

use std::collections::BTreeSet;
use std::fs::{self, File, TryLockError};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

use serde::Serialize;
use walkdir::WalkDir;

use super::Manifest;
use super::outputs::{self, ANSWERS, CLAIM, LOCK, MANIFEST, RECORDS, REPORTS, SUMMARIES, file_stem};
use super::versioned::{self, read, refuse_newer};
use crate::course::{FileDiagnostic, solution_file_name};
use crate::language::modules::stays_inside;
use crate::language_id::Language;
use crate::report::class::{Attempt, Record};

pub struct Store {
    folder: PathBuf,
    /// Held while writing, and released by the system however the process ends.
    _lock: Option<File>,
}

impl Store {
    pub fn for_reading(folder: &Path) -> Store {
        Store { folder: folder.to_owned(), _lock: None }
    }

    /// Keeps the records of an earlier run. Its summaries go, so that they are not taken for this run's.
    pub fn for_writing(folder: &Path) -> Result<Store, FileDiagnostic> {
        let failed = |error| unwritable(folder, error);
        outputs::refuse_foreign(folder)?;
        for subfolder in [RECORDS, REPORTS, ANSWERS] {
            fs::create_dir_all(folder.join(subfolder)).map_err(failed)?;
        }
        let mut lock = File::options()
            .write(true)
            .create(true)
            .truncate(false)
            .open(folder.join(LOCK))
            .map_err(failed)?;
        // Some cluster file systems have no locks, and work without.
        if let Err(TryLockError::WouldBlock) = lock.try_lock() {
            let help = "wait for it to end, or give each run and each shard its own --out";
            return Err(FileDiagnostic::new(folder, "another grader is writing to this folder", help));
        }
        lock.write_all(CLAIM.as_bytes()).map_err(failed)?;
        let manifest = folder.join(MANIFEST);
        refuse_newer(&manifest, &fs::read(&manifest).unwrap_or_default())?;
        for name in [MANIFEST].into_iter().chain(SUMMARIES) {
            remove(&folder.join(name))?;
        }
        Ok(Store { folder: folder.to_owned(), _lock: Some(lock) })
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.join(name)
    }

    pub fn report(&self, learner: &str) -> PathBuf {
        self.path(REPORTS).join(file_stem(learner) + ".txt")
    }

    /// Its modules go in a folder named like the root, where `grader check` looks first.
    pub fn put_answer(&self, learner: &str, attempt: &Attempt) -> Result<(), FileDiagnostic> {
        let Some(source) = &attempt.source else { return Ok(()) };
        let root = self.answers(learner).join(solution_file_name(&attempt.kata, attempt.language));
        // The record may have come from another machine.
        let modules = attempt.modules.iter().filter(|module| stays_inside(&module.name));
        let modules = modules.map(|module| (root.with_extension("").join(&module.name), &module.text));
        for (file, text) in modules.chain([(root.clone(), source)]) {
            let folder = file.parent().unwrap_or(&self.folder);
            fs::create_dir_all(folder).map_err(|error| unwritable(folder, error))?;
            self.put(&file, |out| out.write_all(text.as_bytes()))?;
        }
        Ok(())
    }

    /// Leaves whatever somebody else has put beside them.
    pub fn clear_answers(&self, learner: &str) -> Result<(), FileDiagnostic> {
        for entry in WalkDir::new(self.answers(learner)).contents_first(true).into_iter().flatten() {
            if entry.file_type().is_dir() {
                let _ = fs::remove_dir(entry.path());
            } else if Language::of_file(entry.path()).is_some() {
                remove(entry.path())?;
            }
        }
        Ok(())
    }

    fn answers(&self, learner: &str) -> PathBuf {
        let stem = file_stem(learner);
        // Windows drops these from the end of a folder's name, and `..` is no name at all.
        let end = if stem.is_empty() || stem.ends_with(['.', ' ']) { "_" } else { "" };
        self.path(ANSWERS).join(stem + end)
    }

    fn record_file(&self, learner: &str) -> PathBuf {
        self.folder.join(RECORDS).join(file_stem(learner) + ".json")
    }

    pub fn manifest(&self) -> Result<Manifest, FileDiagnostic> {
        let file = self.folder.join(MANIFEST);
        if !file.exists() {
            let help =
                "name the --out folder of `grader grade`; if that run was stopped, run it again to finish it";
            return Err(FileDiagnostic::new(&self.folder, "there is no finished run in this folder", help));
        }
        read(&file)
    }

    pub fn record(&self, learner: &str) -> Result<Record, FileDiagnostic> {
        let file = self.record_file(learner);
        let record: Record = read(&file)?;
        if record.learner != learner {
            let message = format!("these are the results of `{}`, not of `{learner}`", record.learner);
            return Err(FileDiagnostic::new(
                file,
                message,
                "give the learners' folders names that differ more",
            ));
        }
        Ok(record)
    }

    /// Reads them one at a time.
    pub fn records(&self, manifest: &Manifest) -> impl Iterator<Item = Result<Record, FileDiagnostic>> {
        manifest.graded().map(|learner| self.record(learner))
    }

    pub fn put_record(&self, record: &Record) -> Result<(), FileDiagnostic> {
        self.put_json(&self.record_file(&record.learner), record)
    }

    /// Marks the run as finished, and clears away what was written for learners who are not in it.
    pub fn finish(&self, manifest: &Manifest) -> Result<(), FileDiagnostic> {
        let class: BTreeSet<_> = manifest.learners.iter().collect();
        let current: BTreeSet<_> = manifest.graded().map(|learner| self.record_file(learner)).collect();
        let folder = self.folder.join(RECORDS);
        let entries = fs::read_dir(&folder).map_err(|error| unwritable(&folder, error))?.flatten();
        for entry in entries.filter(|entry| !current.contains(&entry.path())) {
            let Ok(Record { learner, .. }) = read(&entry.path()) else { continue };
            if !class.contains(&learner) || !manifest.shard.holds(&learner) {
                remove(&self.report(&learner))?;
                self.clear_answers(&learner)?;
            }
            if !class.contains(&learner) {
                remove(&entry.path())?;
            }
        }
        self.put_json(&self.folder.join(MANIFEST), manifest)
    }

    fn put_json(&self, file: &Path, content: &impl Serialize) -> Result<(), FileDiagnostic> {
        self.put(file, |out| versioned::write(content, out))
    }

    /// Does not wait for the disk: a record that a power cut leaves short does not parse, and is made again.
    pub fn put(
        &self,
        file: &Path,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), FileDiagnostic> {
        let partial = file.with_added_extension("partial");
        let attempt = || {
            let mut out = BufWriter::new(File::create(&partial)?);
            write(&mut out)?;
            drop(out.into_inner()?);
            fs::rename(&partial, file)
        };
        attempt().map_err(|error| {
            let _ = fs::remove_file(&partial);
            unwritable(file, error)
        })
    }
}

fn remove(file: &Path) -> Result<(), FileDiagnostic> {
    match fs::remove_file(file) {
        Err(error) if error.kind() != ErrorKind::NotFound => Err(unwritable(file, error)),
        _ => Ok(()),
    }
}

fn unwritable(path: &Path, error: io::Error) -> FileDiagnostic {
    let help = "check the permissions and the free space, then run the same command again";
    FileDiagnostic::new(path, format!("the results cannot be written: {error}"), help)
}
