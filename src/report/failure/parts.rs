//! The parts of a sheet: a line for each, and the heading of the one that is shown in full.

use unicode_width::UnicodeWidthStr;

use super::explanation::Explanation;
use super::words;
use crate::grade::outcome::{KataResult, PartResult, Verdict};
use crate::report::text::style::{BAD, CAUTION, FAINT, GOOD, STRONG, paint};
use crate::report::text::{WIDTH, clip, plain_line, prose, stack};

const LONGEST_NAME: usize = 26;

/// Whether a sheet's verdict comes from a part that the learner has yet to begin.
pub fn is_unfinished(result: &KataResult) -> bool {
    result.grading.unfinished_part().is_some_and(|part| part.untouched)
}

/// Whether nothing is wrong with a sheet, except that parts are still to be written.
pub fn is_only_unfinished(result: &KataResult) -> bool {
    is_unfinished(result) && first_attempted_failure(result).is_none()
}

/// The first part that the learner has begun, and that fails.
pub fn first_attempted_failure(result: &KataResult) -> Option<KataResult> {
    let is_failing = |part: &PartResult| !part.untouched && part.grading.verdict.is_failure();
    let index = result.grading.parts.iter().position(is_failing)?;
    Some(result.each_part().swap_remove(index))
}

/// Whether one error keeps every part of a sheet from being built.
pub fn share_one_error(result: &KataResult) -> bool {
    let whole = &result.grading;
    let shares = |part: &PartResult| {
        (&part.grading.build_failure, &part.grading.compiler) == (&whole.build_failure, &whole.compiler)
    };
    whole.parts.len() > 1 && whole.build_failure.is_some() && whole.parts.iter().all(shares)
}

/// Such as "FAIL  evens  0 of 4 points  wrong answer". Nothing for a plain kata, or if the lines would
/// all say the same.
pub fn table(result: &KataResult) -> String {
    let parts = &result.grading.parts;
    if !parts.iter().any(|part| part.grading.verdict == Verdict::Pass || part.grading.verdict.is_failure()) {
        return String::new();
    }
    if share_one_error(result) {
        return String::new();
    }
    let name = |part: &PartResult| clip(&plain_line(&part.name), LONGEST_NAME);
    let score = |part: &PartResult| words::score(part.score, part.points);
    let widest =
        |text: &dyn Fn(&PartResult) -> String| parts.iter().map(|part| text(part).width()).max().unwrap_or(0);
    let (name_width, score_width) = (widest(&name), widest(&score));
    let line = |part: &PartResult| {
        let (tag, reason) = match part.grading.verdict {
            Verdict::Pass => (paint(GOOD, "pass "), ""),
            Verdict::Error => (paint(CAUTION, "error"), words::verdict(Verdict::Error)),
            _ if part.untouched => (paint(FAINT, "todo "), words::verdict(Verdict::NotStarted)),
            verdict => (paint(BAD, "fail "), words::verdict(verdict)),
        };
        let gap = " ".repeat(name_width - name(part).width());
        format!("{tag} {}{gap}  {:score_width$}  {reason}", name(part), score(part)).trim_end().to_owned()
    };
    stack(parts.iter().map(line), "\n")
}

/// Names the part that the findings are about, or an error that is in no part's way.
pub fn lead(result: &KataResult) -> String {
    let (explanation, grading) = (Explanation::new(result), &result.grading);
    let heading = |text: String| paint(STRONG, prose(&text, WIDTH - 2));
    if grading.verdict == Verdict::Pass {
        let line = explanation.errors().find_map(|error| Some(words::line(error.file, error.line?)));
        let remark = |line| format!("The code at {line} does not compile, but no part needs it.");
        let remark = line.map(|line| prose(&explanation.with_file(&remark(line)), WIDTH - 2));
        return remark.map(|remark| paint(FAINT, remark)).unwrap_or_default();
    }
    let Some(leading) = grading.unfinished_part().filter(|_| grading.verdict.is_failure()) else {
        return String::new();
    };
    if share_one_error(result) {
        return heading(format!("This stops all {} parts:", grading.parts.len()));
    }
    let next =
        leading.untouched.then(|| format!("{}: {}", leading.title, words::verdict(Verdict::NotStarted)));
    let failing = first_attempted_failure(result)
        .map(|part| format!("{}: {}", part.title, Explanation::new(&part).headline()));
    stack(next.into_iter().chain(failing).map(heading), "\n")
}
