//! Readings of what a child uses, on any system that `sysinfo` knows.

use std::time::{Duration, Instant};

use sysinfo::{Pid, ProcessRefreshKind, ProcessesToUpdate, System};

use crate::sandbox::limits::TICK;
use crate::sandbox::os::Usage;

/// Not every system tells who waits for a core. A child is busy if it used this much within that time.
const SOME_WORK: Duration = Duration::from_millis(20);
const LATELY: Duration = Duration::from_secs(1);

#[derive(Clone, Copy)]
pub struct Reading {
    pub cpu: Duration,
    pub usage: Usage,
}

pub struct Gauge {
    /// Without it, only the clock limits a child.
    system: Option<System>,
    id: Pid,
    latest: Option<(Instant, Reading)>,
    /// When it was last seen to work, and its CPU time then.
    worked: (Instant, Duration),
}

impl Gauge {
    pub fn new(id: u32) -> Gauge {
        Gauge {
            system: System::new().ok(),
            id: Pid::from_u32(id),
            latest: None,
            worked: (Instant::now(), Duration::ZERO),
        }
    }

    /// A reading can cost more than a case does, so one serves for a tick.
    pub fn read(&mut self) -> Option<Reading> {
        if let Some((_, reading)) = self.latest.filter(|(taken, _)| taken.elapsed() < TICK) {
            return Some(reading);
        }
        let wanted = ProcessRefreshKind::nothing().without_tasks().with_cpu().with_memory();
        let system = self.system.as_mut()?;
        system.refresh_processes_specifics(ProcessesToUpdate::Some(&[self.id]), true, wanted);
        let process = system.process(self.id)?;
        let cpu = Duration::from_millis(process.accumulated_cpu_time());
        if cpu >= self.worked.1 + SOME_WORK {
            self.worked = (Instant::now(), cpu);
        }
        let runnable = self.worked.0.elapsed() < LATELY;
        let reading =
            Reading { cpu, usage: Usage { resident: process.memory(), runnable, ..Usage::default() } };
        self.latest = Some((Instant::now(), reading));
        Some(reading)
    }
}
