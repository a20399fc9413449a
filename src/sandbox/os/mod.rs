//! All that differs between operating systems. `--cfg portable_sandbox` builds the fallback on Linux too.

#[cfg(all(target_os = "linux", not(portable_sandbox)))]
#[path = "linux/mod.rs"]
mod system;
#[cfg(not(all(target_os = "linux", not(portable_sandbox))))]
#[path = "portable.rs"]
mod system;

use std::ffi::OsString;
use std::io;
use std::path::Path;
use std::process::ExitStatus;
use std::time::Duration;

use super::Stop;
pub use system::{Child, SYSTEM_FOLDERS, search_path, why_unconfined};

/// Of a child and its descendants.
#[derive(Clone, Copy, Debug, Default)]
pub struct Usage {
    /// Bytes, without the files that are mapped in.
    pub resident: u64,
    pub tasks: usize,
    pub descendants_cpu: Duration,
    pub runnable: bool,
}

/// What compilers cannot start without on Windows and macOS.
pub fn inherited_environment() -> impl Iterator<Item = (&'static str, OsString)> {
    let names: &[&str] = match std::env::consts::OS {
        "windows" => &["SystemRoot", "ProgramFiles", "ProgramFiles(x86)", "ProgramData", "APPDATA", "LIB"],
        "macos" => &["SDKROOT", "DEVELOPER_DIR"],
        _ => &[],
    };
    names.iter().filter_map(|name| Some((*name, std::env::var_os(name)?)))
}

/// Lets the owner do anything with a folder or program, and others nothing.
#[cfg(unix)]
pub fn make_private(path: &Path) -> io::Result<()> {
    std::fs::set_permissions(path, std::os::unix::fs::PermissionsExt::from_mode(0o700))
}

#[cfg(not(unix))]
pub fn make_private(_: &Path) -> io::Result<()> {
    Ok(())
}

#[cfg(unix)]
fn ending(status: ExitStatus) -> Stop {
    let name = match std::os::unix::process::ExitStatusExt::signal(&status) {
        None => return Stop::Exited(status.code().unwrap_or(-1)),
        Some(libc::SIGXFSZ) => return Stop::Files,
        Some(libc::SIGABRT) => "SIGABRT",
        Some(libc::SIGBUS) => "SIGBUS",
        Some(libc::SIGFPE) => "SIGFPE",
        Some(libc::SIGILL) => "SIGILL",
        Some(libc::SIGKILL) => "SIGKILL",
        Some(libc::SIGSEGV) => "SIGSEGV",
        Some(libc::SIGTERM) => "SIGTERM",
        Some(libc::SIGTRAP) => "SIGTRAP",
        Some(number) => return Stop::Signalled(format!("signal {number}")),
    };
    Stop::Signalled(name.to_owned())
}

#[cfg(not(unix))]
fn ending(status: ExitStatus) -> Stop {
    Stop::Exited(status.code().unwrap_or(-1))
}
