//! Tests of the real binary with the real compilers. They share one crate so that they link once.

mod cache;
mod check;
#[cfg(target_os = "linux")]
mod processes;
mod rules;
mod samples;
mod support;
