//! Writes to the standard streams. A reader that has gone away is no error.

use std::io::{self, ErrorKind, Write};

use crate::course::{Course, FileDiagnostic};
use crate::grade::outcome::Report;
use crate::report::{self, Format, Options};

/// Colour is stripped where it is not wanted.
pub fn print(text: &str) -> io::Result<()> {
    unless_reader_left(anstream::stdout().write_all(text.as_bytes()))
}

/// To standard error.
pub fn remark(text: &str) {
    // There is nowhere left to report a failure.
    let _ = anstream::stderr().write_all(text.as_bytes());
}

pub fn error(error: &anyhow::Error) {
    remark(&match error.downcast_ref::<FileDiagnostic>() {
        Some(problem) => report::problem(problem),
        None => format!("error: {}\n", report::plain_text(&format!("{error:#}"))),
    });
}

pub fn report(format: Format, report: &Report, options: &Options) -> io::Result<()> {
    // GitHub obeys commands on standard error too, so a learner's file names are shown only in its report.
    if matches!(format, Format::Human | Format::Short | Format::Github) {
        return unless_reader_left(report::write(format, report, options, &mut anstream::stdout()));
    }
    // Other formats go to programs, so the person reads of the course's faults here.
    let shown = if matches!(format, Format::Json | Format::Libtest) {
        report.problems.clone()
    } else {
        report::redacted(report).problems
    };
    shown.iter().for_each(|problem| remark(&report::problem(problem)));
    report.warnings.iter().for_each(|problem| remark(&report::warning(problem)));
    unless_reader_left(report::write(format, report, options, &mut io::stdout()))
}

/// Why a solution could reach what it should not, if it could.
pub fn gap_in_confinement(course: &Course) -> Option<String> {
    crate::sandbox::gap_in_confinement(&course.root)
}

pub fn warn_if_unconfined(course: &Course) {
    if let Some(reason) = gap_in_confinement(course) {
        remark(&format!("warning: solutions are not confined: {reason}.\n  Run only code that you trust.\n"));
    }
}

fn unless_reader_left(written: io::Result<()>) -> io::Result<()> {
    written.or_else(|error| if error.kind() == ErrorKind::BrokenPipe { Ok(()) } else { Err(error) })
}
