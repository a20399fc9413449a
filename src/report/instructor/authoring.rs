//! What `new --from` tells an instructor.

use std::path::Path;

use super::command;
use crate::authoring::{Authored, Remark, RemarkKind};
use crate::language::answers::Untestable;
use crate::report::failure::problem::advice;
use crate::report::text::{WIDTH, clip, count, indent, paths, plain_line, stack};

const LONGEST_COMPLAINT: usize = 160;

/// Ends in a line end.
pub fn authored(Authored { kata, tasks, files, remarks }: &Authored, course_flag: Option<&Path>) -> String {
    let remark = |Remark { language, line, function, kind }: &Remark| {
        let file = files.iter().find(|(own, _)| own == language).map(|(_, file)| paths::shown(file));
        let (label, text) = wording(kind);
        advice(label, &format!("`{function}` ({}:{line}) {text}", file.unwrap_or_default()), WIDTH - 2)
    };
    let remarks = indent(&stack(remarks.iter().map(remark), "\n"), 2);
    let Some(kata) = kata else {
        let help = "A task is a top-level function that has a signature, and is `pub` or exported.";
        return stack(
            ["No function can be tested, so no kata was written.".to_owned(), remarks, help.to_owned()],
            "\n",
        ) + "\n";
    };
    let course = kata.new_course.as_deref().map(|file| format!("Started a course: {}", paths::shown(file)));
    let wrote = format!("Wrote {} ({})", paths::shown(&kata.folder), count(*tasks, "task"));
    let next = format!(
        "Read its README.md and kata.toml, then run: {}",
        command(&["verify", &kata.id], course_flag)
    );
    stack([course.unwrap_or_default(), wrote, remarks, next], "\n") + "\n"
}

fn wording(kind: &RemarkKind) -> (&'static str, String) {
    match kind {
        RemarkKind::Untested(reason) => ("not tested:", untestable(reason)),
        RemarkKind::WrongExample(call) => {
            ("left out:", format!("does not give what its example says for `{}`", plain_line(call)))
        }
        RemarkKind::Precondition(condition) => ("added:", format!("has an answer only where `{condition}`")),
        RemarkKind::NeedsPrecondition => (
            "to fill in:",
            "has no answer for some inputs, so it has no generated cases until you write its `requires`"
                .to_owned(),
        ),
    }
}

fn untestable(reason: &Untestable) -> String {
    match reason {
        Untestable::NoSignature => "has no signature".to_owned(),
        Untestable::Method => "is a method, and stays in the starter as it is".to_owned(),
        Untestable::Program => {
            "is a program with no params; write its cases with `stdin` and `stdout`".to_owned()
        }
        Untestable::ReturnsFunction => "returns a function; apply that in a call of your own".to_owned(),
        Untestable::UnknownType(name) => format!("has the type `{name}`, whose values a spec cannot write"),
        Untestable::Refused(complaint) => {
            format!(
                "cannot be called as its signature suggests: {}",
                clip(&plain_line(complaint), LONGEST_COMPLAINT)
            )
        }
        Untestable::NoAnswer => {
            "crashed, hung or gave an endless result for every input that was tried".to_owned()
        }
        Untestable::Unrepeatable => {
            "does not give the same answers each time, or in each language".to_owned()
        }
    }
}
