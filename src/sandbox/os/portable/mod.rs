//! A child with limits and no confinement, for macOS and Windows.

mod family;
mod usage;

use std::cell::RefCell;
use std::ffi::OsString;
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread;
use std::time::{Duration, Instant};

use super::Usage;
use crate::sandbox::launch::{Launch, Stop};
use crate::sandbox::limits::TICK;
use family::Family;
use usage::Gauge;

pub const SYSTEM_FOLDERS: &[&str] = &[];

/// How long a child's last words may take to arrive, if something else holds its pipe open.
const LONGEST_DRAIN: Duration = Duration::from_secs(1);

pub fn why_unconfined() -> Option<&'static str> {
    Some(if cfg!(windows) {
        "confinement needs Linux, which WSL2 provides"
    } else {
        "confinement needs Linux"
    })
}

pub fn search_path() -> OsString {
    std::env::var_os("PATH").unwrap_or_default()
}

pub fn loaded_by(_: &Path) -> Vec<PathBuf> {
    Vec::new()
}

pub struct Child {
    process: std::process::Child,
    family: Option<Family>,
    gauge: RefCell<Gauge>,
    requests: Sender<Vec<u8>>,
    replies: Receiver<Vec<u8>>,
    is_drained: bool,
    ended_at: Option<Instant>,
}

impl Child {
    pub fn spawn(mut command: Command, _: &Launch, _: &[PathBuf], _: &Path) -> io::Result<Child> {
        // Pipes have no timeouts, so a thread waits on each.
        let (child_input, mut input) = io::pipe()?;
        let (mut output, child_output) = io::pipe()?;
        let (process, family) = Family::found(command.stdin(child_input).stdout(child_output))?;
        let (requests, to_send) = mpsc::channel::<Vec<u8>>();
        let (arrived, replies) = mpsc::sync_channel(4);
        thread::spawn(move || to_send.iter().try_for_each(|request| input.write_all(&request)));
        thread::spawn(move || {
            let mut buffer = [0; 1 << 14];
            while let Ok(count @ 1..) = output.read(&mut buffer) {
                if arrived.send(buffer[..count].to_vec()).is_err() {
                    break;
                }
            }
        });
        let gauge = RefCell::new(Gauge::new(process.id()));
        Ok(Child {
            process,
            family: Some(family),
            gauge,
            requests,
            replies,
            is_drained: false,
            ended_at: None,
        })
    }

    pub fn send(&mut self, bytes: &[u8]) -> io::Result<usize> {
        // If the child has gone, what it said before must still be read.
        let _ = self.requests.send(bytes.to_vec());
        Ok(bytes.len())
    }

    pub fn receive(&mut self, received: &mut Vec<u8>) -> io::Result<()> {
        let arrived = self.replies.recv_timeout(TICK);
        self.is_drained = arrived == Err(RecvTimeoutError::Disconnected);
        let kind = if self.is_drained { ErrorKind::UnexpectedEof } else { ErrorKind::TimedOut };
        received.extend(arrived.map_err(|_| kind)?);
        Ok(())
    }

    pub fn cpu(&self) -> Option<Duration> {
        Some(self.gauge.borrow_mut().read()?.cpu)
    }

    /// Descendants are not counted.
    pub fn usage(&mut self, _: bool) -> Option<Usage> {
        Some(self.gauge.get_mut().read()?.usage)
    }

    pub fn resident_stack(&self) -> Option<u64> {
        None
    }

    pub fn nameless_bytes(&self) -> u64 {
        0
    }

    pub fn ending(&mut self) -> io::Result<Option<Stop>> {
        let Some(status) = self.process.try_wait()? else { return Ok(None) };
        self.family = None;
        let has_waited = self.ended_at.get_or_insert_with(Instant::now).elapsed() > LONGEST_DRAIN;
        Ok((self.is_drained || has_waited).then(|| super::ending(status)))
    }

    pub fn kill(&mut self) {
        self.family = None;
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

impl Drop for Child {
    fn drop(&mut self) {
        self.kill();
    }
}
