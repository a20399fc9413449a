//! What one step of a child's work may use, and the meter that holds it to that.

use std::path::Path;
use std::time::{Duration, Instant};

use super::launch::Stop;
use super::limits::{MOST_TASKS, TICK};
use super::{os, room, scratch};

/// Listing files and processes costs more than the other readings, so it is done less often.
const TICKS_BETWEEN_SURVEYS: u32 = 5;

/// A shorter step touches too little memory to be worth a reading.
const TIME_TO_FILL_MEMORY: Duration = Duration::from_micros(500);

#[derive(Clone, Copy, Debug)]
pub struct Budget {
    pub cpu: Duration,
    /// Bytes of resident memory.
    pub memory: u64,
    /// Bytes printed.
    pub output: u64,
    /// Bytes sent on the channel.
    pub reply: usize,
}

pub(super) struct Meter {
    budget: Budget,
    /// See [`super::Process::judge_memory_at_peak`].
    spare_stack: Option<u64>,
    cpu_at_start: Duration,
    last_tick: Instant,
    ticks: u32,
    pub saw_overfull: bool,
    wall: Duration,
    idle: Duration,
}

impl Meter {
    pub fn start(budget: Budget, spare_stack: Option<u64>, child: &os::Child) -> Meter {
        let zero = Duration::ZERO;
        let cpu_at_start = child.cpu().unwrap_or_default();
        Meter {
            budget,
            spare_stack,
            cpu_at_start,
            last_tick: Instant::now(),
            ticks: 0,
            saw_overfull: false,
            wall: zero,
            idle: zero,
        }
    }

    /// The last readings, for a step that is complete.
    pub fn finish(&self, child: &mut os::Child) -> Option<Stop> {
        let used = self.cpu_used(child);
        let may_have_peaked = self.spare_stack.is_some() && used > TIME_TO_FILL_MEMORY;
        if may_have_peaked && child.usage(false).is_some_and(|usage| self.is_over_memory(usage, child)) {
            return Some(Stop::Memory);
        }
        (used > self.budget.cpu).then_some(Stop::Time { waiting: false })
    }

    fn is_over_memory(&self, usage: os::Usage, child: &os::Child) -> bool {
        let Some(spare) = self.spare_stack else { return usage.resident > self.budget.memory };
        let excess = usage.peak.max(usage.resident).saturating_sub(self.budget.memory);
        excess > 0 && excess > child.resident_stack().map_or(spare, |stack| stack.min(spare))
    }

    fn cpu_used(&self, child: &os::Child) -> Duration {
        child.cpu().unwrap_or_default().saturating_sub(self.cpu_at_start)
    }

    /// Takes the readings, if a tick has passed.
    pub fn check(&mut self, child: &mut os::Child, folder: &Path) -> Option<Stop> {
        let elapsed = self.last_tick.elapsed();
        if elapsed < TICK {
            return None;
        }
        self.last_tick = Instant::now();
        self.ticks += 1;
        // Time for which we ourselves were suspended is not the child's.
        let elapsed = elapsed.min(5 * TICK);
        self.wall += elapsed;
        let survey = self.ticks.is_multiple_of(TICKS_BETWEEN_SURVEYS);
        // Notes a shortage that may be over by the end of the step.
        room::is_short(folder);
        if survey && scratch::is_overfull(folder, child.nameless_bytes()) {
            self.saw_overfull = true;
            return Some(Stop::Files);
        }
        let limit = self.budget.cpu;
        let Some(usage) = child.usage(survey) else {
            let allowance = 2 * limit + Duration::from_secs(1);
            return (self.wall > allowance).then_some(Stop::Time { waiting: false });
        };
        // A child that waits for a core is runnable, so a busy machine adds nothing here.
        if !usage.runnable {
            self.idle += elapsed;
        }
        if self.is_over_memory(usage, child) {
            Some(Stop::Memory)
        } else if usage.tasks > MOST_TASKS {
            Some(Stop::Tasks)
        } else if self.cpu_used(child) + usage.descendants_cpu > limit {
            Some(Stop::Time { waiting: false })
        } else if self.idle > limit + Duration::from_millis(500)
            || self.wall > 30 * limit + Duration::from_secs(20)
        {
            Some(Stop::Time { waiting: true })
        } else {
            None
        }
    }
}
