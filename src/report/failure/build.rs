//! Why a solution does not build, and what the compiler says of it.

use super::explanation::{Explanation, ROOM, left_out};
use super::problem::advice;
use super::{compiler, words};
use crate::grade::outcome::Verdict;
use crate::language::{BuildFailure, CompilerMessage, Mismatch};
use crate::report::text::style::{FAINT, STRONG, paint};
use crate::report::text::{
    WIDTH, broken, clip, count, excerpt, indent, labelled, plain_line, plain_text, prose, stack,
};

const MOST_ERRORS: usize = 3;
const MOST_WARNINGS: usize = 2;
const MOST_MESSAGES_IN_BRIEF: usize = 5;
const MOST_MESSAGE_LINES: usize = 30;

impl Explanation<'_> {
    pub(super) fn build(&self) -> String {
        let failure = self.result.grading.build_failure.as_ref();
        let sentence = failure.and_then(words::build_failure).map(|text| prose(&self.with_file(&text), ROOM));
        let lead = stack([sentence.unwrap_or_default(), self.build_help()], "\n");
        let errors: Vec<_> = self.errors().collect();
        let errors = match &errors[..] {
            // Further errors of a mismatch are about calls that are not shown.
            [first, rest @ ..] if matches!(failure, Some(BuildFailure::Mismatch(_))) => stack(
                [self.compiler_message(first)].into_iter().chain(left_out(rest.len(), 0, "more error")),
                "\n\n",
            ),
            // The note has said what the rest of the message would.
            [first, rest @ ..] if !self.result.grading.notes.is_empty() => {
                let opening = self.laid_out(&compiler::opening(self.wording(first)));
                stack([opening, self.messages_in_brief(rest, "error")], "\n\n")
            }
            _ => self.messages(&errors, MOST_ERRORS, "error"),
        };
        stack([lead, errors], "\n\n")
    }

    /// What a solution that does not fit, or was refused, has to be like.
    pub(super) fn build_help(&self) -> String {
        match &self.result.grading.build_failure {
            Some(BuildFailure::Mismatch(mismatch)) => needs(mismatch),
            Some(BuildFailure::Refused { help, .. }) => advice("help:", help, ROOM),
            _ => String::new(),
        }
    }

    /// Beside compiler errors they would only be noise.
    pub(super) fn warnings(&self) -> String {
        let grading = &self.result.grading;
        if grading.verdict == Verdict::CompileError || !grading.verdict.is_failure() {
            return String::new();
        }
        let warnings = grading.compiler.iter().filter(|message| !message.is_error);
        self.messages(&Vec::from_iter(warnings), MOST_WARNINGS, "warning")
    }

    /// The first few in full, unless they repeat an earlier one.
    fn messages(&self, messages: &[&CompilerMessage], most: usize, kind: &str) -> String {
        let (mut in_full, mut in_brief) = (Vec::<&CompilerMessage>::new(), Vec::new());
        for message in messages {
            if in_full.len() < most && in_full.iter().all(|shown| shown.summary != message.summary) {
                in_full.push(message);
            } else {
                in_brief.push(*message);
            }
        }
        let in_full = in_full.into_iter().map(|message| self.compiler_message(message));
        stack(in_full.chain([self.messages_in_brief(&in_brief, kind)]), "\n\n")
    }

    fn messages_in_brief(&self, messages: &[&CompilerMessage], kind: &str) -> String {
        if messages.is_empty() {
            return String::new();
        }
        let lines = messages.iter().take(MOST_MESSAGES_IN_BRIEF).map(|message| {
            let place = message.line.map(|line| words::line(message.file, line)).unwrap_or_default();
            clip(&plain_line(&self.with_file(&stack([place, message.summary.clone()], ": "))), ROOM - 2)
        });
        let lines = lines.chain(left_out(messages.len(), MOST_MESSAGES_IN_BRIEF, &format!("more {kind}")));
        let heading = paint(STRONG, count(messages.len(), &format!("more {kind}")));
        format!("{heading}\n{}", indent(&stack(lines, "\n"), 2))
    }

    pub fn compiler_message(&self, message: &CompilerMessage) -> String {
        self.laid_out(self.wording(message))
    }

    fn wording<'m>(&self, message: &'m CompilerMessage) -> &'m str {
        message.brief.as_ref().unwrap_or(&message.text).trim_start_matches('\n')
    }

    fn laid_out(&self, message: &str) -> String {
        let text = plain_text(&self.with_file(message).replace('\t', "    "));
        // How to switch a lint off is no help to a learner.
        let lines = text.lines().filter(|line| !line.trim().starts_with("= note: `#[warn("));
        let text = compiler::fitted(lines.collect::<Vec<_>>().join("\n").trim_end(), ROOM);
        excerpt(&text, MOST_MESSAGE_LINES, 3 * WIDTH)
    }
}

fn needs(mismatch: &Mismatch) -> String {
    const COLUMN: usize = 11;
    let rows = [
        ("needed", mismatch.signatures.join("\n")),
        ("call", mismatch.call.clone().unwrap_or_default()),
        ("with", mismatch.params.join("\n")),
        ("must give", mismatch.returns.clone().unwrap_or_default()),
    ];
    let rows = rows.into_iter().filter(|(_, code)| !code.is_empty());
    let code = |code: &str| broken(&plain_text(code.trim()), ROOM - 2 - COLUMN);
    indent(&stack(rows.map(|(label, text)| labelled(FAINT, label, COLUMN, &code(&text))), "\n"), 2)
}
