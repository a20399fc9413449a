//! Has the kernel kill a child's whole process group when we let go of it, or die.
//!
//! When one end of a pipe closes, the owner of the other end gets a signal of our choosing. We hold
//! both ends and the group owns both, so this works even if we get SIGKILL, and no child can undo it.

use std::io::{self, PipeReader, PipeWriter};
use std::os::fd::{AsRawFd, RawFd};

use super::checked;

/// The `libc` crate lacks this on some targets.
const F_SETSIG: libc::c_int = 10;

pub struct Tether(PipeReader, PipeWriter);

impl Tether {
    pub fn new() -> io::Result<Tether> {
        io::pipe().map(|(reader, writer)| Tether(reader, writer))
    }

    pub fn ends(&self) -> [RawFd; 2] {
        [self.0.as_raw_fd(), self.1.as_raw_fd()]
    }

    /// Called in the child, whose copies of the ends close when it starts its program.
    pub fn tie_this_process(ends: [RawFd; 2]) -> io::Result<()> {
        // SAFETY: these calls take only integers.
        unsafe {
            checked(libc::setsid())?;
            for end in ends {
                checked(libc::fcntl(end, libc::F_SETOWN, -libc::getpid()))?;
                checked(libc::fcntl(end, F_SETSIG, libc::SIGKILL))?;
                checked(libc::fcntl(end, libc::F_SETFL, libc::O_ASYNC))?;
            }
        }
        Ok(())
    }
}
