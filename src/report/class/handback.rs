//! The report that one learner gets back.

use super::{Attempt, Overview, Reason, Record, Ungraded};
use crate::grade::outcome::Verdict;
use crate::report::text::{WIDTH, count, indent, plain_line, plain_text, prose, stack};
use crate::report::words;

pub fn text(record: &Record, overview: &Overview) -> String {
    let (score, max_score) = record.score(&overview.katas);
    let title = plain_line(&format!("{}: {}", overview.title, record.learner));
    let mut parts = vec![format!("{title}\nScore: {}", words::score(score, max_score))];
    let (mut sections, mut untouched, mut undecided) = (Vec::new(), Vec::new(), Vec::new());
    for kata in &overview.katas {
        let cell = record.cell(kata);
        if cell.verdict == Verdict::NotStarted {
            untouched.push(kata.id.as_str());
            continue;
        }
        if cell.score.is_none() {
            undecided.push(kata.id.as_str());
        }
        let earned =
            cell.score.map_or_else(|| "no score yet".to_owned(), |score| words::score(score, kata.points));
        let attempts = cell.attempts.iter().map(|attempt| indent(&with_file(attempt, &attempt.text), 2));
        sections.push(format!("== {}: {earned}\n\n{}", plain_line(&kata.id), stack(attempts, "\n\n")));
    }
    if !undecided.is_empty() {
        let katas = undecided.join(", ");
        parts.push(prose(
            &format!("The score is not final. It leaves out what could not be graded: {katas}."),
            WIDTH,
        ));
    }
    parts.extend(sections);
    if !untouched.is_empty() {
        parts.push(format!("== Not started\n\n{}", indent(&prose(&untouched.join(", "), WIDTH - 2), 2)));
    }
    if !record.ungraded.is_empty() {
        parts.push(format!("== Files that were not graded\n\n{}", indent(&ungraded(record), 2)));
    }
    stack(parts, "\n\n") + "\n"
}

/// Stored text is made safe again, as it may have come from another machine.
pub(super) fn with_file(attempt: &Attempt, text: &str) -> String {
    format!("{}\n{}", plain_line(&attempt.file), plain_text(text))
}

pub(super) fn ungraded(record: &Record) -> String {
    let more = (record.unlisted > 0).then(|| format!("… and {}", count(record.unlisted, "more file")));
    stack(record.ungraded.iter().map(why_ungraded).chain(more), "\n")
}

pub(super) fn why_ungraded(Ungraded { file, reason }: &Ungraded) -> String {
    let reason = match reason {
        Reason::NoKata(None) => "matches no kata".to_owned(),
        Reason::NoKata(Some(advice)) => format!("matches no kata; {advice}"),
        Reason::OtherLanguage(language) => format!("this kata is not set in {language}"),
        Reason::Outranked => "the answer in solutions/ was graded instead".to_owned(),
        Reason::Link => "a link that does not lead to a file of the submission".to_owned(),
        Reason::Unreadable(cause) => format!("cannot be read: {cause}"),
    };
    plain_line(&format!("{file}: {reason}"))
}
