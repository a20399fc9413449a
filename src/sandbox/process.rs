//! Starts a child, and talks to it within a budget.

use std::borrow::Cow;
use std::ffi::OsString;
use std::io::{self, ErrorKind};
use std::path::PathBuf;
use std::process::Command;
use std::time::Duration;

use super::budget::{Budget, Meter};
use super::launch::{Cancel, Launch, Stop};
use super::limits::{MEGABYTE, MOST_SCRATCH_BYTES};
use super::room::{self, Room};
use super::streams::{self, Printed, Streams};
use super::{Scratch, os, reach, scratch};

/// How runtimes and compilers say that an allocation failed.
const OUT_OF_MEMORY: [&str; 5] = [
    "memory allocation of",
    "out of memory",
    "Out of memory",
    "Unable to commit",
    "more memory than available to compiler",
];

/// The child's standard input and output are its channel to us. Dropping this ends it and its descendants.
pub struct Process {
    child: os::Child,
    streams: Streams,
    folder: PathBuf,
    spare_stack: Option<u64>,
}

pub struct Reply {
    /// What arrived on the channel.
    pub bytes: Vec<u8>,
    pub printed: Printed,
    /// `None` if the reply is complete and the child lives on.
    pub stop: Option<Stop>,
}

impl Reply {
    pub fn text(&self) -> Cow<'_, str> {
        String::from_utf8_lossy(&self.bytes)
    }
}

impl Process {
    pub fn spawn(launch: &Launch, scratch: &Scratch) -> io::Result<Process> {
        let streams = Streams::create(scratch)?;
        let mut command = Command::new(launch.program);
        command.args(&launch.args).current_dir(scratch.path()).stderr(Streams::stderr_for_child(scratch)?);
        command.env_clear().envs(os::inherited_environment());
        command.env("LC_ALL", "C.UTF-8");
        command.envs(["HOME", "TMPDIR", "TMP", "TEMP"].map(|name| (name, scratch.path())));
        command.envs(launch.env.iter().map(|(name, value)| (name, value)));
        let readable: Vec<_> = reach::open_folders().chain(launch.readable.iter().cloned()).collect();
        for (variable, usual) in [("PATH", os::search_path()), ("LD_LIBRARY_PATH", OsString::new())] {
            let own = launch.env.iter().find(|(name, _)| *name == variable).map_or(&usual, |(_, own)| own);
            let list = reach::search_list(variable, own, &readable);
            command.envs((!list.is_empty()).then_some((variable, list)));
        }
        let child = os::Child::spawn(command, launch, &readable, scratch.path()).map_err(|error| {
            io::Error::new(error.kind(), format!("cannot start {}: {error}", launch.program.display()))
        })?;
        Ok(Process { child, streams, folder: scratch.path().to_owned(), spare_stack: None })
    }

    /// From now on memory counts even if it is given back between two readings, and this much stack is free.
    pub fn judge_memory_at_peak(&mut self, spare_stack: u64) {
        self.spare_stack = Some(spare_stack);
    }

    /// Runs a program to its end.
    pub fn run(launch: &Launch, scratch: &Scratch, budget: Budget, cancel: &Cancel) -> io::Result<Reply> {
        Process::spawn(launch, scratch)?.exchange("", |_| false, budget, cancel)
    }

    pub fn set_stdin(&mut self, text: &str) -> io::Result<()> {
        self.streams.set_stdin(text)
    }

    pub fn resident_memory(&mut self) -> u64 {
        self.child.usage(false).map_or(0, |usage| usage.resident)
    }

    /// Leaves no file or text of earlier work for the child to find.
    pub fn clear(&mut self, scratch: &Scratch) -> io::Result<()> {
        self.streams.set_stdin("")?;
        self.streams.take(0)?;
        scratch.clear(&streams::NAMES)
    }

    /// Sends a request, and reads until `is_complete` accepts all that has arrived.
    pub fn exchange(
        &mut self,
        request: &str,
        is_complete: impl Fn(&[u8]) -> bool,
        budget: Budget,
        cancel: &Cancel,
    ) -> io::Result<Reply> {
        let (mut meter, room) = (Meter::start(budget, self.spare_stack, &self.child), Room::watch());
        let (mut unsent, mut received, mut is_open) = (request.as_bytes(), Vec::new(), true);
        let stop = loop {
            let before = received.len();
            if !is_open {
                std::thread::sleep(Duration::from_micros(200));
            } else if let Err(error) = self.transfer(&mut unsent, &mut received) {
                is_open = matches!(
                    error.kind(),
                    ErrorKind::WouldBlock | ErrorKind::TimedOut | ErrorKind::Interrupted
                );
            }
            let stop = if cancel.is_cancelled() {
                Some(Stop::Cancelled)
            } else if self.streams.bytes_printed() > budget.output {
                Some(Stop::Output)
            } else if received.len() > budget.reply {
                Some(Stop::Reply)
            } else if is_complete(&received) {
                break meter.finish(&mut self.child);
            } else if received.len() == before {
                self.child.ending()?
            } else {
                None
            };
            if let Some(stop) = stop.or_else(|| meter.check(&mut self.child, &self.folder)) {
                break Some(stop);
            }
        };
        if stop.is_some() {
            self.child.kill();
        }
        // Taking what was printed frees its space.
        let room = room.check(&self.folder).and_then(|()| self.check_quota(stop.as_ref()));
        let printed = self.streams.take(budget.output)?;
        // It may have printed its last between our last look and its end.
        let overran = (printed.stdout.len() + printed.stderr.len()) as u64 >= budget.output;
        let stop =
            stop.map(|stop| if overran && matches!(stop, Stop::Exited(_)) { Stop::Output } else { stop });
        if !meter.saw_overfull && !self.is_own_doing(stop.as_ref()) {
            room.and_then(|()| check_inherited_limits(stop.as_ref(), &printed, budget))?;
        }
        Ok(Reply { bytes: received, printed, stop })
    }

    fn check_quota(&self, stop: Option<&Stop>) -> io::Result<()> {
        let has_failed = stop.is_some_and(|stop| *stop != Stop::Exited(0));
        if has_failed || self.streams.bytes_printed() >= 4096 {
            room::try_writing(&self.folder)
        } else {
            Ok(())
        }
    }

    /// Whether the child would have been stopped on any machine.
    fn is_own_doing(&self, stop: Option<&Stop>) -> bool {
        match stop {
            Some(Stop::Files) => scratch::is_overfull(&self.folder, 0),
            Some(Stop::Output | Stop::Reply | Stop::Tasks | Stop::Memory | Stop::Cancelled) => true,
            Some(Stop::Exited(_) | Stop::Signalled(_) | Stop::Time { .. }) | None => false,
        }
    }

    /// Waits at most a tick in each direction.
    fn transfer(&mut self, unsent: &mut &[u8], received: &mut Vec<u8>) -> io::Result<()> {
        if !unsent.is_empty() {
            *unsent = &unsent[self.child.send(unsent)?..];
        }
        if unsent.is_empty() { self.child.receive(received) } else { Ok(()) }
    }
}

pub fn says_out_of_memory(stderr: &str) -> bool {
    OUT_OF_MEMORY.iter().any(|sign| stderr.contains(sign))
}

/// Fails if the child met a limit of the caller's that is below its own.
fn check_inherited_limits(stop: Option<&Stop>, printed: &Printed, budget: Budget) -> io::Result<()> {
    let Some(stop) = stop else { return Ok(()) };
    let inherited = os::inherited_limits();
    // These limits count addresses, of which a process needs more than it touches.
    let is_cramped = inherited.memory < budget.memory.saturating_mul(2).saturating_add(512 * MEGABYTE);
    if *stop == Stop::Files && inherited.file_size < MOST_SCRATCH_BYTES {
        Err(room::explained(ErrorKind::FileTooLarge.into()))
    } else if is_cramped && says_out_of_memory(&printed.stderr) {
        Err(room::too_low("memory", "-v"))
    } else {
        Ok(())
    }
}
