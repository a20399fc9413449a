//! `grader lsp`: a language server on standard input and output.

use std::path::Path;

use super::exit::Exit;
use super::watch::ending;
use crate::course::Course;
use crate::lsp::{Ending, Server};

#[derive(clap::Args)]
pub struct Args {
    /// Some editors add this flag. It changes nothing.
    #[arg(long, hide = true)]
    stdio: bool,
}

pub fn run(course_flag: Option<&Path>, _: &Args) -> anyhow::Result<Exit> {
    let only_course = course_flag.map(|folder| Course::open_only(Some(folder), &[])).transpose()?;
    let server = Server::connect(only_course.map(|course| course.root))?;
    ending::listen(false, server.ender())?;
    Ok(match server.run() {
        Ending::Orderly => Exit::Success,
        Ending::Abrupt => Exit::Failure,
        Ending::Signal(signal) => {
            ending::die_of(signal);
            Exit::Failure
        }
    })
}
