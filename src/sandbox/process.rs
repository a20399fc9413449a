//! Starts a child, and talks to it within a budget.

use std::io::{self, ErrorKind};
use std::path::PathBuf;
use std::process::Command;
use std::time::Duration;

use super::budget::{Budget, Meter, Stop};
use super::streams::{self, Printed, Streams};
use super::{Cancel, Launch, Scratch, os};

/// The child's standard input and output are its channel to us. Dropping this ends it and its descendants.
pub struct Process {
    child: os::Child,
    streams: Streams,
    folder: PathBuf,
}

pub struct Reply {
    /// What arrived on the channel.
    pub text: String,
    pub printed: Printed,
    /// `None` if the reply is complete and the child lives on.
    pub stop: Option<Stop>,
}

impl Process {
    pub fn spawn(launch: &Launch, scratch: &Scratch) -> io::Result<Process> {
        let streams = Streams::create(scratch)?;
        let mut command = Command::new(launch.program);
        command.args(&launch.args).current_dir(scratch.path()).stderr(streams.stderr.try_clone()?);
        command.env_clear().envs(os::inherited_environment());
        command.env("PATH", os::search_path()).env("LC_ALL", "C.UTF-8");
        command.envs(["HOME", "TMPDIR", "TMP", "TEMP"].map(|name| (name, scratch.path())));
        command.envs(launch.env.iter().map(|(name, value)| (name, value)));
        let child = os::Child::spawn(command, launch, scratch.path()).map_err(|error| {
            io::Error::new(error.kind(), format!("cannot start {}: {error}", launch.program.display()))
        })?;
        Ok(Process { child, streams, folder: scratch.path().to_owned() })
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
        let mut meter = Meter::start(budget, &self.child);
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
                break (meter.cpu_used(&self.child) > budget.cpu).then_some(Stop::Time { waiting: false });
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
        let printed = self.streams.take(budget.output)?;
        // It may have printed its last between our last look and its end.
        let overran = (printed.stdout.len() + printed.stderr.len()) as u64 >= budget.output;
        let stop =
            stop.map(|stop| if overran && matches!(stop, Stop::Exited(_)) { Stop::Output } else { stop });
        Ok(Reply { text: String::from_utf8_lossy(&received).into_owned(), printed, stop })
    }

    /// Waits at most a tick in each direction.
    fn transfer(&mut self, unsent: &mut &[u8], received: &mut Vec<u8>) -> io::Result<()> {
        if !unsent.is_empty() {
            *unsent = &unsent[self.child.send(unsent)?..];
        }
        if unsent.is_empty() { self.child.receive(received) } else { Ok(()) }
    }
}
