//! What a child is started with, how it is cancelled, and why it stops.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// A program to start, and what it may touch besides its scratch folder.
#[cfg_attr(
    any(not(target_os = "linux"), portable_sandbox),
    expect(dead_code, reason = "only Linux confines")
)]
pub struct Launch<'a> {
    pub program: &'a Path,
    pub args: Vec<OsString>,
    /// Added to a clean environment.
    pub env: Vec<(&'static str, OsString)>,
    pub readable: &'a [PathBuf],
    pub may_fork: bool,
    /// In bytes. Allocations past this fail, even those that are never touched.
    pub most_memory: u64,
}

/// Stops the processes of whoever holds a clone.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// Why a child is no longer running.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Stop {
    Exited(i32),
    Signalled(String),
    Time { waiting: bool },
    Memory,
    Output,
    Reply,
    Tasks,
    Files,
    Cancelled,
}
