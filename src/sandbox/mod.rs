//! One confined, limited child process.

mod budget;
mod launch;
mod limits;
mod os;
mod process;
mod reach;
mod room;
mod scratch;
mod streams;

pub use budget::Budget;
pub use launch::{Cancel, Launch, Stop};
pub use limits::{MEGABYTE, MOST_TASKS};
pub use os::{loaded_by, search_path, survive_file_limit, why_unconfined};
pub use process::{Process, Reply, says_out_of_memory};
pub use reach::{READABLE_VARIABLE, further_folders, gap_in_confinement, is_open_to_all};
pub use scratch::Scratch;
pub use streams::Printed;
