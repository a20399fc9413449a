//! The command line: one file a command.

mod check;
mod completions;
mod doctor;
mod exit;
mod explore;
mod export;
mod grade;
mod hint;
mod import;
mod init;
mod list;
mod lsp;
mod merge;
mod new;
mod output;
mod overview;
mod place;
mod reset;
mod schema;
mod selection;
mod show;
mod verify;
mod watch;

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
    command: Option<Command>,
}

#[derive(Subcommand)]
enum Command {
    /// Lay out a course to practise on
    Init(init::Args),
    /// Show your task, and grade your answer each time you save
    Watch(watch::Args),
    /// Grade your solutions
    Check(check::Args),
    /// Show every kata, and how far you are
    List(list::Args),
    /// Show a kata's task, rules and limits
    Show(show::Args),
    /// Give one more hint
    Hint(hint::Args),
    /// Evaluate an expression with your solution's functions
    Try(explore::TryArgs),
    /// Show the calls that your solution makes
    Trace(explore::TraceArgs),
    /// After a pass, show the reference and advice on style
    Review(explore::ReviewArgs),
    /// Start a kata again, keeping a copy of your answer
    Reset(reset::Args),
    /// Show verdicts in your editor, as a language server
    Lsp(lsp::Args),
    /// Check that this machine is ready to grade
    Doctor,
    /// Print a script that completes commands in your shell
    Completions(completions::Args),
    /// Write a small working kata to edit (for instructors)
    New(new::Args),
    /// Turn Cargo, Stack or Cabal projects into katas (for instructors)
    Import(import::Args),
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
    crate::sandbox::survive_file_limit();
    let cli = Cli::parse();
    let course = cli.course.as_deref();
    let run = || match cli.command {
        Some(Command::Init(args)) => init::run(course, &args),
        None => overview::run(course),
        Some(Command::Watch(args)) => watch::run(course, &args),
        Some(Command::List(args)) => list::run(course, &args),
        Some(Command::Show(args)) => show::run(course, &args),
        Some(Command::Hint(args)) => hint::run(course, &args),
        Some(Command::Try(args)) => explore::evaluate(course, &args),
        Some(Command::Trace(args)) => explore::trace(course, &args),
        Some(Command::Review(args)) => explore::review(course, &args),
        Some(Command::Reset(args)) => reset::run(course, &args),
        Some(Command::Lsp(args)) => lsp::run(course, &args),
        Some(Command::Doctor) => doctor::run(course),
        Some(Command::Completions(args)) => completions::run(&args),
        Some(Command::Check(args)) => check::run(course, &args),
        Some(Command::New(args)) => new::run(course, &args),
        Some(Command::Import(args)) => import::run(course, &args),
        Some(Command::Verify(args)) => verify::run(course, &args),
        Some(Command::Grade(args)) => grade::run(course, &args),
        Some(Command::Merge(args)) => merge::run(&args),
        Some(Command::Export(args)) => export::run(course, &args),
        Some(Command::Schema(args)) => schema::run(&args),
    };
    // A panic is our fault, and has already been printed.
    let outcome = std::panic::catch_unwind(run).unwrap_or(Ok(Exit::NotTheLearnersFault));
    let exit = outcome.unwrap_or_else(|error| {
        output::error(&error);
        Exit::NotTheLearnersFault
    });
    ExitCode::from(exit as u8)
}
