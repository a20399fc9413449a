//! The command line: one file a command.

mod check;
mod exit;
mod export;
mod grade;
mod init;
mod merge;
mod new;
mod output;
mod schema;
mod selection;
mod verify;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use exit::Exit;

/// Grades katas in Rust and Haskell.
#[derive(Parser)]
#[command(name = "grader", version, max_term_width = 80)]
struct Cli {
    /// The course's folder [default: the nearest one with a grader.toml]
    #[arg(long, global = true, value_name = "DIR")]
    course: Option<PathBuf>,
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Lay out a course to practise on
    Init(init::Args),
    /// Grade your solutions
    Check(check::Args),
    /// Write a small working kata to edit (for instructors)
    New(new::Args),
    /// Prove that a course is sound (for instructors)
    Verify(verify::Args),
    /// Grade a whole class, and write its gradebook
    Grade(grade::Args),
    /// Join the shards of a class
    Merge(merge::Args),
    /// Write the learners' copy of a course (for instructors)
    Export(export::Args),
    /// Print the JSON Schema of kata.toml or grader.toml (for instructors)
    Schema(schema::Args),
}

pub fn main() -> ExitCode {
    let cli = Cli::parse();
    let course = cli.course.as_deref();
    let run = || match cli.command {
        Command::Init(args) => init::run(course, &args),
        Command::Check(args) => check::run(course, &args),
        Command::New(args) => new::run(course, &args),
        Command::Verify(args) => verify::run(course, &args),
        Command::Grade(args) => grade::run(course, &args),
        Command::Merge(args) => merge::run(&args),
        Command::Export(args) => export::run(course, &args),
        Command::Schema(args) => schema::run(&args),
    };
    // A panic is our fault, and has already been printed.
    let outcome = std::panic::catch_unwind(run).unwrap_or(Ok(Exit::NotTheLearnersFault));
    let exit = outcome.unwrap_or_else(|error| {
        output::error(&error);
        Exit::NotTheLearnersFault
    });
    ExitCode::from(exit as u8)
}
