//! Finds a compiler, and keeps the harness that it built.

mod needs;

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use serde::{Deserialize, Serialize};

use super::version::Support;
use super::{NoToolchain, ToolError};
use crate::cache::{Cache, Key, file_stamp};
use crate::course::{Version, Versions};
use crate::sandbox::{Scratch, further_folders};
pub(super) use needs::{needs_of, needs_of_c_compiler};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Installation {
    /// The compiler itself, not a wrapper or a version manager's proxy.
    pub program: PathBuf,
    pub version: String,
    pub libraries: PathBuf,
    /// What a build must be able to read.
    pub readable: Vec<PathBuf>,
    /// The newest version that was tested, if this one is newer.
    #[serde(skip)]
    pub untested_since: Option<Version>,
}

impl Installation {
    /// Asking a compiler about itself takes as long as a build, so the answer is kept while nothing changes.
    /// `choice` holds whatever else decides which compiler the name means.
    pub(super) fn find(
        support: &Support,
        wanted: Versions,
        choice: &str,
        cache: &Cache,
        ask: fn(&Path) -> Result<Installation, ToolError>,
    ) -> Result<Installation, NoToolchain> {
        let (found, key) = locate(support.program).ok_or_else(|| support.missing())?;
        let key = key.with(choice);
        let installation = match cache.get::<(String, Installation)>(key) {
            Some((identity, known)) if identity == known.identity().hex() => known,
            _ => {
                let asked = ask(&found).map_err(|trouble| support.broken(&trouble.to_string()))?;
                cache.put(key, &(asked.identity().hex(), &asked));
                asked
            }
        };
        support.admit(&installation, wanted)?;
        Ok(Installation { untested_since: support.untested_since(&installation), ..installation })
    }

    /// The numbers in `version`, without a suffix such as `-nightly`.
    pub fn release(&self) -> Option<Version> {
        let numbers = self.version.split(' ').nth(1)?.split('-').next()?;
        Version::parse(&numbers.split('.').take(3).collect::<Vec<_>>().join("."))
    }

    /// Changes when the compiler does, or what it may read.
    pub fn identity(&self) -> Key {
        let key = Key::new(&self.version).with(self.program.as_os_str().as_encoded_bytes());
        let key = key.with(file_stamp(&self.program).unwrap_or_default());
        key.with(format!("{:?}", further_folders()))
    }
}

/// Where the name leads, and a key that changes when what it loads may have.
fn locate(name: &str) -> Option<(PathBuf, Key)> {
    let found = std::path::absolute(which::which(name).ok()?).ok()?;
    let target = fs::canonicalize(&found).ok()?;
    let key = Key::for_this_build("toolchain").with(target.as_os_str().as_encoded_bytes()).with(name);
    let key = key.with(file_stamp(&target)?);
    let key = key.with(format!("{:?}", ["PATH", "LD_LIBRARY_PATH"].map(std::env::var_os)));
    Some((found, key))
}

/// Runs a compiler on code of our own, away from any project's settings, and returns what it printed.
pub(super) fn run_trusted(
    program: &Path,
    folder: &Path,
    args: impl IntoIterator<Item = impl AsRef<OsStr>>,
) -> Result<String, ToolError> {
    let mut command = Command::new(program);
    command.args(args).current_dir(folder).stdin(Stdio::null()).env("LC_ALL", "C.UTF-8");
    for setting in ["GHCRTS", "GHC_PACKAGE_PATH", "GHC_ENVIRONMENT", "RUSTC_BOOTSTRAP"] {
        command.env_remove(setting);
    }
    let failed =
        |reason: &str| ToolError::Internal(format!("{} failed: {}", program.display(), reason.trim()));
    let output = command.output().map_err(|error| failed(&error.to_string()))?;
    if !output.status.success() {
        let said = String::from_utf8_lossy(&output.stderr);
        return Err(failed(&if said.trim().is_empty() { output.status.to_string() } else { said.into() }));
    }
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}

/// The root of the file system, where no project chooses a toolchain.
pub(super) fn neutral_folder() -> PathBuf {
    std::env::temp_dir().ancestors().last().map(Path::to_owned).unwrap_or_default()
}

/// A folder that holds a built harness. Children read this copy, and never the cache.
pub(super) struct Harness {
    cache: Cache,
    /// Of what it depends on, beside the compiler.
    key: Key,
    folder: OnceLock<Arc<Scratch>>,
    /// A failure is not kept, since the machine may be mended.
    preparing: Mutex<()>,
}

impl Harness {
    pub fn new(cache: &Cache) -> Harness {
        let key = Key::for_this_build("harness");
        Harness { cache: cache.clone(), key, folder: OnceLock::new(), preparing: Mutex::default() }
    }

    /// Another in the same cache, for code that only some katas need.
    pub fn addition(&self, name: &str) -> Harness {
        Harness { key: self.key.with(name), ..Harness::new(&self.cache) }
    }

    /// `build` finds the `sources` in the folder, and returns the names of the files that it made.
    pub fn folder(
        &self,
        installation: &Installation,
        sources: &[(&str, &str)],
        build: impl FnOnce(&Path) -> Result<Vec<String>, ToolError>,
    ) -> Result<&Arc<Scratch>, ToolError> {
        let _alone = self.preparing.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(folder) = self.folder.get() {
            return Ok(folder);
        }
        let key = self.key.with_key(installation.identity());
        let folder = Scratch::new()?;
        if let Some(files) = self.cache.get_bytes(key).as_deref().and_then(unpack) {
            files.iter().try_for_each(|(name, content)| folder.write_program(name, content))?;
        } else {
            sources.iter().try_for_each(|(name, source)| folder.write_program(name, source.as_bytes()))?;
            let made = build(folder.path());
            folder.check_room()?;
            self.cache.put_bytes(key, &pack(folder.path(), &made?)?);
        }
        Ok(self.folder.get_or_init(|| Arc::new(folder)))
    }
}

/// Each file is a line with its length and name, and then its content.
fn pack(folder: &Path, names: &[String]) -> Result<Vec<u8>, ToolError> {
    let mut packed = Vec::new();
    for name in names {
        let content = fs::read(folder.join(name))?;
        packed.extend(format!("{} {name}\n", content.len()).into_bytes());
        packed.extend(content);
    }
    Ok(packed)
}

fn unpack(mut packed: &[u8]) -> Option<Vec<(&str, &[u8])>> {
    let mut files = Vec::new();
    while let Some(end) = packed.iter().position(|byte| *byte == b'\n') {
        let (length, name) = str::from_utf8(&packed[..end]).ok()?.split_once(' ')?;
        let (content, rest) = packed[end + 1..].split_at_checked(length.parse().ok()?)?;
        files.push((name, content));
        packed = rest;
    }
    Some(files)
}
