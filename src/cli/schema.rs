//! `grader schema`: prints a JSON Schema, for completion in editors.

use super::exit::Exit;
use super::output;
use crate::course::spec::schema::{course_schema, kata_schema};

#[derive(clap::Args)]
pub struct Args {
    /// The file to describe
    #[arg(default_value = "kata", ignore_case = true)]
    file: File,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum File {
    /// kata.toml
    #[value(alias = "kata.toml")]
    Kata,
    /// grader.toml
    #[value(aliases = ["grader", "grader.toml"])]
    Course,
}

pub fn run(args: &Args) -> anyhow::Result<Exit> {
    output::print(&match args.file {
        File::Kata => kata_schema(),
        File::Course => course_schema(),
    })?;
    Ok(Exit::Success)
}
