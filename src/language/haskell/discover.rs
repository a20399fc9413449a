//! Finds GHC, and what it needs to read.

use std::env::consts::EXE_SUFFIX;
use std::path::{Path, PathBuf};

use crate::cache::Cache;
use crate::course::{Version, Versions};
use crate::language::installation::{
    Installation, needs_of, needs_of_c_compiler, neutral_folder, run_trusted,
};
use crate::language::version::Support;
use crate::language::{NoToolchain, ToolError};

const SUPPORT: Support = Support {
    program: "ghc",
    // The first with `ImportQualifiedPost` and `StandaloneKindSignatures`, which GHC2021 has.
    oldest: Version::new(8, 10),
    newest_tested: Version::new(9, 6),
    install,
    switch: |version| {
        let version = version.map_or("recommended".to_owned(), |version| version.to_string());
        format!("run `ghcup install ghc --set {version}`, with ghcup from https://www.haskell.org/ghcup")
    },
};

pub fn find(cache: &Cache, wanted: Versions) -> Result<Installation, NoToolchain> {
    Installation::find(&SUPPORT, wanted, "", cache, ask)
}

/// Flags that only some versions know, and that make them treat a solution as the others do.
pub fn levelling_flags(installation: &Installation) -> &'static [&'static str] {
    // It warns of every `head` and `tail`, at a length that buries a failure.
    if is_at_least(installation, Version::new(9, 8)) { &["-Wno-x-partial"] } else { &[] }
}

pub fn is_at_least(installation: &Installation, version: Version) -> bool {
    installation.release().is_some_and(|found| !found.is_before(version))
}

fn install() -> &'static str {
    // Debian before 12 and Ubuntu before 24.04 package a GHC that is too old.
    let debian = std::fs::read_to_string("/etc/debian_version").unwrap_or_default();
    let is_old =
        ["9.", "10.", "11.", "buster/", "bullseye/", "bookworm/"].iter().any(|old| debian.starts_with(old));
    if debian.is_empty() || is_old {
        "install GHC from https://www.haskell.org/ghcup"
    } else {
        "sudo apt install ghc"
    }
}

fn ask(found: &Path) -> Result<Installation, ToolError> {
    let info = run_trusted(found, &neutral_folder(), ["--info"])?;
    // `--info` escapes what is not ASCII, and these do not.
    let path = |flag: &str| -> Result<PathBuf, ToolError> {
        let path = PathBuf::from(run_trusted(found, &neutral_folder(), [flag])?.trim());
        Ok(path.canonicalize().ok().filter(|_| cfg!(unix)).unwrap_or(path))
    };
    let unknown = || ToolError::Internal(format!("{} does not tell its version", found.display()));
    let (version, libraries) =
        (field(&info, "Project version").ok_or_else(unknown)?, path("--print-libdir")?);
    // Newer layouts keep the programs beside the libraries, and older ones inside.
    let home = libraries.parent().filter(|home| libraries.ends_with("lib") && home.components().count() > 2);
    let home = home.unwrap_or(&libraries);
    let own = home.join("bin").join(format!("ghc{EXE_SUFFIX}"));
    let program = if own.exists() { own } else { found.to_owned() };
    let mut readable = vec![libraries.clone(), home.join("bin"), path("--print-global-package-db")?];
    readable.extend(needs_of(&program));
    readable.extend(field(&info, "C compiler command").into_iter().flat_map(needs_of_c_compiler));
    Ok(Installation { program, version: format!("ghc {version}"), libraries, readable, untested_since: None })
}

/// One value from what `ghc --info` prints.
pub fn field<'a>(info: &'a str, name: &str) -> Option<&'a str> {
    info.split_once(&format!("(\"{name}\",\""))?.1.split_once("\")").map(|(value, _)| value)
}
