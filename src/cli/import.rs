//! `grader import`: turns a course's own projects into katas.

use std::path::{Path, PathBuf};

use super::exit::Exit;
use super::output;
use crate::import::Import;
use crate::report::instructor::import::imported;
use crate::report::progress_bar;

#[derive(clap::Args)]
pub struct Args {
    /// A Cargo, Stack or Cabal project, a folder of such projects, or one .rs file
    #[arg(value_name = "DIR", required = true)]
    exercises: Vec<PathBuf>,
    /// The kata's id, in place of its folder's name. Several katas get it before their own
    #[arg(long, value_name = "ID")]
    id: Option<String>,
}

pub fn run(course_flag: Option<&Path>, args: &Args) -> anyhow::Result<Exit> {
    let import = Import::read(&args.exercises, args.id.as_deref());
    let progress = progress_bar(import.count());
    let all = import.write(course_flag, || progress.inc(1));
    drop(progress);
    for problem in all.iter().filter_map(|one| one.as_ref().err()) {
        output::error(&problem.clone().into());
    }
    output::print(&imported(&all, course_flag))?;
    Ok(if all.iter().all(Result::is_ok) { Exit::Success } else { Exit::NotTheLearnersFault })
}
