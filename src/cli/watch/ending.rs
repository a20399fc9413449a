//! The ways in which a watch or a server is ended from outside: a signal, or nobody left to read it.

use std::io;

#[cfg(unix)]
pub use unix::{die_of, listen};

/// A terminal that has hung up gives an input/output error.
pub fn has_reader_left(error: &io::Error) -> bool {
    #[cfg(unix)]
    if error.raw_os_error() == Some(libc::EIO) {
        return true;
    }
    error.kind() == io::ErrorKind::BrokenPipe
}

#[cfg(not(unix))]
pub fn listen(_: bool, _: impl Fn(Option<i32>)) -> io::Result<()> {
    Ok(())
}

#[cfg(not(unix))]
pub fn die_of(_: i32) {}

#[cfg(unix)]
mod unix {
    use std::time::Duration;
    use std::{io, thread};

    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};
    use signal_hook::iterator::Signals;

    use crate::cli::watch::terminal;

    /// For a watch that is stuck writing to a reader who does not read.
    const PATIENCE: Duration = Duration::from_secs(3);

    /// Calls `end` with the signal, or with none when the reader has left.
    pub fn listen(has_screen: bool, end: impl Fn(Option<i32>) + Clone + Send + 'static) -> io::Result<()> {
        // With no screen to restore, a hang-up is left to `nohup`.
        let wanted: &[_] = if has_screen { &[SIGINT, SIGTERM, SIGHUP, SIGQUIT] } else { &[SIGINT, SIGTERM] };
        let (mut signals, end_by_signal) = (Signals::new(wanted)?, end.clone());
        // Keys that are pressed in the learner's editor are meant for it.
        let is_ours = |signal: &i32| !(terminal::is_lent() && [SIGINT, SIGQUIT].contains(signal));
        thread::spawn(move || {
            if let Some(signal) = signals.forever().find(is_ours) {
                end_by_signal(Some(signal));
                thread::sleep(PATIENCE);
                terminal::stop_raw_mode();
                die_of(signal);
            }
        });
        thread::spawn(move || wait_for_reader_to_leave().then(|| end(None)));
        Ok(())
    }

    /// So that the shell learns what ended the program.
    pub fn die_of(signal: i32) {
        let _ = signal_hook::low_level::emulate_default_handler(signal);
    }

    /// False if that cannot be told.
    fn wait_for_reader_to_leave() -> bool {
        let mut output = libc::pollfd { fd: libc::STDOUT_FILENO, events: 0, revents: 0 };
        // SAFETY: the pointer is to one `pollfd`, which outlives the call.
        while unsafe { libc::poll(&mut output, 1, -1) } < 0 {
            if io::Error::last_os_error().kind() != io::ErrorKind::Interrupted {
                return false;
            }
        }
        output.revents & (libc::POLLERR | libc::POLLHUP) != 0
    }
}
