//! Resource limits, and giving up what root may do.

use std::io;

use super::{checked, usage};
use crate::sandbox::limits::MOST_SCRATCH_BYTES;

const MOST_OPEN_FILES: u64 = 256;

/// The kernel counts all of a user's tasks against the limit, so it needs room for other work to grow.
const SPARE_TASKS: u64 = 2048;

const CAPABILITY_VERSION_3: u32 = 0x2008_0522;

/// Root keeps this, so that it can read a toolchain in another user's home. Landlock still applies.
const READ_ANY_FILE: u32 = 1 << 2;

#[derive(Clone, Copy)]
pub struct Limits {
    memory: u64,
    tasks: u64,
}

impl Limits {
    pub fn new(memory: u64) -> Limits {
        Limits { memory, tasks: usage::tasks_on_machine().map_or(u64::MAX, |tasks| tasks + SPARE_TASKS) }
    }

    /// Called in the child.
    pub fn apply(self) -> io::Result<()> {
        let limits = [
            (libc::RLIMIT_DATA, self.memory),
            (libc::RLIMIT_NPROC, self.tasks),
            (libc::RLIMIT_FSIZE, MOST_SCRATCH_BYTES),
            (libc::RLIMIT_NOFILE, MOST_OPEN_FILES),
            (libc::RLIMIT_CORE, 0),
        ];
        // SAFETY: each pointer is to a local of the layout that its call expects.
        unsafe {
            // Descriptors that we inherited are not for the child. Kernels with Landlock all have this call.
            libc::syscall(libc::SYS_close_range, 3, libc::c_uint::MAX, libc::CLOSE_RANGE_CLOEXEC);
            for (resource, most) in limits {
                let mut limit = libc::rlimit64 { rlim_cur: 0, rlim_max: 0 };
                checked(libc::getrlimit64(resource, &mut limit))?;
                let most = most.min(limit.rlim_max);
                checked(libc::setrlimit64(resource, &libc::rlimit64 { rlim_cur: most, rlim_max: most }))?;
            }
            // Two words each of the effective, permitted and inheritable sets.
            let (mut header, mut held) = ([CAPABILITY_VERSION_3, 0], [0_u32; 6]);
            checked(libc::syscall(libc::SYS_capget, header.as_mut_ptr(), held.as_mut_ptr()))?;
            let kept = [held[0] & READ_ANY_FILE, held[1] & READ_ANY_FILE, 0, 0, 0, 0];
            checked(libc::syscall(libc::SYS_capset, header.as_mut_ptr(), kept.as_ptr()))?;
            checked(libc::prctl(libc::PR_SET_NO_NEW_PRIVS, 1_usize, 0_usize, 0_usize, 0_usize))
        }
    }
}
