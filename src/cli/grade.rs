//! `grader grade`: grades a whole class.

use std::path::{Path, PathBuf};

use anyhow::bail;

use super::exit::Exit;
use super::output;
use crate::class::{Assignment, Download, Extras, Manifest, Run, Shard, Store, publish};
use crate::course::{Course, FileDiagnostic};
use crate::report::class::DROPPED_ADJUSTMENTS;
use crate::report::progress_bar;

#[derive(clap::Args)]
pub struct Args {
    /// A platform's download, zipped or not, or a folder with one subfolder for each learner
    submissions: PathBuf,
    /// Where the results go. Those that are there already are kept, if they still hold
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// Grade only this kata or topic; may be repeated
    #[arg(long, value_name = "ID|TOPIC")]
    kata: Vec<String>,
    #[command(flatten)]
    files: Files,
    /// Grade only part I of N, counted from 1; `grader merge` joins the parts
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// Go on where solutions cannot be confined, and so can read and change your files
    #[arg(long)]
    allow_unconfined: bool,
}

#[derive(clap::Args)]
pub struct Files {
    /// The gradebook that the platform exported; upload.csv is this file with the grades filled in
    #[arg(long, value_name = "FILE")]
    roster: Option<PathBuf>,
    /// The roster's column for the grades, if it has several
    #[arg(long, value_name = "NAME", requires = "roster")]
    column: Option<String>,
    /// Your own scores and comments, as CSV with the columns learner, kata, score, comment
    #[arg(long, value_name = "FILE")]
    adjust: Option<PathBuf>,
}

impl Files {
    pub fn extras(&self) -> Extras<'_> {
        Extras {
            roster: self.roster.as_deref(),
            column: self.column.as_deref(),
            adjust: self.adjust.as_deref(),
        }
    }
}

pub fn run(course_flag: Option<&Path>, args: &Args) -> anyhow::Result<Exit> {
    let course = Course::open(course_flag)?;
    if args.allow_unconfined {
        output::warn_if_unconfined(&course);
    } else if let Some(reason) = output::gap_in_confinement(&course) {
        let help = "grade where they can be, or add `--allow-unconfined` if you trust every submission";
        bail!(FileDiagnostic::new(&course.root, format!("solutions cannot be confined: {reason}"), help));
    }
    let assignment = Assignment::read(&course, &args.kata)?;
    let download = Download::open(&args.submissions, &args.out, &course)?;
    let run = Run { assignment: &assignment, download: &download, shard: args.shard.unwrap_or(Shard::WHOLE) };
    let mut manifest = run.manifest();
    args.files.extras().add_to(&mut manifest, &args.out)?;
    let earlier = Store::for_reading(&args.out).manifest();
    let store = Store::for_writing(&args.out)?;
    if args.files.adjust.is_none() && earlier.is_ok_and(|earlier| !earlier.overview.adjustments.is_empty()) {
        output::remark(DROPPED_ADJUSTMENTS);
    }
    output::remark(&manifest.overview.origin().map(|origin| origin + "\n").unwrap_or_default());
    let plan = run.plan(&store)?;
    output::remark(&format!("Solutions: {} to grade, {} already graded.\n", plan.pending, plan.kept));
    let progress = progress_bar(plan.pending);
    run.grade(&plan, &store, || progress.inc(1))?;
    drop(progress);
    conclude(&store, &manifest)
}

/// Writes the gradebook and the reports, and says how the class did.
pub fn conclude(store: &Store, manifest: &Manifest) -> anyhow::Result<Exit> {
    let (summary, written) = publish(store, manifest)?;
    output::remark(&summary.faults());
    output::print(&summary.closing(&written))?;
    Ok(if !summary.is_final() {
        Exit::NotTheLearnersFault
    } else if summary.failed > 0 || summary.passed + summary.adjusted == 0 {
        Exit::Failure
    } else {
        Exit::Success
    })
}
