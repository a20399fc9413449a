//! `grader verify`: proves a course sound.

use std::path::Path;

use super::exit::Exit;
use super::output;
use crate::course::Course;
use crate::grade::Settings;
use crate::language_id::Language;
use crate::parallel::in_parallel;
use crate::report::{progress_bar, verifications};
use crate::verify::{Fault, Severity, Verification, Verifier, subjects};

#[derive(clap::Args)]
pub struct Args {
    /// [default: every kata]
    #[arg(value_name = "KATA")]
    katas: Vec<String>,
    /// Verify only this language
    #[arg(long, value_name = "L", ignore_case = true)]
    lang: Option<Language>,
    /// Vary the generated cases [default: the course's seed]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Fail on a warning or a missing toolchain too
    #[arg(long)]
    strict: bool,
    /// Neither use nor keep earlier results
    #[arg(long)]
    no_cache: bool,
}

pub fn run(course_flag: Option<&Path>, args: &Args) -> anyhow::Result<Exit> {
    let course = if args.katas.is_empty() {
        Course::open(course_flag)?
    } else {
        Course::open_only(course_flag, &args.katas)?
    };
    let subjects = subjects(&course, &course.chosen_languages(args.lang)?)?;
    let seed = args.seed.unwrap_or(course.seed);
    let verifier = Verifier::new(Settings { seed, use_cache: !args.no_cache, ..Settings::of(&course) });
    output::warn_if_unconfined(&course);
    let progress = progress_bar(subjects.len());
    let all = in_parallel(&subjects, |(entry, language)| {
        let verification = verifier.verify(entry, *language);
        progress.inc(1);
        verification
    });
    drop(progress);
    output::print(&verifications(&all))?;
    Ok(exit(&all, args))
}

fn exit(all: &[Verification], args: &Args) -> Exit {
    let needs_toolchains = args.strict || args.lang.is_some();
    let is_broken = |one: &Verification| {
        one.is_undecided()
            || (needs_toolchains && one.is_skipped())
            || one.findings.iter().any(|finding| matches!(finding.fault, Fault::BrokenSpec(_)))
    };
    let fails = |one: &Verification| one.has(Severity::Error) || (args.strict && one.has(Severity::Warning));
    if all.iter().any(is_broken) {
        Exit::NotTheLearnersFault
    } else if all.iter().any(fails) || !all.iter().any(Verification::is_sound) {
        Exit::Failure
    } else {
        Exit::Success
    }
}
