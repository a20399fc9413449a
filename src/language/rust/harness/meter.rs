//! Counts the work of a solution that was built to report it. It is a module of the harness.

use std::backtrace::Backtrace;
use std::sync::{Mutex, PoisonError};

const BLOCKS: usize = 0;
const BYTES: usize = 1;
const FIRST_SAMPLE: u64 = 1000;
/// Each sample comes after a quarter more work, so this many cover most of a run.
const SAMPLES_KEPT: usize = 7;

// These are touched at every block, where an unoptimised atomic would cost several times what the block does.
// A solution's threads can only lose counts.
static mut COUNTS: [u64; 2] = [0; 2];
static mut NEXT_SAMPLES: [u64; 2] = [u64::MAX; 2];

static STARTED: Mutex<i64> = Mutex::new(0);
static SAMPLES: Mutex<[Vec<Backtrace>; 2]> = Mutex::new([Vec::new(), Vec::new()]);

pub fn start() {
    *STARTED.lock().unwrap_or_else(PoisonError::into_inner) = cpu_nanoseconds();
    // SAFETY: no reference to either is ever made.
    unsafe { (COUNTS, NEXT_SAMPLES) = ([0; 2], [u64::MAX; 2]) };
}

pub fn start_sampling() {
    // SAFETY: as above.
    unsafe { (COUNTS, NEXT_SAMPLES) = ([0; 2], [FIRST_SAMPLE; 2]) };
}

/// Blocks, copied bytes and nanoseconds since `start`.
pub fn work<T: ?Sized>(_result: &T) -> Vec<i64> {
    // SAFETY: as above.
    let [blocks, bytes] = unsafe { COUNTS };
    let time = cpu_nanoseconds() - *STARTED.lock().unwrap_or_else(PoisonError::into_inner);
    vec![blocks as i64, bytes as i64, time]
}

/// For each count, the solution's innermost line at each of the latest samples.
pub fn lines<T: ?Sized>(_result: &T) -> Vec<Vec<i64>> {
    // SAFETY: as above.
    unsafe { NEXT_SAMPLES = [u64::MAX; 2] };
    let samples = std::mem::take(&mut *SAMPLES.lock().unwrap_or_else(PoisonError::into_inner));
    samples.iter().map(|taken| taken.iter().rev().take(SAMPLES_KEPT).filter_map(line).collect()).collect()
}

fn line(trace: &Backtrace) -> Option<i64> {
    trace.to_string().split_once("solution.rs:")?.1.split([':', '\n']).next()?.parse().ok()
}

#[inline(always)]
fn add(count: usize, amount: u64) {
    // SAFETY: as above.
    unsafe {
        COUNTS[count] += amount;
        if COUNTS[count] >= NEXT_SAMPLES[count] {
            NEXT_SAMPLES[count] = COUNTS[count] + COUNTS[count] / 4;
            sample(count);
        }
    }
}

fn sample(count: usize) {
    SAMPLES.lock().unwrap_or_else(PoisonError::into_inner)[count].push(Backtrace::force_capture());
}

/// LLVM's coverage pass calls this at the start of each block.
#[unsafe(no_mangle)]
pub extern "C" fn __sanitizer_cov_trace_pc() {
    add(BLOCKS, 1);
}

/// # Safety
/// As for `memmove`, which the linker replaces with it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn __wrap_memmove(to: *mut u8, from: *const u8, bytes: usize) -> *mut u8 {
    add(BYTES, bytes as u64);
    // SAFETY: the caller's.
    unsafe { memmove(to, from, bytes) }
}

/// # Safety
/// As for `memcpy`, which the linker replaces with it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn __wrap_memcpy(to: *mut u8, from: *const u8, bytes: usize) -> *mut u8 {
    // SAFETY: the caller's.
    unsafe { __wrap_memmove(to, from, bytes) }
}

unsafe extern "C" {
    fn memmove(to: *mut u8, from: *const u8, bytes: usize) -> *mut u8;
    safe fn clock() -> std::ffi::c_long;
}

/// On Windows `clock` is no measure of CPU time, so nothing is timed there.
fn cpu_nanoseconds() -> i64 {
    if cfg!(unix) { (clock() as f64 * 1000.0) as i64 } else { 0 }
}
