//! `grader reset`: starts a kata again.

use std::path::Path;

use anyhow::bail;

use super::exit::Exit;
use super::output;
use super::place::{LearnerState, open_for, target};
use crate::course::FileDiagnostic;
use crate::language_id::Language;
use crate::{report, workspace};

#[derive(clap::Args)]
pub struct Args {
    /// A kata, or one solution's file [default: the file you are working on]
    kata: Option<String>,
    /// Reset only this language [default: all of a named kata's]
    #[arg(long, value_name = "L", ignore_case = true)]
    lang: Option<Language>,
}

pub fn run(course_flag: Option<&Path>, args: &Args) -> anyhow::Result<Exit> {
    let (name, language) = target(args.kata.as_deref(), args.lang);
    let course = open_for(course_flag, name, language)?;
    let place = LearnerState::new(&course, language)?;
    let kata = place.kata(name)?;
    let mut has_starter = false;
    let languages = if name.is_some() { place.languages(kata) } else { vec![place.language(kata)] };
    for language in languages {
        let resets = workspace::reset(&course, kata, language)?;
        output::print(&report::screen::folder::reset(&resets))?;
        has_starter |= !resets.is_empty();
    }
    if !has_starter {
        let message = format!("`{}` has no starter to go back to, so nothing was changed", kata.id);
        bail!(FileDiagnostic::new(&kata.folder, message, "to begin again, empty your solution's file"));
    }
    Ok(Exit::Success)
}
