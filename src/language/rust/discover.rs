//! Finds rustc, and what it needs to read.

use std::env::consts::{DLL_SUFFIX, EXE_SUFFIX};
use std::path::{Path, PathBuf};

use crate::cache::{Cache, file_stamp};
use crate::course::{Version, Versions};
use crate::language::installation::{
    Installation, needs_of, needs_of_c_compiler, neutral_folder, run_trusted,
};
use crate::language::version::Support;
use crate::language::{NoToolchain, ToolError};

const SUPPORT: Support = Support {
    program: "rustc",
    // Older ones place a method call at the start of its receiver, so rules would misread it.
    oldest: Version::new(1, 89),
    newest_tested: Version::new(1, 96),
    install: || "install Rust from https://rustup.rs",
    switch: |version| {
        let command = version.map_or("update stable".to_owned(), |version| format!("default {version}"));
        format!("run `rustup {command}`, with rustup from https://rustup.rs")
    },
};

/// musl's toolchain links statically unless told, and then it makes no shared library.
pub const TARGET_FLAGS: &[&str] =
    if cfg!(target_os = "linux") { &["-Ctarget-feature=-crt-static"] } else { &[] };

pub fn find(cache: &Cache, wanted: Versions) -> Result<Installation, NoToolchain> {
    Installation::find(&SUPPORT, wanted, &rustup_choice(), cache, ask)
}

/// What decides which toolchain rustup's `rustc` stands for.
fn rustup_choice() -> String {
    let home = std::env::var_os("RUSTUP_HOME").map(PathBuf::from);
    let home = home.or_else(|| Some(std::env::home_dir()?.join(".rustup"))).unwrap_or_default();
    format!(
        "{home:?} {:?} {:?}",
        file_stamp(&home.join("settings.toml")),
        std::env::var_os("RUSTUP_TOOLCHAIN")
    )
}

fn ask(found: &Path) -> Result<Installation, ToolError> {
    let folder = neutral_folder();
    let paths = run_trusted(found, &folder, ["--print=sysroot", "--print=target-libdir"])?;
    let (sysroot, libraries) = paths.trim_end().split_once('\n').unwrap_or_default();
    let (sysroot, libraries) = (Path::new(sysroot.trim_end()), PathBuf::from(libraries));
    let own = sysroot.join("bin").join(format!("rustc{EXE_SUFFIX}"));
    let program = if own.exists() { own } else { found.to_owned() };
    // A sysroot can be a whole prefix, such as ~/.local, so only Rust's part of it is opened.
    let mut readable = vec![sysroot.join("lib").join("rustlib"), libraries.clone()];
    readable.extend(libraries.parent().map(|target| target.join("bin")));
    // Distributions keep the shared `std` elsewhere, and link to it.
    let files = libraries.read_dir().into_iter().flatten().flatten().map(|entry| entry.path());
    readable.extend(files.filter(|file| file.to_string_lossy().ends_with(DLL_SUFFIX) && file.is_symlink()));
    readable.extend([needs_of(&program), needs_of_c_compiler("cc")].concat());
    let version = run_trusted(&program, &folder, ["--version"])?.trim().to_owned();
    Ok(Installation { program, version, libraries, readable, untested_since: None })
}
