//! All that differs between operating systems. `--cfg portable_sandbox` builds the fallback on Linux too.

#[cfg(all(target_os = "linux", not(portable_sandbox)))]
#[path = "linux/mod.rs"]
mod system;
#[cfg(not(all(target_os = "linux", not(portable_sandbox))))]
#[path = "portable/mod.rs"]
mod system;

use std::ffi::OsString;
use std::io::{self, ErrorKind};
use std::path::Path;
use std::process::{Command, ExitStatus};
use std::time::Duration;

use super::launch::Stop;
use super::limits::TICK;
pub use system::{Child, SYSTEM_FOLDERS, loaded_by, search_path, why_unconfined};

/// Of a child and its descendants.
#[derive(Clone, Copy, Debug, Default)]
pub struct Usage {
    /// Bytes, without the files that are mapped in.
    pub resident: u64,
    /// The most that `resident` has been in the child itself, as far as the system tells.
    pub peak: u64,
    pub tasks: usize,
    pub descendants_cpu: Duration,
    pub runnable: bool,
}

/// What is left on a file system.
pub struct Disk {
    pub bytes: u64,
    pub files: u64,
    pub runs_programs: bool,
}

#[cfg(unix)]
pub fn disk(folder: &Path) -> Option<Disk> {
    /// `ST_NOEXEC`, which only Linux reports.
    const NO_PROGRAMS: u64 = 8;
    let found = rustix::fs::statvfs(folder).ok()?;
    // A file system with no fixed size gives totals of zero.
    let left = |total: u64, free: u64| if total == 0 { u64::MAX } else { free };
    Some(Disk {
        bytes: left(found.f_blocks, found.f_bavail.saturating_mul(found.f_frsize)),
        files: left(found.f_files, found.f_favail),
        runs_programs: !cfg!(target_os = "linux") || found.f_flag.bits() & NO_PROGRAMS == 0,
    })
}

#[cfg(not(unix))]
pub fn disk(_: &Path) -> Option<Disk> {
    None
}

/// In bytes, what the caller's `ulimit` allows.
pub struct Inherited {
    pub file_size: u64,
    pub memory: u64,
}

#[cfg(unix)]
pub fn inherited_limits() -> Inherited {
    use rustix::process::{Resource, getrlimit};
    let limit = |resource| getrlimit(resource).current.unwrap_or(u64::MAX);
    Inherited { file_size: limit(Resource::Fsize), memory: limit(Resource::As).min(limit(Resource::Data)) }
}

#[cfg(not(unix))]
pub fn inherited_limits() -> Inherited {
    Inherited { file_size: u64::MAX, memory: u64::MAX }
}

/// Makes a write past `ulimit -f` fail, where it would end this process. Children do not inherit a handler.
pub fn survive_file_limit() {
    #[cfg(unix)]
    let _ = signal_hook::flag::register(libc::SIGXFSZ, std::sync::Arc::default());
}

/// What compilers cannot start without on Windows and macOS.
pub fn inherited_environment() -> impl Iterator<Item = (&'static str, OsString)> {
    let names: &[&str] = match std::env::consts::OS {
        "windows" => &[
            "SystemRoot",
            "ProgramFiles",
            "ProgramFiles(x86)",
            "ProgramData",
            "APPDATA",
            "LIB",
            "PATHEXT",
            "ComSpec",
        ],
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

/// A program that we just wrote stays busy while another thread's child holds a copy of our descriptor.
fn spawn_when_not_busy(command: &mut Command) -> io::Result<std::process::Child> {
    for _ in 0..1000 {
        match command.spawn() {
            Err(error) if error.kind() == ErrorKind::ExecutableFileBusy => std::thread::sleep(TICK / 5),
            spawned => return spawned,
        }
    }
    command.spawn()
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
    match status.code().unwrap_or(-1) {
        // Where Unix would send a signal, Windows ends a process with the code of an exception.
        code if code.cast_unsigned() >> 16 == 0xC000 => Stop::Signalled(format!("exception {code:#X}")),
        code => Stop::Exited(code),
    }
}
