//! `grader completions`: prints a shell's completion script.

use clap::CommandFactory;
use clap_complete::Shell;

use super::exit::Exit;
use super::{Cli, output};

#[derive(clap::Args)]
#[command(after_help = "\
To use it, add a line to your shell's start-up file:
  bash  source <(grader completions bash)
  zsh   source <(grader completions zsh)
  fish  grader completions fish | source")]
pub struct Args {
    /// The shell to write for
    #[arg(ignore_case = true)]
    shell: Shell,
}

pub fn run(args: &Args) -> anyhow::Result<Exit> {
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), "grader", &mut script);
    output::print(&String::from_utf8(script)?)?;
    Ok(Exit::Success)
}
