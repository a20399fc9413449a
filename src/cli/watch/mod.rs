//! `grader watch`: grades on save.

mod editor;
pub(super) mod ending;
mod interactive;
mod keys;
mod line_editor;
mod pager;
mod stream;
mod terminal;
mod view;

use std::io::{self, IsTerminal};
use std::path::Path;

use super::exit::Exit;
use super::output;
use super::place::{options, target};
use crate::course::Course;
use crate::language_id::Language;
use crate::report::format::{json, short};
use crate::watch::{Input, Watch};

#[derive(clap::Args, Default)]
pub struct Args {
    /// The kata to begin with [default: where you left off]
    kata: Option<String>,
    /// Work only in this language
    #[arg(long, value_name = "L", ignore_case = true)]
    lang: Option<Language>,
    /// The form of the reports
    #[arg(long, value_name = "F", default_value = "human", ignore_case = true)]
    format: Format,
    /// With JSON, also a line as soon as a failure is known, before its note
    #[arg(long)]
    early: bool,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum Format {
    /// A screen with keys in a terminal, and plain reports elsewhere
    #[default]
    Human,
    /// One report a line: one at the start, and one for each save
    Json,
    /// One line a finding, for an editor's list of problems
    Short,
}

pub fn has_terminal() -> bool {
    io::stdin().is_terminal()
        && io::stdout().is_terminal()
        && std::env::var_os("TERM").is_none_or(|name| name != "dumb")
}

pub fn run(course_flag: Option<&Path>, args: &Args) -> anyhow::Result<Exit> {
    if args.early && !matches!(args.format, Format::Json) {
        anyhow::bail!("`--early` goes with `--format json`");
    }
    let course = Course::open(course_flag)?;
    let (name, language) = target(args.kata.as_deref(), args.lang);
    let first = name.map(|name| course.find(name)).transpose()?.map(|entry| entry.id.clone());
    output::warn_if_unconfined(&course);
    let mut watch = Watch::start(course, language)?;
    let (first, options) = (first.as_deref(), options(course_flag));
    let is_interactive = matches!(args.format, Format::Human) && has_terminal();
    let inputs = watch.inputs();
    ending::listen(is_interactive, move |signal| _ = inputs.send(Input::End { signal }))?;
    watch.is_eager = args.early || matches!(args.format, Format::Human);
    let signal = match args.format {
        Format::Json => stream::reports(&mut watch, first, json::line),
        Format::Short => stream::reports(&mut watch, first, |report, _| short::between_markers(report)),
        Format::Human if is_interactive => interactive::run(&mut watch, first, &options),
        Format::Human => stream::plain(&mut watch, first, &options),
    };
    drop(watch);
    match signal {
        Ok(Some(signal)) => ending::die_of(signal),
        Err(error) if !error.downcast_ref().is_some_and(ending::has_reader_left) => return Err(error),
        _ => {}
    }
    Ok(Exit::Success)
}
