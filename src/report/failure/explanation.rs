//! Everything that there is to say about one solution, in parts that each format arranges.

use super::problem::{advice, described, quote};
use super::words;
use crate::course::Snippet;
use crate::grade::outcome::{CaseResult, GradeError, KataResult, Verdict};
use crate::language::{BuildFailure, CompilerMessage, Fault, Mismatch, SOLUTION_FILE};
use crate::report::text::style::{BAD, FAINT, STRONG, paint, unpainted};
use crate::report::text::{
    WIDTH, broken, clip, count, excerpt, fits, indent, labelled, paths, plain_line, plain_text, prose, stack,
};
use crate::rules::Violation;

/// The parts leave room for a margin of two.
const ROOM: usize = WIDTH - 2;
const MOST_ERRORS: usize = 3;
const MOST_WARNINGS: usize = 2;
const MOST_MESSAGE_LINES: usize = 30;
const MOST_CASE_LINES: usize = 8;
const MOST_VIOLATIONS: usize = 5;
/// For a summary, which is not held to the terminal's width.
const SUMMARY_WIDTH: usize = 240;

/// All text that it gives is safe to show, and may be painted.
pub struct Explanation<'a> {
    pub result: &'a KataResult,
    /// What the solution is called.
    pub file: String,
}

impl<'a> Explanation<'a> {
    pub fn new(result: &'a KataResult) -> Explanation<'a> {
        Explanation { result, file: result.file.as_deref().map(paths::shown).unwrap_or_default() }
    }

    /// Such as "runs (Rust)".
    pub fn name(&self) -> String {
        plain_line(&words::name(self.result))
    }

    /// Such as "wrong answer, 2 of 7 cases failed".
    pub fn headline(&self) -> String {
        let verdict = words::verdict(self.result.grading.verdict).to_owned();
        stack([verdict].into_iter().chain(words::tally(self.result)), ", ")
    }

    /// The reason for the verdict, in one line without paint.
    pub fn summary(&self) -> String {
        let grading = &self.result.grading;
        let reason = (grading.obstacle.as_ref().map(words::obstacle))
            .or_else(|| grading.build_failure.as_ref().and_then(words::build_failure))
            .or_else(|| self.errors().next().map(|error| error.summary.clone()))
            .or_else(|| self.failures().next().map(|case| self.case_in_a_line(case, SUMMARY_WIDTH)))
            .or_else(|| grading.violations.first().map(|found| format!("{}: {}", found.rule, found.message)));
        let reason = reason.map(|text| plain_line(&self.with_file(&text).replace('\n', " ")));
        let verdict = words::verdict(grading.verdict).to_owned();
        stack([verdict].into_iter().chain(reason.map(|text| clip(&text, 2 * SUMMARY_WIDTH))), ": ")
    }

    /// All that is wrong, in paragraphs. Nothing for a pass.
    pub fn findings(&self) -> String {
        if matches!(self.result.grading.verdict, Verdict::Pass | Verdict::NotStarted) {
            return String::new();
        }
        let parts = [
            self.obstacle(),
            self.diagnosis(),
            self.build(),
            self.cases(),
            self.violations(),
            self.warnings(),
        ];
        stack(parts, "\n\n")
    }

    /// The verdict and the findings, without paint.
    pub fn in_full(&self) -> String {
        unpainted(&stack([format!("{}: {}", self.name(), self.headline()), self.findings()], "\n\n"))
    }

    pub fn with_file(&self, text: &str) -> String {
        text.replace(SOLUTION_FILE, &self.file)
    }

    pub fn failures(&self) -> impl Iterator<Item = &'a CaseResult> + use<'a> {
        self.result.grading.cases.iter().filter(|case| case.failed())
    }

    pub fn errors(&self) -> impl Iterator<Item = &'a CompilerMessage> + use<'a> {
        self.result.grading.compiler.iter().filter(|message| message.is_error)
    }

    /// A line of the solution, with carets under the word at `column`.
    pub fn quote(&self, line: usize, column: Option<usize>, width: usize) -> String {
        let Some(text) = line.checked_sub(1).and_then(|index| self.result.source.lines().nth(index)) else {
            return String::new();
        };
        let word = |column: usize| {
            let rest = text.chars().skip(column.saturating_sub(1));
            rest.take_while(|c| c.is_alphanumeric() || *c == '_').count().max(1)
        };
        let snippet =
            Snippet { line, column: column.unwrap_or(1), width: column.map_or(0, word), text: text.into() };
        quote(&snippet, width)
    }

    fn obstacle(&self) -> String {
        match &self.result.grading.obstacle {
            None => String::new(),
            Some(GradeError::Course(problem)) => described(BAD, "error:", problem, ROOM),
            Some(missing @ GradeError::NoToolchain { .. }) => plain_text(&words::obstacle(missing)),
            Some(other) => {
                let text = clip(&self.with_file(&words::obstacle(other)), ROOM * MOST_MESSAGE_LINES);
                prose(&format!("{text}\n{}", words::NOT_YOUR_FAULT), ROOM)
            }
        }
    }

    fn build(&self) -> String {
        let failure = self.result.grading.build_failure.as_ref();
        let sentence = failure.and_then(words::build_failure).map(|text| prose(&self.with_file(&text), ROOM));
        let more = match failure {
            Some(BuildFailure::Mismatch(mismatch)) => needs(mismatch),
            Some(BuildFailure::Refused { help, .. }) => advice("help:", help, ROOM),
            _ => String::new(),
        };
        let lead = stack([sentence.unwrap_or_default(), more], "\n");
        // Further errors of a mismatch are about calls that are not shown.
        let most = if matches!(failure, Some(BuildFailure::Mismatch(_))) { 1 } else { MOST_ERRORS };
        stack([lead, self.messages(self.errors().collect(), most, "more error")], "\n\n")
    }

    /// Beside compiler errors they would only be noise.
    fn warnings(&self) -> String {
        let grading = &self.result.grading;
        if grading.verdict == Verdict::CompileError || !grading.verdict.is_failure() {
            return String::new();
        }
        let warnings = grading.compiler.iter().filter(|message| !message.is_error);
        self.messages(warnings.collect(), MOST_WARNINGS, "more warning")
    }

    fn messages(&self, messages: Vec<&CompilerMessage>, most: usize, kind: &str) -> String {
        let shown = messages.iter().take(most).map(|message| self.compiler_message(message));
        stack(shown.chain(left_out(messages.len(), most, kind)), "\n\n")
    }

    pub fn compiler_message(&self, message: &CompilerMessage) -> String {
        let text = self.with_file(message.brief.as_ref().unwrap_or(&message.text));
        // How to switch a lint off is no help to a learner.
        let mut lines: Vec<_> =
            text.lines().filter(|line| !line.trim().starts_with("= note: `#[warn(")).collect();
        while lines.pop_if(|line| matches!(line.trim(), "" | "|")).is_some() {}
        let text = excerpt(lines.join("\n").trim_start_matches('\n'), MOST_MESSAGE_LINES, 3 * WIDTH);
        // The lines below the first quote the source, and keep their columns.
        let (first, rest) = text.split_once('\n').unwrap_or((&text, ""));
        let first =
            if fits(first, ROOM) { first.to_owned() } else { prose(first, ROOM - 2).replace('\n', "\n  ") };
        stack([first, rest.to_owned()], "\n")
    }

    fn cases(&self) -> String {
        let mut failures: Vec<_> = self.failures().collect();
        if failures.is_empty() {
            return String::new();
        }
        let Some(first) = failures.iter().position(|case| self.is_shown_in_full(case)) else {
            let lines = failures.iter().take(MOST_CASE_LINES).map(|case| self.case_in_a_line(case, ROOM));
            let advice = "No visible case fails. Read the task again, and think of inputs that its examples leave out.";
            let rest = left_out(failures.len(), MOST_CASE_LINES, "more hidden case");
            return stack(lines.chain(rest).chain([prose(advice, ROOM)]), "\n");
        };
        let shown = failures.remove(first);
        let input = |case: &'a CaseResult| {
            case.detail.as_ref().map(|it| (&case.check, &it.case.input, &it.case.stdin))
        };
        failures.retain(|case| case.origin.is_listed() || input(case) != input(shown));
        let (generated, listed): (Vec<_>, Vec<_>) =
            failures.into_iter().partition(|case| case.origin.is_generated());
        let line = |case: &&CaseResult| self.case_in_brief(case, shown, ROOM - 2);
        let lines = (listed.iter().take(MOST_CASE_LINES).map(line))
            .chain(left_out(listed.len(), MOST_CASE_LINES, "more case"))
            .chain(generated.iter().map(line));
        let mut rest = indent(&stack(lines, "\n"), 2);
        if !rest.is_empty() {
            rest = format!("{}\n{rest}", paint(STRONG, "also failing"));
        }
        stack([self.case_in_full(shown), rest], "\n\n")
    }

    /// The notes, and the mistake that the solution seems to make.
    pub fn feedback(&self) -> String {
        self.explained(|_| String::new())
    }

    /// The same with the line that each note is about, unless a compiler's message or a crash names that.
    fn diagnosis(&self) -> String {
        let crashes = || self.failures().filter_map(|case| case.detail.as_ref()?.fault.as_ref());
        let is_quoted = |at| {
            self.errors().next().is_some_and(|error| error.line == Some(at))
                || crashes().any(|fault| matches!(fault, Fault::Panic { line, .. } if *line == Some(at)))
        };
        self.explained(|line| if is_quoted(line) { String::new() } else { self.quote(line, None, ROOM - 6) })
    }

    fn explained(&self, quote: impl Fn(usize) -> String) -> String {
        let grading = &self.result.grading;
        let notes = grading.notes.iter().map(|note| {
            let place = note.line.map(|line| format!("line {line}: ")).unwrap_or_default();
            let quoted = indent(&note.line.map(&quote).unwrap_or_default(), 6);
            stack([advice("note:", &(place + &self.with_file(&note.text)), ROOM), quoted], "\n")
        });
        let mistake = grading.mistake.iter().map(|mistake| advice("likely cause:", &mistake.feedback, ROOM));
        stack(notes.chain(mistake), "\n")
    }

    pub fn violations(&self) -> String {
        let all = &self.result.grading.violations;
        // Each rule is heard once before any is heard twice.
        let is_first = |index: &usize| *index == 0 || all[index - 1].rule != all[*index].rule;
        let (firsts, repeats): (Vec<_>, Vec<_>) = (0..all.len()).partition(is_first);
        let mut shown: Vec<_> =
            firsts.iter().chain(&repeats).take(MOST_VIOLATIONS.max(firsts.len())).collect();
        shown.sort();
        let parts = shown.iter().map(|index| self.violation(&all[**index], is_first(index)));
        stack(parts.chain(left_out(all.len(), shown.len(), "more violation")), "\n\n")
    }

    pub fn violation(&self, violation: &Violation, with_help: bool) -> String {
        let Violation { rule, line, column, message, help, cycle, .. } = violation;
        let cycle = Some(cycle.join(" → ")).filter(|cycle| !message.contains(cycle)).unwrap_or_default();
        let below = [
            format!("{}:{line}:{column}", self.file),
            self.quote(*line, Some(*column), ROOM - 2),
            prose(&clip(message, ROOM * 8), ROOM - 2),
            advice("cycle:", &clip(&cycle, ROOM * 8), ROOM - 2),
            advice("try:", if with_help { help } else { "" }, ROOM - 2),
        ];
        format!(
            "{}\n{}",
            labelled(BAD, "broken rule:", 13, &prose(rule, ROOM - 13)),
            indent(&stack(below, "\n"), 2)
        )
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

fn left_out(total: usize, shown: usize, kind: &str) -> Option<String> {
    (total > shown).then(|| paint(FAINT, format!("… and {}", count(total - shown, kind))))
}
