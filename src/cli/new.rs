//! `grader new`: writes a small working kata to edit, or makes one from its answers.

use std::path::{Path, PathBuf};

use super::exit::Exit;
use super::output;
use crate::authoring::kata_from;
use crate::course::scaffold;
use crate::language_id::Language;
use crate::report;
use crate::report::instructor::authoring::authored;
use crate::report::instructor::scaffolded;

#[derive(clap::Args)]
pub struct Args {
    /// The kata's id, such as `sum-three`, or `folds/sum-three` to put it in a topic
    id: String,
    /// Write only this language's files [default: those of the course's languages]
    #[arg(long, value_name = "L", ignore_case = true)]
    lang: Option<Language>,
    /// Write a sheet with this many tasks, each with its own verdict and points
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..=99))]
    parts: Option<u8>,
    /// Make the kata from a file of answers, or from one in each language
    #[arg(long, value_name = "FILE", num_args = 1..=2, conflicts_with_all = ["lang", "parts"])]
    from: Vec<PathBuf>,
}

pub fn run(course_flag: Option<&Path>, args: &Args) -> anyhow::Result<Exit> {
    if !args.from.is_empty() {
        return from_answers(course_flag, args);
    }
    let scaffold = scaffold(course_flag, &args.id, args.lang.as_slice(), args.parts)?;
    output::print(&scaffolded(&scaffold, course_flag))?;
    Ok(Exit::Success)
}

fn from_answers(course_flag: Option<&Path>, args: &Args) -> anyhow::Result<Exit> {
    match kata_from(course_flag, &args.id, &args.from) {
        Ok(made) => {
            output::print(&authored(&made, course_flag))?;
            Ok(if made.kata.is_some() { Exit::Success } else { Exit::NotTheLearnersFault })
        }
        Err(error) => {
            output::remark(&report::obstacle(&error));
            Ok(Exit::NotTheLearnersFault)
        }
    }
}
