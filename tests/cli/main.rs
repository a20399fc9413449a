//! Tests of the real binary with the real compilers. They share one crate so that they link once.

mod bundled;
mod cache;
mod check;
mod class;
mod formats;
mod human;
#[cfg(unix)]
mod learner;
mod notes;
#[cfg(target_os = "linux")]
mod processes;
#[cfg(target_os = "linux")]
mod recipes;
mod rules;
mod samples;
mod support;
mod verdicts;
