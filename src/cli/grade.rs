//! `grader grade`: grades a whole class.

use std::path::{Path, PathBuf};

use anyhow::bail;

use super::exit::Exit;
use super::output;
use crate::class::{Manifest, Roster, Run, Shard, Store, publish};
use crate::course::{Course, Problem};
use crate::report::progress_bar;

#[derive(clap::Args)]
pub struct Args {
    /// A folder with one subfolder for each learner
    submissions: PathBuf,
    /// Where the results go. Those that are there already are kept, if they still hold
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// Grade only part I of N, counted from 1; `grader merge` joins the parts
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// Go on where solutions cannot be confined, and so can read and change your files
    #[arg(long)]
    allow_unconfined: bool,
}

pub fn run(course_flag: Option<&Path>, args: &Args) -> anyhow::Result<Exit> {
    let course = Course::open(course_flag)?;
    if args.allow_unconfined {
        output::warn_if_unconfined(&course);
    } else if let Some(reason) = output::gap_in_confinement(&course) {
        let help = "grade where they can be, or add `--allow-unconfined` if you trust every submission";
        bail!(Problem::new(&course.root, format!("solutions cannot be confined: {reason}"), help));
    }
    let roster = Roster::read(&args.submissions, &args.out, &course.root)?;
    let store = Store::for_writing(&args.out)?;
    let run = Run::new(&course, &roster, args.shard.unwrap_or(Shard::WHOLE), &store);
    let plan = run.plan()?;
    output::remark(&format!("Solutions: {} to grade, {} already graded.\n", plan.pending, plan.kept));
    let progress = progress_bar(plan.pending);
    let manifest = run.grade(&plan, || progress.inc(1))?;
    drop(progress);
    conclude(&store, &manifest)
}

/// Writes the gradebook and the reports, and says how the class did.
pub fn conclude(store: &Store, manifest: &Manifest) -> anyhow::Result<Exit> {
    let summary = publish(store, manifest)?;
    output::remark(&summary.faults());
    output::print(&summary.closing(&[store.gradebook(), store.page(), store.reports()]))?;
    Ok(if !summary.is_final() {
        Exit::NotTheLearnersFault
    } else if summary.failed > 0 || summary.passed == 0 {
        Exit::Failure
    } else {
        Exit::Success
    })
}
