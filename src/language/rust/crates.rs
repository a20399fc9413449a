//! Has Cargo build a kata's crates, once and outside the sandbox.

use std::collections::{BTreeMap, BTreeSet};
use std::env::consts::{DLL_SUFFIX, EXE_SUFFIX};
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::OnceLock;

use serde::{Deserialize, Serialize};
use serde_json::Value as Json;

use super::diagnostics::Diagnostic;
use super::discover::TARGET_FLAGS;
use crate::cache::{Cache, Key, file_stamp};
use crate::course::{BuildSettings, Declared, FileDiagnostic, read_optional, replace_file};
use crate::language::libraries::Libraries;
use crate::language::{Installation, ToolError};
use crate::sandbox::Scratch;

const RECORD: &str = "built.json";
const LOCK: &str = "Cargo.lock";

/// As variables, which win over a user's configuration of Cargo.
const PROFILE: [(&str, &str); 4] =
    [("PANIC", "unwind"), ("LTO", "false"), ("OPT_LEVEL", "3"), ("OVERFLOW_CHECKS", "true")];

/// rustc's errors for a crate that is missing, damaged, or built by another compiler or for another target.
const UNLOADABLE: [&str; 8] = ["E0460", "E0461", "E0462", "E0463", "E0464", "E0514", "E0519", "E0786"];

type Crates = Declared<BTreeMap<String, toml::Value>>;

/// Where crates are built: in the cache, or else in a folder that lasts for this run.
pub struct CrateBuilder {
    cache: Option<PathBuf>,
    scratch: OnceLock<Option<Scratch>>,
}

/// What a build made, so that the next run need not ask Cargo.
#[derive(Serialize, Deserialize)]
struct Record {
    /// The lock file that Cargo was given, and the one that it left.
    pinned: Option<String>,
    lock: String,
    files: Vec<PathBuf>,
    libraries: Libraries,
}

impl Record {
    fn read(folder: &Path) -> Option<Record> {
        serde_json::from_slice(&fs::read(folder.join(RECORD)).ok()?).ok()
    }

    fn suits(&self, pinned: Option<&str>) -> bool {
        pinned.is_none_or(|pinned| pinned == self.lock || Some(pinned) == self.pinned.as_deref())
    }
}

impl CrateBuilder {
    pub fn new(cache: &Cache) -> CrateBuilder {
        CrateBuilder {
            cache: cache.folder().and_then(|folder| std::path::absolute(folder).ok()),
            scratch: OnceLock::new(),
        }
    }

    pub fn prepare(
        &self,
        rustc: &Installation,
        settings: &BuildSettings,
    ) -> Result<Libraries, FileDiagnostic> {
        let mut libraries = self.crates(rustc, settings)?;
        libraries.flags.extend(settings.features.iter().map(|name| format!("--cfg=feature={name:?}").into()));
        Ok(libraries)
    }

    fn crates(&self, rustc: &Installation, settings: &BuildSettings) -> Result<Libraries, FileDiagnostic> {
        let (Some(crates), Some(lock_file)) = (&settings.crates, settings.lock_file()) else {
            return Ok(Libraries::default());
        };
        let failed = |reason: String| unbuilt(crates, &reason);
        let (manifest, pinned) = (manifest(crates), read_optional(&lock_file)?);
        let key = Key::new("crates").with_key(rustc.identity()).with(&manifest);
        // Katas that ask for the same versions share a folder. Others must not rebuild it while it is read.
        let mut slot = 0;
        let (folder, _turn, known) = loop {
            let name = format!("{}-{slot}", &key.hex()[..24]);
            let (folder, turn) = self.folder(&name).map_err(|error| failed(error.to_string()))?;
            let known = Record::read(&folder);
            if known.as_ref().is_none_or(|record| record.suits(pinned.as_deref())) {
                break (folder, turn, known);
            }
            slot += 1;
        };
        let is_current = |record: &Record| {
            settings.crate_folders().next().is_none() && record.libraries.identity == identity(&record.files)
        };
        let record = match known.filter(is_current) {
            Some(record) => record,
            None => build(rustc, &folder, &manifest, pinned.as_deref()).map_err(failed)?,
        };
        if pinned.as_ref() != Some(&record.lock) {
            // A course that cannot be written to is still graded, with the versions in the cache.
            let _ = replace_file(&lock_file, record.lock.as_bytes());
        }
        Ok(record.libraries)
    }

    /// The folder, and a lock that keeps other runs out of it.
    fn folder(&self, name: &str) -> std::io::Result<(PathBuf, File)> {
        let open = |parent: &Path| {
            let folder = parent.join("crates").join(name);
            fs::create_dir_all(&folder)?;
            let turn = File::create(folder.join("turn"))?;
            turn.lock()?;
            Ok((folder, turn))
        };
        let cached = self.cache.as_deref().map_or(Err(std::io::ErrorKind::NotFound.into()), open);
        cached.or_else(|error| {
            self.scratch
                .get_or_init(|| Scratch::new().ok())
                .as_ref()
                .map_or(Err(error), |scratch| open(scratch.path()))
        })
    }
}

fn manifest(crates: &Crates) -> String {
    let entries: String = crates.list.iter().map(|(name, entry)| format!("{name:?} = {entry}\n")).collect();
    format!("{}{entries}", include_str!("crates.toml"))
}

fn build(
    rustc: &Installation,
    folder: &Path,
    manifest: &str,
    pinned: Option<&str>,
) -> Result<Record, String> {
    let _ = fs::remove_file(folder.join(LOCK));
    for (name, text) in [("Cargo.toml", Some(manifest)), ("lib.rs", Some("")), (LOCK, pinned)] {
        text.map_or(Ok(()), |text| fs::write(folder.join(name), text)).map_err(|error| error.to_string())?;
    }
    // Without a lock file, the network knows of newer versions than this machine does.
    let orders: [&[&str]; 2] = if pinned.is_some() { [&["--offline"], &[]] } else { [&[], &["--offline"]] };
    let run = |args: &[&str]| {
        cargo(rustc, folder, &[args, orders[0]].concat()).or_else(|first| {
            cargo(rustc, folder, &[args, orders[1]].concat())
                .map_err(|second| if pinned.is_some() { second } else { first })
        })
    };
    let host = cargo(rustc, folder, &["--version", "--verbose"])?;
    let host = host.lines().find_map(|line| line.strip_prefix("host: ")).unwrap_or_default();
    let format = "--message-format=json-render-diagnostics";
    let messages = run(&["build", "--release", "--target", host, "--target-dir=target", format])?;
    let messages: Vec<Json> = messages.lines().filter_map(|line| serde_json::from_str(line).ok()).collect();
    let metadata = run(&["metadata", "--format-version=1", "--filter-platform", host])?;
    let resolved =
        serde_json::from_str::<Json>(&metadata).map_err(|error| error.to_string())?["resolve"].take();

    let others = messages.iter().filter(|message| message["package_id"] != resolved["root"]);
    let files: Vec<_> = others.flat_map(library_files).map(PathBuf::from).collect();
    let folders: BTreeSet<_> = files.iter().filter_map(|file| file.parent()).collect();
    let mut flags: Vec<_> =
        folders.iter().map(|folder| format!("-Ldependency={}", folder.display())).collect();
    flags.extend(
        messages
            .iter()
            .flat_map(|message| items(&message["linked_paths"]))
            .filter_map(Json::as_str)
            .map(|path| format!("-L{path}")),
    );
    let root = items(&resolved["nodes"]).filter(|node| node["id"] == resolved["root"]);
    for dependency in root.flat_map(|root| items(&root["deps"])) {
        let name = dependency["name"].as_str().unwrap_or_default();
        // A crate that a build script uses too is built a second time, without optimisation.
        let built = messages
            .iter()
            .filter(|message| {
                message["package_id"] == dependency["pkg"] && !library_files(message).is_empty()
            })
            .max_by_key(|message| message["profile"]["opt_level"] != "0")
            .ok_or(format!("`{name}` has no library"))?;
        flags.extend(library_files(built).iter().map(|file| format!("--extern={name}={file}")));
    }
    let libraries = Libraries {
        flags: flags.into_iter().map(Into::into).collect(),
        readable: vec![folder.join("target")],
        identity: identity(&files),
    };
    let record = Record {
        pinned: pinned.map(str::to_owned),
        lock: fs::read_to_string(folder.join(LOCK)).map_err(|error| error.to_string())?,
        files,
        libraries,
    };
    let _ = serde_json::to_vec(&record).map(|text| fs::write(folder.join(RECORD), text));
    Ok(record)
}

fn items(list: &Json) -> impl Iterator<Item = &Json> {
    list.as_array().into_iter().flatten()
}

/// The library that a message of Cargo's tells of. Its metadata may lie in a file of its own.
fn library_files(message: &Json) -> Vec<&str> {
    let ending_in = |suffix: &str| {
        items(&message["filenames"]).filter_map(Json::as_str).find(|file| file.ends_with(suffix))
    };
    match ending_in(".rlib") {
        Some(library) => [library].into_iter().chain(ending_in(".rmeta")).collect(),
        None => Vec::from_iter(ending_in(DLL_SUFFIX)),
    }
}

/// Fails if rustc could not load one of the kata's crates, which no solution could have mended.
pub fn confirm_loaded(settings: &BuildSettings, found: &[Diagnostic]) -> Result<(), ToolError> {
    let names = settings.crates.iter().flat_map(|crates| crates.list.keys());
    let quoted: Vec<_> = names.map(|name| format!("`{}`", name.replace('-', "_"))).collect();
    for error in found.iter().filter(|found| UNLOADABLE.contains(&found.code())) {
        if quoted.iter().any(|name| error.message.contains(name)) {
            let advice = "delete `crates` in grader's cache folder to have it built again";
            return Err(ToolError::Internal(format!("a crate does not load: {}; {advice}", error.message)));
        }
    }
    Ok(())
}

fn identity(files: &[PathBuf]) -> String {
    files
        .iter()
        .fold(Key::new("crates"), |key, file| key.with(format!("{file:?} {:?}", file_stamp(file))))
        .hex()
}

/// The user's configuration of registries and proxies holds, and their flags and profiles do not.
fn cargo(rustc: &Installation, folder: &Path, args: &[&str]) -> Result<String, String> {
    let own = rustc.program.with_file_name(format!("cargo{EXE_SUFFIX}"));
    let mut command = Command::new(if own.exists() { own } else { "cargo".into() });
    command.args(args).current_dir(folder).stdin(Stdio::null()).env("RUSTC", &rustc.program);
    command.env("CARGO_ENCODED_RUSTFLAGS", TARGET_FLAGS.join("\x1f")).env("CARGO_BUILD_BUILD_DIR", "target");
    command.env("CARGO_TERM_COLOR", "never").env("CARGO_TERM_QUIET", "true");
    command.envs(PROFILE.map(|(key, value)| (format!("CARGO_PROFILE_RELEASE_{key}"), value)));
    let output = command.output().map_err(|error| format!("`cargo` cannot be run: {error}"))?;
    let [printed, complaint] =
        [output.stdout, output.stderr].map(|text| String::from_utf8_lossy(&text).into_owned());
    if output.status.success() { Ok(printed) } else { Err(complaint) }
}

fn unbuilt(crates: &Crates, complaint: &str) -> FileDiagnostic {
    let error = complaint.find("error").map_or(complaint, |start| &complaint[start..]);
    let reason: Vec<_> = error
        .trim_start_matches("error: ")
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty())
        .take(4)
        .collect();
    let name = crates.list.keys().find(|name| error.contains(*name)).map_or("dependencies", String::as_str);
    let help = "check the names and versions; then run `grader doctor` once with a network, to download and build them";
    crates.problem(name, format!("the kata's crates could not be built: {}", reason.join(" ")), help)
}
