//! `grader show`: prints a kata's task, rules and limits, or a topic's introduction.

use std::path::Path;

use super::exit::Exit;
use super::output;
use super::place::{LearnerState, options, target};
use crate::course::Course;
use crate::language_id::Language;
use crate::report::WIDTH;
use crate::report::screen::task;
use crate::text::fold_name;
use crate::workspace::usual_path;

#[derive(clap::Args)]
pub struct Args {
    /// A kata, or a topic to read about [default: the kata you are on]
    kata: Option<String>,
    /// Show this language [default: the one you work in]
    #[arg(long, value_name = "L", ignore_case = true)]
    lang: Option<Language>,
}

pub fn run(course_flag: Option<&Path>, args: &Args) -> anyhow::Result<Exit> {
    let course = Course::open(course_flag)?;
    let (name, language) = target(args.kata.as_deref(), args.lang);
    if let Some(topic) = name.and_then(|name| topic(&course, name)) {
        output::print(
            &(task::introduction(&course, topic, &course.chosen_languages(language)?, WIDTH) + "\n"),
        )?;
        return Ok(Exit::Success);
    }
    let place = LearnerState::new(&course, language)?;
    let kata = place.kata(name)?;
    let file = |language| match place.solutions.get(&kata.id, language) {
        Some(Ok(file)) => file.to_owned(),
        _ => course.root.join(usual_path(&kata.id, language)),
    };
    let languages = place.working_languages(kata).into_iter();
    let stages: Vec<_> = languages.map(|language| (place.stage(kata, language), file(language))).collect();
    output::print(&task::in_full(&course, kata, &stages, &options(course_flag)))?;
    Ok(Exit::Success)
}

fn topic<'a>(course: &'a Course, name: &str) -> Option<&'a str> {
    let mut topics = course.entries.iter().filter_map(|entry| entry.topic.as_deref());
    topics.find(|topic| fold_name(topic) == fold_name(name) && task::has_introduction(course, topic))
}
