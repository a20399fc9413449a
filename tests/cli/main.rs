//! Tests of the real binary with the real compilers. They share one crate so that they link once.

mod bundled;
mod cache;
mod check;
mod class;
#[cfg(target_os = "linux")]
mod processes;
mod rules;
mod samples;
mod support;
mod verdicts;
