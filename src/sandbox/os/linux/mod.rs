//! A child in a session of its own, behind Landlock, seccomp and resource limits.

mod files;
mod libraries;
mod limits;
mod syscalls;
mod tether;
mod usage;

use std::ffi::OsString;
use std::io::{self, ErrorKind, Read, Write};
use std::os::fd::{AsRawFd, OwnedFd};
use std::os::unix::net::UnixStream;
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use super::{Usage, spawn_when_not_busy};
use crate::sandbox::launch::{Launch, Stop};
use crate::sandbox::limits::TICK;
pub use files::SYSTEM_FOLDERS;
pub use libraries::loaded_by;
use tether::Tether;

pub fn why_unconfined() -> Option<&'static str> {
    if !files::is_supported() {
        Some("this kernel has no Landlock, or it is switched off")
    } else if !syscalls::is_supported() {
        Some("this system has no seccomp filters")
    } else {
        None
    }
}

/// Where a child looks for programs first.
pub fn search_path() -> OsString {
    let inherited = std::env::var_os("PATH").unwrap_or_default();
    // NixOS keeps no tools in the usual folders.
    let in_store = std::env::split_paths(&inherited).filter(|folder| folder.starts_with("/nix/store"));
    let usual = ["/usr/bin", "/bin", "/usr/local/bin"].map(Into::into);
    std::env::join_paths(usual.into_iter().chain(in_store)).unwrap_or_default()
}

pub struct Child {
    process: std::process::Child,
    /// A socket, because a pipe could be opened again through /proc.
    channel: UnixStream,
    tether: Option<Tether>,
    may_fork: bool,
    descendants: Usage,
}

impl Child {
    pub fn spawn(
        mut command: Command,
        launch: &Launch,
        readable: &[PathBuf],
        scratch: &Path,
    ) -> io::Result<Child> {
        let (channel, far_end) = UnixStream::pair()?;
        channel.set_read_timeout(Some(TICK))?;
        channel.set_write_timeout(Some(TICK))?;
        command.stdin(OwnedFd::from(far_end.try_clone()?)).stdout(OwnedFd::from(far_end));
        let tether = Tether::new()?;
        let ends = tether.ends();
        let limits = limits::Limits::new(launch.most_memory);
        let ruleset = files::ruleset(readable, scratch)?;
        let mut filter = syscalls::Filter::new(launch.may_fork)?;
        let confine = move || {
            Tether::tie_this_process(ends)?;
            limits.apply()?;
            ruleset.as_ref().map_or(Ok(()), |ruleset| files::restrict(ruleset.as_raw_fd()))?;
            filter.as_mut().map_or(Ok(()), syscalls::Filter::apply)
        };
        // SAFETY: `confine` only makes system calls; it neither allocates nor takes locks.
        unsafe { command.pre_exec(confine) };
        let process = spawn_when_not_busy(&mut command)?;
        Ok(Child {
            process,
            channel,
            tether: Some(tether),
            may_fork: launch.may_fork,
            descendants: Usage::default(),
        })
    }

    pub fn send(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.channel.write(bytes)
    }

    pub fn receive(&mut self, received: &mut Vec<u8>) -> io::Result<()> {
        let mut buffer = [0; 1 << 14];
        let count = self.channel.read(&mut buffer)?;
        received.extend_from_slice(&buffer[..count]);
        if count == 0 { Err(ErrorKind::UnexpectedEof.into()) } else { Ok(()) }
    }

    pub fn cpu(&self) -> Option<Duration> {
        usage::cpu(self.process.id())
    }

    /// Descendants are counted afresh only in a `survey`.
    pub fn usage(&mut self, survey: bool) -> Option<Usage> {
        let own = usage::of_process(self.process.id())?;
        if survey && self.may_fork {
            self.descendants = usage::of_descendants(self.process.id());
        }
        Some(usage::combined(own, self.descendants))
    }

    pub fn resident_stack(&self) -> Option<u64> {
        usage::resident_stack(self.process.id())
    }

    pub fn nameless_bytes(&self) -> u64 {
        usage::nameless_bytes(self.process.id())
    }

    pub fn ending(&mut self) -> io::Result<Option<Stop>> {
        Ok(self.process.try_wait()?.map(super::ending))
    }

    pub fn kill(&mut self) {
        self.tether = None;
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

impl Drop for Child {
    fn drop(&mut self) {
        self.kill();
    }
}

/// Turns a system call's return value into a result.
fn checked(returned: impl Into<i64>) -> io::Result<()> {
    if returned.into() < 0 { Err(io::Error::last_os_error()) } else { Ok(()) }
}
