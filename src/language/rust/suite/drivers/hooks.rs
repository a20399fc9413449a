//! Two tests of our own that libtest runs around each of the kata's: one watches for panics, one reports.
//!
//! It is built as a module of the solution, so it takes nothing from there: no import, and no macro.

extern crate std;

use self::std::io::{self, Write};
use self::std::panic::{self, PanicHookInfo};
use self::std::prelude::v1::*;
use self::std::sync::{Mutex, OnceLock, PoisonError};

/// Arrives on standard input before any of the solution has run.
static NONCE: OnceLock<String> = OnceLock::new();

/// The file, the line and the message of the latest panic, one below the other.
static PANIC: Mutex<String> = Mutex::new(String::new());

pub fn open() {
    let mut nonce = String::new();
    let _ = io::stdin().read_line(&mut nonce);
    let _ = NONCE.set(nonce);
    panic::set_hook(Box::new(record));
}

/// A process that was ended early never gets here.
pub fn close() {
    let nonce = NONCE.get().map_or("", |nonce| nonce.trim());
    let panic = PANIC.lock().unwrap_or_else(PoisonError::into_inner);
    let _ = std::write!(io::stdout(), "{0}{1}{0}", nonce, *panic);
}

fn record(info: &PanicHookInfo<'_>) {
    let payload = info.payload();
    let text =
        payload.downcast_ref::<&str>().copied().or(payload.downcast_ref::<String>().map(String::as_str));
    let text: String = text.unwrap_or("panicked").chars().take(40_000).collect();
    let mut latest = PANIC.lock().unwrap_or_else(PoisonError::into_inner);
    // Joining a thread that panicked panics again, with less to say.
    let is_echo = text.ends_with("Any { .. }") || text == "a scoped thread panicked";
    if !is_echo || latest.is_empty() {
        let (file, line) = info.location().map_or(("", 0), |place| (place.file(), place.line()));
        *latest = std::format!("{}\n{}\n{}", file, line, text);
    }
}
