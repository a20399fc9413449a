//! `grader try`, `grader trace` and `grader review`: three ways to look into one solution.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use anyhow::bail;

use super::exit::Exit;
use super::output;
use super::place::{LearnerState, folder_of_modules, open_for, options, target};
use crate::course::FileDiagnostic;
use crate::explore::outcome::{ExploreError, Finding};
use crate::explore::{self, Question};
use crate::language_id::Language;
use crate::report::WIDTH;
use crate::report::screen::explore::Scene;

#[derive(clap::Args)]
pub struct TryArgs {
    /// A kata, or its solution's file
    kata: String,
    /// In the solution's language, such as 'runs [1, 2, 4]'
    #[arg(value_name = "EXPR", allow_hyphen_values = true)]
    expression: String,
    #[command(flatten)]
    solution: Choice,
}

#[derive(clap::Args)]
pub struct TraceArgs {
    /// A kata, or its solution's file [default: the kata you are on]
    kata: Option<String>,
    /// [default: the smallest failing input, or else the first example]
    #[arg(value_name = "EXPR", allow_hyphen_values = true)]
    expression: Option<String>,
    #[command(flatten)]
    solution: Choice,
}

#[derive(clap::Args)]
pub struct ReviewArgs {
    /// A kata, or its solution's file [default: the one you last worked on]
    kata: Option<String>,
    #[command(flatten)]
    solution: Choice,
}

#[derive(clap::Args)]
struct Choice {
    /// The solution in this language [default: the one you last worked in]
    #[arg(long, value_name = "L", ignore_case = true)]
    lang: Option<Language>,
    /// Take this file, whatever its name, as the answer to the kata
    #[arg(long, value_name = "FILE", requires = "kata")]
    solution: Option<PathBuf>,
}

pub fn evaluate(course_flag: Option<&Path>, args: &TryArgs) -> anyhow::Result<Exit> {
    run(course_flag, Some(&args.kata), &args.solution, &Question::Try(args.expression.clone()))
}

pub fn trace(course_flag: Option<&Path>, args: &TraceArgs) -> anyhow::Result<Exit> {
    run(course_flag, args.kata.as_deref(), &args.solution, &Question::Trace(args.expression.clone()))
}

pub fn review(course_flag: Option<&Path>, args: &ReviewArgs) -> anyhow::Result<Exit> {
    run(course_flag, args.kata.as_deref(), &args.solution, &Question::Review)
}

fn run(
    course_flag: Option<&Path>,
    kata: Option<&str>,
    choice: &Choice,
    question: &Question,
) -> anyhow::Result<Exit> {
    let named = kata.map(Path::new).filter(|file| Language::of_file(file).is_some() && file.is_file());
    let file = choice.solution.as_deref().or(named.filter(|file| folder_of_modules(file).is_none()));
    if let Some(file) = file.filter(|file| !file.exists()) {
        bail!(FileDiagnostic::new(file, "there is no such file", "check the path's spelling"));
    }
    let (name, language) = target(kata, file.and_then(Language::of_file).or(choice.lang));
    let course = open_for(course_flag, name, language)?;
    let place = LearnerState::new(&course, language)?;
    // After a pass, the kata that one is on is already the next.
    let last = place.last_started().filter(|_| *question == Question::Review);
    let kata = place.kata(name.or(last))?;
    let Some(task) = place.task_of(kata) else { bail!(course.no_katas(&course.languages)) };
    let task = task.with_file(file.map(|file| Ok(file.to_owned())).or(task.file.clone()));
    output::warn_if_unconfined(&course);

    let exploration = explore::explore(&place.grader, &task, question.clone(), &place.session);
    let scene = Scene { solution: &exploration.solution, options: &options(course_flag), width: width() };
    let line = |text: String| if text.is_empty() { text } else { text + "\n" };
    match &exploration.outcome {
        Ok(Finding::Value(evaluation)) => {
            output::print(&line(scene.value(evaluation)))?;
            output::remark(&line(scene.beside_value(evaluation)));
            Ok(if evaluation.fault.is_none() { Exit::Success } else { Exit::Failure })
        }
        Ok(finding) => Ok(output::print(&line(scene.finding(finding))).map(|()| Exit::Success)?),
        Err(setback) => {
            output::remark(&line(scene.setback(setback)));
            let is_ours = matches!(
                setback,
                ExploreError::Grade(_) | ExploreError::Untraceable | ExploreError::Diverged
            );
            Ok(if is_ours { Exit::NotTheLearnersFault } else { Exit::Failure })
        }
    }
}

fn width() -> usize {
    let size = io::stdout().is_terminal().then(crossterm::terminal::size).and_then(Result::ok);
    size.map_or(WIDTH, |(columns, _)| WIDTH.max(columns.into()))
}
