//! Everything that there is to say about one solution, in parts that each format arranges.

use std::path::{MAIN_SEPARATOR, Path};

use super::location::Location;
use super::problem::{advice, described, quote};
use super::{parts, words};
use crate::course::Snippet;
use crate::grade::outcome::{CaseDetail, CaseResult, GradeError, KataResult, Verdict};
use crate::grade::{input_size, is_plain_call};
use crate::language::{CompilerMessage, Fault, placeholder};
use crate::report::text::style::{BAD, FAINT, STRONG, paint, unpainted};
use crate::report::text::{
    WIDTH, clip, count, indent, labelled, paths, plain_line, plain_text, prose, stack,
};
use crate::rules::Violation;
use crate::source::FileId;

/// The parts leave room for a margin of two.
pub(super) const ROOM: usize = WIDTH - 2;
const MOST_OBSTACLE_LINES: usize = 30;
const MOST_CASE_LINES: usize = 8;
const MOST_VIOLATIONS: usize = 5;
/// For a summary, which is not held to the terminal's width.
const SUMMARY_WIDTH: usize = 240;

/// All text that it gives is safe to show, and may be painted.
pub struct Explanation<'a> {
    pub result: &'a KataResult,
    /// What the solution's root file is called.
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
        let verdict = words::outcome(self.result).to_owned();
        stack([verdict].into_iter().chain(words::tally(self.result)), ", ")
    }

    /// The reason for the verdict, in one line without paint.
    pub fn summary(&self) -> String {
        let grading = &self.result.grading;
        let untouched = grading.unfinished_part().filter(|part| part.untouched);
        let reason = (untouched.map(|part| format!("`{}` is not started", part.name)))
            .or_else(|| grading.obstacle.as_ref().map(words::obstacle))
            .or_else(|| grading.build_failure.as_ref().and_then(words::build_failure))
            .or_else(|| self.errors().next().map(|error| error.summary.clone()))
            .or_else(|| self.failures().next().map(|case| self.case_in_a_line(case, SUMMARY_WIDTH)))
            .or_else(|| grading.violations.first().map(|found| format!("{}: {}", found.rule, found.message)));
        let reason = reason.map(|text| plain_line(&self.with_file(&text).replace('\n', " ")));
        let verdict = words::outcome(self.result).to_owned();
        stack([verdict].into_iter().chain(reason.map(|text| clip(&text, 2 * SUMMARY_WIDTH))), ": ")
    }

    /// All that is wrong, in paragraphs. Nothing for a pass.
    pub fn findings(&self) -> String {
        if matches!(self.result.grading.verdict, Verdict::Pass | Verdict::NotStarted) {
            return String::new();
        }
        if parts::is_unfinished(self.result) {
            let findings = |part| Explanation { result: &part, file: self.file.clone() }.findings();
            return parts::first_attempted_failure(self.result).map(findings).unwrap_or_default();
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

    /// Puts the name of each of the solution's files in place of its placeholder.
    pub fn with_file(&self, text: &str) -> String {
        let mut text = text.to_owned();
        for file in (0..=self.result.modules.len()).map(FileId) {
            text = text.replace(&placeholder(file), &self.name_of(file));
        }
        text
    }

    /// A module is named from the same folder as the root is.
    pub fn name_of(&self, file: FileId) -> String {
        let Some(module) = file.0.checked_sub(1).and_then(|index| self.result.modules.get(index)) else {
            return self.file.clone();
        };
        let folders = self.result.file.iter().flat_map(|root| root.ancestors());
        let mut folders = folders.zip(Path::new(&self.file).ancestors()).skip(1);
        let name = folders.find_map(|(real, shown)| Some(shown.join(module.file.strip_prefix(real).ok()?)));
        plain_line(
            &name.map_or(module.name.clone(), |name| name.to_string_lossy().replace(MAIN_SEPARATOR, "/")),
        )
    }

    /// `label` as a link to one of the solution's files.
    pub fn linked(&self, file: FileId, label: &str) -> String {
        self.result.source_file(file).0.map_or_else(|| label.to_owned(), |path| paths::linked(path, label))
    }

    /// The failure to show in full: the smallest visible one, of a plain call if such a call fails.
    pub fn leading_failure(&self) -> Option<&'a CaseResult> {
        let visible = self.failures().filter_map(|case| Some((case, case.detail.as_ref()?)));
        let leading = visible.min_by_key(|(_, detail)| (!self.is_plain_call(detail), input_size(detail)));
        leading.map(|(case, _)| case)
    }

    pub fn failures(&self) -> impl Iterator<Item = &'a CaseResult> + use<'a> {
        self.result.grading.cases.iter().filter(|case| case.failed())
    }

    /// A test's own code says what it compares.
    pub fn is_plain_call(&self, detail: &CaseDetail) -> bool {
        detail.is_test || is_plain_call(self.result.language, &detail.call, &self.result.source)
    }

    pub fn errors(&self) -> impl Iterator<Item = &'a CompilerMessage> + use<'a> {
        self.result.grading.compiler.iter().filter(|message| message.is_error)
    }

    /// A line of the solution, with carets under the word at `column`.
    pub fn quote(&self, file: FileId, line: usize, column: Option<usize>, width: usize) -> String {
        let location = Location { file, line, column };
        let Some(text) = location.text(self.result) else { return String::new() };
        let carets = column.map_or(0, |_| location.characters(self.result).len());
        quote(&Snippet { line, column: column.unwrap_or(1), width: carets, text: text.into() }, width)
    }

    fn obstacle(&self) -> String {
        match &self.result.grading.obstacle {
            None => String::new(),
            Some(GradeError::Course(problem)) => described(BAD, "error:", problem, ROOM),
            Some(missing @ GradeError::NoToolchain { .. }) => plain_text(&words::obstacle(missing)),
            Some(other) => {
                let text = clip(&self.with_file(&words::obstacle(other)), ROOM * MOST_OBSTACLE_LINES);
                prose(&format!("{text}\n{}", words::NOT_YOUR_FAULT), ROOM)
            }
        }
    }

    fn cases(&self) -> String {
        let mut failures: Vec<_> = self.failures().collect();
        if failures.is_empty() {
            return String::new();
        }
        let Some(shown) = self.leading_failure() else {
            let lines = failures.iter().take(MOST_CASE_LINES).map(|case| self.case_in_a_line(case, ROOM));
            let rest = left_out(failures.len(), MOST_CASE_LINES, "more hidden case");
            return stack(lines.chain(rest).chain([prose(words::ONLY_HIDDEN_CASES, ROOM)]), "\n");
        };
        failures.retain(|case| !std::ptr::eq(*case, shown));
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
        self.explained(|_, _| String::new())
    }

    /// The same with the line that each note is about, unless a compiler's message or a crash names that.
    fn diagnosis(&self) -> String {
        let crashes = || self.failures().filter_map(|case| case.detail.as_ref()?.fault.as_ref());
        let is_quoted = |place| {
            self.errors().next().is_some_and(|error| (error.file, error.line) == place)
                || crashes()
                    .any(|fault| matches!(fault, Fault::Panic { file, line, .. } if (*file, *line) == place))
        };
        self.explained(|file, line| {
            if is_quoted((file, Some(line))) { String::new() } else { self.quote(file, line, None, ROOM - 6) }
        })
    }

    fn explained(&self, quote: impl Fn(FileId, usize) -> String) -> String {
        let grading = &self.result.grading;
        let notes = grading.notes_to_show().map(|note| {
            let place = note.line.map(|line| words::line(note.file, line)).unwrap_or_default();
            let text = self.with_file(&stack([place, note.text.clone()], ": "));
            let quoted = note.line.map(|line| quote(note.file, line)).unwrap_or_default();
            stack([advice("note:", &text, ROOM), indent(&quoted, 6)], "\n")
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
        let Violation { rule, file, line, column, message, help, cycle, growth } = violation;
        let cycle = Some(cycle.join(" → ")).filter(|cycle| !message.contains(cycle)).unwrap_or_default();
        let below = [
            self.linked(*file, &format!("{}:{line}:{column}", self.name_of(*file))),
            self.quote(*file, *line, Some(*column), ROOM - 2),
            prose(&clip(message, ROOM * 8), ROOM - 2),
            growth.as_ref().map(super::growth::chart).unwrap_or_default(),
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

pub(super) fn left_out(total: usize, shown: usize, kind: &str) -> Option<String> {
    (total > shown).then(|| paint(FAINT, format!("… and {}", count(total - shown, kind))))
}
