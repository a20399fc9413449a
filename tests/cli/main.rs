//! Tests of the real binary with the real compilers. They share one crate so that they link once.

mod authoring;
mod broken_sheets;
mod bundled;
mod cache;
mod check;
mod class;
#[cfg(target_os = "linux")]
mod compilers;
mod docs;
mod explore;
mod export;
mod files;
mod forgotten;
mod formats;
mod generated;
mod growth;
mod haskell_suites;
mod human;
mod import;
mod instructor;
#[cfg(unix)]
mod learner;
mod libraries;
#[cfg(target_os = "linux")]
mod machines;
mod mistakes;
mod modules;
mod mutants;
mod notes;
#[cfg(target_os = "linux")]
mod processes;
#[cfg(target_os = "linux")]
mod recipes;
mod rules;
mod samples;
mod sheets;
mod specs;
mod stored;
mod support;
mod test_functions;
mod types;
mod verdicts;
mod verify;
