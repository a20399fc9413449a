//! `grader check`: grades solutions once.

use std::mem::ManuallyDrop;
use std::path::Path;
use std::sync::{OnceLock, mpsc};
use std::thread;
use std::time::Duration;

use super::exit::{Demands, Exit};
use super::output;
use super::selection::{Choice, Selection};
use crate::course::{FileDiagnostic, Outline};
use crate::diagnosis::FIRST_FAILURE;
use crate::grade::outcome::{KataResult, Report, Verdict};
use crate::grade::{Grader, Settings, Task};
use crate::language::Session;
use crate::parallel::{cores, isolated};
use crate::report::{Format, Options, progress_bar};

/// About what it takes to start a compiler. Reading specs on every core meanwhile would treble that.
const HEAD_START: Duration = Duration::from_millis(12);

#[derive(clap::Args, Default)]
pub struct Args {
    #[command(flatten)]
    pub choice: Choice,
    /// The form of the report
    #[arg(long, value_name = "F", default_value = "human", ignore_case = true)]
    pub format: Format,
    /// Vary the generated cases [default: the course's seed]
    #[arg(long, value_name = "N")]
    pub seed: Option<u64>,
    /// Fail unless every kata is started, and no solution is skipped
    #[arg(long)]
    pub strict: bool,
    /// Show hidden cases
    #[arg(long)]
    pub reveal: bool,
    /// Neither use nor keep earlier results
    #[arg(long)]
    pub no_cache: bool,
    /// Run nothing where solutions cannot be confined
    #[arg(long)]
    pub require_confinement: bool,
}

pub fn run(course_flag: Option<&Path>, args: &Args) -> anyhow::Result<Exit> {
    let outline = Outline::read(course_flag)?;
    let selection = Selection::new(&outline, &args.choice)?;
    let course = &selection.course;
    if args.require_confinement
        && let Some(reason) = output::gap_in_confinement(course)
    {
        let help = "grade on Linux 5.13 or later with Landlock on; `grader doctor` tells what is lacking";
        anyhow::bail!(FileDiagnostic::new(
            &course.root,
            format!("solutions cannot be confined: {reason}"),
            help
        ));
    }
    let seed = args.seed.unwrap_or(course.seed);
    let grader = Grader::new(Settings {
        seed,
        reveal: args.reveal,
        use_cache: !args.no_cache,
        ..Settings::of(course)
    })
    .with_notes(FIRST_FAILURE);
    let session = Session::default();
    // The process ends after this, and freeing a whole course and its results would only delay that.
    let (report, selection) = &mut *ManuallyDrop::new(grade(&grader, &outline, selection, &session)?);
    report.warnings.extend(selection.warnings());

    let named_katas = !args.choice.targets.is_empty();
    let options = Options { repeat_args: repeat_args(course_flag, args, selection), named_katas };
    output::report(args.format, report, &options)?;
    // Naming a language asks for its toolchain, even before there is a solution.
    let is_skipped = |result: &KataResult| result.grading.verdict == Verdict::Skipped;
    if let Some(language) = args.choice.lang.filter(|_| report.results.iter().any(is_skipped)) {
        if let Err(missing) = grader.toolchain(language) {
            output::remark(&crate::report::obstacle(&missing));
        }
        return Ok(Exit::NotTheLearnersFault);
    }
    Ok(Exit::of(report, &Demands { every_kata: args.strict || named_katas, toolchains: args.strict }))
}

/// The solution that was saved last is the likeliest to need its compiler, so that starts before the other
/// specs are read.
fn grade(
    grader: &Grader,
    outline: &Outline,
    selection: Selection,
    session: &Session,
) -> Result<(Report, Selection), FileDiagnostic> {
    let latest = selection.latest(outline);
    let (early, result) = (latest.as_ref().and_then(|latest| latest.tasks().ok()?.pop()), OnceLock::new());
    let grade_early = |task: &Task| result.get_or_init(|| grader.grade(task, session));
    let is_early = |task: &Task| {
        early
            .as_ref()
            .is_some_and(|early| (&early.entry.id, early.language) == (&task.entry.id, task.language))
    };
    if selection.has_files() {
        output::warn_if_unconfined(&selection.course);
    }
    thread::scope(|scope| {
        let is_compiling = early.as_ref().is_some_and(|task| {
            let (done, when_done) = mpsc::channel();
            scope.spawn(move || done.send(isolated(|| grade_early(task)).is_ok()));
            when_done.recv_timeout(HEAD_START).is_err()
        });
        let selection = selection.completed(outline, cores() - usize::from(is_compiling));
        let tasks = selection.tasks()?;
        let progress = progress_bar(tasks.iter().filter(|task| task.file.is_some()).count());
        let report = grader.report(&selection.course, &tasks, |task| {
            let result = if is_early(task) { grade_early(task).clone() } else { grader.grade(task, session) };
            progress.inc(task.file.is_some().into());
            result
        });
        Ok((report, selection))
    })
}

fn repeat_args(course_flag: Option<&Path>, args: &Args, selection: &Selection) -> Vec<String> {
    let flags = [
        ("--course", course_flag),
        ("--solutions", args.choice.solutions.as_deref()),
        ("--solution", selection.only_file()),
    ];
    let given =
        flags.into_iter().filter_map(|(flag, path)| Some([flag.to_owned(), path?.display().to_string()]));
    given.flatten().collect()
}
