//! Ends a child's descendants with it, when we let go of it or die.

use std::io;
use std::process::{Child, Command};

/// A process group. Its leader is a shell that kills the group once our end of its input closes.
#[cfg(unix)]
pub struct Family(Child);

#[cfg(unix)]
impl Family {
    pub fn found(command: &mut Command) -> io::Result<(Child, Family)> {
        use std::os::unix::process::CommandExt;
        use std::process::Stdio;

        let mut leader = Command::new("/bin/sh");
        leader.args(["-c", "read -r line; kill -s KILL 0"]).env_clear().process_group(0);
        let family =
            Family(leader.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null()).spawn()?);
        let child =
            crate::sandbox::os::spawn_when_not_busy(command.process_group(family.0.id().cast_signed()))?;
        Ok((child, family))
    }
}

#[cfg(unix)]
impl Drop for Family {
    fn drop(&mut self) {
        use rustix::process::{Pid, Signal, kill_process_group};

        // The leader has not been waited for, so its id is still ours.
        let _ = kill_process_group(Pid::from_child(&self.0), Signal::KILL);
        let _ = self.0.wait();
    }
}

/// A job object, whose processes the system ends when its last handle closes.
#[cfg(windows)]
pub struct Family {
    _job: win32job::Job,
}

#[cfg(windows)]
impl Family {
    pub fn found(command: &mut Command) -> io::Result<(Child, Family)> {
        use std::os::windows::io::AsRawHandle;

        let mut limits = win32job::ExtendedLimitInfo::new();
        let job = win32job::Job::create_with_limit_info(limits.limit_kill_on_job_close())?;
        let mut child = crate::sandbox::os::spawn_when_not_busy(command)?;
        // A child that has already ended cannot join, and need not.
        if let Err(error) = job.assign_process(child.as_raw_handle() as isize)
            && child.try_wait()?.is_none()
        {
            let _ = child.kill().and_then(|()| child.wait());
            return Err(error.into());
        }
        Ok((child, Family { _job: job }))
    }
}
