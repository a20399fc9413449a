//! `grader hint`: gives one more hint each time.

use std::path::Path;

use super::exit::Exit;
use super::output;
use super::place::{LearnerState, open_for, options, target};
use crate::course::FileDiagnostic;
use crate::language_id::Language;
use crate::report::screen::task;
use crate::report::warning;
use crate::workspace::Hints;

#[derive(clap::Args)]
pub struct Args {
    /// [default: the kata you are on]
    kata: Option<String>,
    /// The hints for this language [default: the one you last worked in]
    #[arg(long, value_name = "L", ignore_case = true)]
    lang: Option<Language>,
    /// Show every hint at once
    #[arg(long)]
    all: bool,
}

pub fn run(course_flag: Option<&Path>, args: &Args) -> anyhow::Result<Exit> {
    let (name, language) = target(args.kata.as_deref(), args.lang);
    let course = open_for(course_flag, name, language)?;
    let place = LearnerState::new(&course, language)?;
    let kata = place.kata(name)?;
    let stage = place.stage(kata, place.language(kata));
    let mut hints = Hints::default();
    let stored = if args.all { Ok(()) } else { hints.reveal(&course.root, &stage) };
    let shown = if args.all { stage.hints().len() } else { hints.shown(&stage) };
    output::print(&task::hints(&stage, shown, &options(course_flag)))?;
    if let Err(problem) = stored {
        let help =
            format!("this hint will not be remembered, but `--all` shows them all; or {}", problem.help);
        output::remark(&warning(&FileDiagnostic { help, ..problem }));
    }
    Ok(Exit::Success)
}
