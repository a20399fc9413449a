//! Readings of what a child uses, from its clock and /proc.

use std::collections::HashMap;
use std::fs;
use std::os::unix::fs::MetadataExt;
use std::path::Path;
use std::time::Duration;

use crate::sandbox::os::Usage;

/// /proc counts time in hundredths of a second.
const CLOCK_TICK: Duration = Duration::from_millis(10);

/// Of all the process's threads.
pub fn cpu(id: u32) -> Option<Duration> {
    let mut clock = 0;
    // SAFETY: a `timespec` may be all zeros, and both pointers are to locals.
    let time = unsafe {
        let mut time: libc::timespec = std::mem::zeroed();
        let found = libc::clock_getcpuclockid(id.cast_signed(), &mut clock) == 0;
        (found && libc::clock_gettime(clock, &mut time) == 0).then_some(time)?
    };
    Some(Duration::new(time.tv_sec.try_into().ok()?, time.tv_nsec.try_into().ok()?))
}

pub fn of_process(id: u32) -> Option<Usage> {
    let status = read(format!("/proc/{id}/status"))?;
    let number = |key: &str| -> Option<u64> {
        status.lines().find_map(|line| line.strip_prefix(key))?.split_whitespace().next()?.parse().ok()
    };
    let kilobytes = number("RssAnon:").unwrap_or(0) + number("RssShmem:").unwrap_or(0);
    let peak = number("VmHWM:").unwrap_or(0).saturating_sub(number("RssFile:").unwrap_or(0)) * 1024;
    let threads = fs::read_dir(format!("/proc/{id}/task")).ok()?;
    // `D` is waiting for the disk, which is the machine's doing.
    let runnable =
        threads.flatten().filter_map(|thread| stat(&thread.path())).any(|stat| stat.starts_with(['R', 'D']));
    let tasks = number("Threads:")?.try_into().ok()?;
    Some(Usage { resident: kilobytes * 1024, peak, tasks, descendants_cpu: Duration::ZERO, runnable })
}

/// The bytes that the deepest of its threads' stacks has touched. A stack lies just above a small guard.
pub fn resident_stack(id: u32) -> Option<u64> {
    const LARGEST_GUARD_KB: u64 = 64;
    let (mut is_closed, mut is_guard, mut is_stack, mut most) = (false, false, false, 0);
    for line in read(format!("/proc/{id}/smaps"))?.lines() {
        let mut words = line.split_whitespace();
        match (words.next()?, words.next().unwrap_or_default()) {
            ("Size:", size) => is_guard = is_closed && size.parse::<u64>().ok()? <= LARGEST_GUARD_KB,
            ("Rss:", resident) if is_stack => most = most.max(resident.parse().ok()?),
            (key, _) if key.ends_with(':') => {}
            (_, access) => (is_closed, is_stack) = (access == "---p", is_guard && access == "rw-p"),
        }
    }
    Some(most * 1024)
}

/// The length of the files that it holds open and that have no name, so that no listing shows them.
pub fn nameless_bytes(id: u32) -> u64 {
    let descriptors = fs::read_dir(format!("/proc/{id}/fd")).into_iter().flatten().flatten();
    let files = descriptors.filter_map(|descriptor| fs::metadata(descriptor.path()).ok());
    let lengths: HashMap<_, _> = files
        .filter(|file| file.is_file() && file.nlink() == 0)
        .map(|file| (file.ino(), file.len()))
        .collect();
    lengths.values().sum()
}

/// Orphans have another parent, but nothing can leave the leader's session.
pub fn of_descendants(leader: u32) -> Usage {
    let member = |entry: fs::DirEntry| {
        let id: u32 = entry.file_name().to_str()?.parse().ok()?;
        // SAFETY: the call takes only an integer.
        if id == leader || unsafe { libc::getsid(id.cast_signed()) } != leader.cast_signed() {
            return None;
        }
        let stat = stat(&entry.path())?;
        let ticks: u32 = stat.split(' ').skip(11).take(4).filter_map(|field| field.parse::<u32>().ok()).sum();
        Some(Usage { descendants_cpu: ticks * CLOCK_TICK, ..of_process(id)? })
    };
    fs::read_dir("/proc").into_iter().flatten().flatten().filter_map(member).fold(Usage::default(), combined)
}

pub fn combined(a: Usage, b: Usage) -> Usage {
    Usage {
        resident: a.resident + b.resident,
        peak: a.peak,
        tasks: a.tasks + b.tasks,
        descendants_cpu: a.descendants_cpu + b.descendants_cpu,
        runnable: a.runnable || b.runnable,
    }
}

pub fn tasks_on_machine() -> Option<u64> {
    let load = read("/proc/loadavg")?;
    load.split_once('/')?.1.split(' ').next()?.parse().ok().filter(|tasks| *tasks > 0)
}

/// The fields after the task's name, which it chooses itself.
fn stat(task: &Path) -> Option<String> {
    Some(read(task.join("stat"))?.rsplit_once(") ")?.1.to_owned())
}

fn read(path: impl AsRef<Path>) -> Option<String> {
    Some(String::from_utf8_lossy(&fs::read(path).ok()?).into_owned())
}
