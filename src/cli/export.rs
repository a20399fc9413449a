//! `grader export`: writes the learners' copy of a course.

use std::path::{Path, PathBuf};

use anyhow::bail;

use super::exit::Exit;
use super::output;
use crate::course::Course;
use crate::export::{check_destination, learners_copy};
use crate::grade::{Grader, Settings};
use crate::language_id::Language;
use crate::report::{self, instructor, progress_bar};

#[derive(clap::Args)]
pub struct Args {
    /// A new or empty folder
    dir: PathBuf,
    /// Export only this language
    #[arg(long, value_name = "L", ignore_case = true)]
    lang: Option<Language>,
    /// Vary the generated cases that are frozen [default: the course's seed]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
}

pub fn run(course_flag: Option<&Path>, args: &Args) -> anyhow::Result<Exit> {
    let mut course = Course::open(course_flag)?;
    course.languages = course.chosen_languages(args.lang)?;
    check_destination(&course, &args.dir)?;
    output::warn_if_unconfined(&course);
    let grader = Grader::new(Settings { seed: args.seed.unwrap_or(course.seed), ..Settings::of(&course) });
    let progress = progress_bar(course.entries.len());
    let copy = learners_copy(&grader, &course, || progress.inc(1));
    drop(progress);
    match copy {
        Ok(copy) => {
            copy.write(&args.dir)?;
            copy.warnings.iter().for_each(|warning| output::remark(&report::warning(warning)));
            output::print(&instructor::exported(copy.katas, &args.dir))?;
            Ok(Exit::Success)
        }
        Err(obstacles) => {
            for obstacle in &obstacles {
                output::remark(&report::obstacle(obstacle));
            }
            bail!("nothing was exported")
        }
    }
}
