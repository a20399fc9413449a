//! What `grader doctor` found.

use super::how_to_install;
use crate::report::failure::problem::problem;
use crate::report::text::style::{BAD, CAUTION, GOOD, paint};
use crate::report::text::{WIDTH, count, indent, labelled, paths, plain_line, prose, stack};
use crate::sandbox::READABLE_VARIABLE;
use crate::workspace::{Checkup, Compiler};

const COLUMN: usize = 19;

#[derive(Clone, Copy)]
enum Mark {
    Fine,
    Note,
    Fault,
}

pub fn checkup(checkup: &Checkup) -> String {
    let mut lines = Vec::new();
    for (language, compiler) in &checkup.compilers {
        let lack = if checkup.needs(*language) { Mark::Fault } else { Mark::Note };
        let (mark, text) = match compiler {
            Compiler::Works { version, untested_since: None } => (Mark::Fine, version.clone()),
            Compiler::Works { version, untested_since: Some(tested) } => {
                (Mark::Note, format!("{version}\nIt is used, though the newest that was tested is {tested}."))
            }
            Compiler::Fails { version, .. } if checkup.scratch.is_err() => {
                (Mark::Note, format!("{version} cannot be tried without a temporary folder"))
            }
            Compiler::Missing(obstacle) => (lack, how_to_install(obstacle).unwrap_or_default()),
            Compiler::Fails { version, reason } => {
                (lack, format!("{version} cannot build a small program:\n{reason}{}", cure(reason)))
            }
        };
        let aside = if checkup.needs(*language) { "" } else { "\nThis course does not need it." };
        lines.push(line(mark, &language.to_string(), &(text + aside)));
    }
    lines.push(match &checkup.unconfined {
        None => line(Mark::Fine, "Confinement", "solutions run in a sandbox"),
        Some(reason) => line(
            Mark::Note,
            "Confinement",
            &format!("solutions are not confined: {reason}. Run only code that you trust."),
        ),
    });
    for folder in &checkup.lost_folders {
        let text = format!("{READABLE_VARIABLE} names {}, which does not exist", paths::shown(folder));
        lines.push(line(Mark::Note, "Confinement", &text));
    }
    lines.extend(checkup.scratch.as_ref().err().map(|fault| line(Mark::Fault, "Disk", fault)));
    lines.push(match &checkup.cache {
        Some(folder) => line(Mark::Fine, "Cache", &paths::shown(folder)),
        None => line(
            Mark::Note,
            "Cache",
            "it cannot be written, so grading is slower. Set GRADER_CACHE_DIR to a folder of your own.",
        ),
    });
    let faults = checkup.course_problems();
    lines.push(match &checkup.course {
        None => line(Mark::Note, "Course", "none here; `grader init DIR` lays one out"),
        Some(Ok(course)) if faults.is_empty() => line(
            Mark::Fine,
            "Course",
            &format!("{}, {}", plain_line(&course.title), count(course.entries.len(), "kata")),
        ),
        Some(_) => line(Mark::Fault, "Course", &count(faults.len(), "error")),
    });
    let faults = indent(&stack(faults.into_iter().map(problem), "\n"), 2);
    let closing = if checkup.is_ready() {
        paint(GOOD, "Ready to grade.")
    } else {
        "Put right what is marked FIX, then run `grader doctor` again.".to_owned()
    };
    stack([stack(lines, "\n"), faults, closing], "\n\n") + "\n"
}

/// For a compiler that the sandbox may have kept from a file of its own.
fn cure(reason: &str) -> String {
    let signs = ["shared libraries", "shared object", "ermission denied", "could not execute", "not found"];
    if signs.iter().any(|sign| reason.contains(sign)) {
        format!("\nIf that file is installed, add its folder to {READABLE_VARIABLE}.")
    } else {
        String::new()
    }
}

fn line(mark: Mark, subject: &str, text: &str) -> String {
    let (style, word) = match mark {
        Mark::Fine => (GOOD, "ok"),
        Mark::Note => (CAUTION, "note"),
        Mark::Fault => (BAD, "FIX"),
    };
    labelled(style, &format!("{word:6}{subject}"), COLUMN, &prose(text, WIDTH - COLUMN))
}
