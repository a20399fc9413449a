//! Puts outcomes into words.

mod best_result;
pub mod class;
pub mod failure;
pub mod format;
pub mod instructor;
mod redact;
pub mod screen;
pub mod text;

use std::io::{self, Write};

pub use failure::problem::{obstacle, problem, warning};
pub use instructor::verification::{skipped, verification, verifications};
pub use redact::redacted;
pub use text::progress::progress_bar;
pub use text::{WIDTH, plain_line, plain_text};

use format::{exercism, github, gradescope, human, json, junit, libtest, short};

use crate::grade::outcome::Report;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    #[default]
    Human,
    Short,
    Json,
    Libtest,
    Junit,
    Github,
    Gradescope,
    Exercism,
}

#[derive(Clone, Debug, Default)]
pub struct Options {
    /// The flags that a command needs to repeat this run, such as `--course DIR`, one word an item.
    pub repeat_args: Vec<String>,
    /// Katas were named on the command line, so each one not started gets a line of its own.
    pub named_katas: bool,
}

/// The human format holds colour escapes, which an `anstream` stream strips where they are not wanted.
pub fn write(format: Format, report: &Report, options: &Options, out: &mut dyn Write) -> io::Result<()> {
    let text = match format {
        Format::Human => human::report(report, options),
        Format::Short => short::report(report),
        Format::Json => json::report(report),
        Format::Libtest => libtest::report(report, options)?,
        Format::Junit => junit::report(&redacted(report), options)?,
        Format::Github => github::report(&redacted(report), options),
        Format::Gradescope => gradescope::report(&redacted(report)),
        Format::Exercism => exercism::report(&redacted(report), options),
    };
    out.write_all(text.as_bytes())?;
    out.flush()?;
    if format == Format::Github {
        github::append_step_summary(&redacted(report), options)?;
    }
    Ok(())
}
