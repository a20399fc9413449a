//! Progress through a course, by topic and language.

use unicode_width::UnicodeWidthStr;

use super::{ALL_DONE, command, commands, task};
use crate::course::{Course, Entry};
use crate::language_id::Language;
use crate::report::Options;
use crate::report::text::style::{ADVICE, BAD, CAUTION, FAINT, GOOD, STRONG, paint};
use crate::report::text::{WIDTH, clip, plain_line, prose, stack};
use crate::workspace::{Exercise, Route, Stage, Status};

const CELL: usize = 9;
const NARROWEST_TITLE: usize = 12;

pub struct Progress<'a> {
    pub course: &'a Course,
    pub languages: &'a [Language],
    pub route: &'a Route,
    pub status: &'a dyn Fn(&Exercise) -> Status,
    pub stage: &'a dyn Fn(&Exercise) -> Option<Stage<'a>>,
}

pub struct Row<'a> {
    pub text: String,
    /// `None` for a heading or a gap.
    pub kata: Option<&'a str>,
}

impl<'a> Progress<'a> {
    /// For `grader list`.
    pub fn table(&self, options: &Options) -> String {
        let next = self.route.resume(self.status);
        let rows = self.rows(next.map(|next| next.kata.as_str()), WIDTH).into_iter().map(|row| row.text);
        let table = [self.header(WIDTH)].into_iter().chain(rows).collect::<Vec<_>>().join("\n");
        stack([table, self.bars(), self.next_step(next, options)], "\n\n") + "\n"
    }

    /// For bare `grader`.
    pub fn overview(&self, options: &Options) -> String {
        let title = paint(STRONG, prose(&self.course.title, WIDTH));
        let more = [
            (command(&["list"], options), "see every kata"),
            ("grader --help".to_owned(), "list every command"),
        ];
        let next = self.next_step(self.route.resume(self.status), options);
        stack([title, self.bars(), next, commands(&more)], "\n\n") + "\n"
    }

    /// The course's title, and the language above each column.
    pub fn header(&self, width: usize) -> String {
        let names: String =
            self.languages.iter().map(|language| format!("{:>CELL$}", language.to_string())).collect();
        paint(STRONG, padded(&self.course.title, self.room(width)) + &names)
    }

    pub fn rows(&self, marked: Option<&str>, width: usize) -> Vec<Row<'a>> {
        let is_set = |entry: &&Entry| self.route.in_order.iter().any(|exercise| exercise.kata == entry.id);
        let entries: Vec<_> = self.course.entries.iter().filter(is_set).collect();
        let widest_id = entries.iter().map(|entry| entry.id.width()).max().unwrap_or(0);
        let mut rows = Vec::new();
        for topic in entries.chunk_by(|a, b| a.topic == b.topic) {
            rows.push(Row { text: String::new(), kata: None });
            if let Some(name) = &topic[0].topic {
                let tallies = self.languages.iter().map(|language| {
                    let (passed, total) =
                        self.tally(*language, |kata| topic.iter().any(|entry| entry.id == kata));
                    format!("{:>CELL$}", if total > 0 { format!("{passed}/{total}") } else { String::new() })
                });
                let text = padded(name, self.room(width)) + &tallies.collect::<String>();
                rows.push(Row { text: paint(STRONG, text.trim_end()), kata: None });
            }
            rows.extend(topic.iter().map(|entry| Row {
                text: self.kata_row(entry, marked == Some(&entry.id), widest_id, width),
                kata: Some(&entry.id),
            }));
        }
        rows
    }

    /// Such as `Rust [###-------] 3 of 10 passed`.
    pub fn bar(&self, language: Language, label_width: usize, bar_width: usize) -> String {
        let (passed, total) = self.tally(language, |_| true);
        // The first pass shows, and only the last fills the bar.
        let done = (passed * bar_width / total.max(1)).max(passed.min(1));
        let (done, left) = (paint(GOOD, "#".repeat(done)), paint(FAINT, "-".repeat(bar_width - done)));
        format!("{:label_width$} [{done}{left}] {passed}/{total} passed", language.to_string())
    }

    pub(super) fn bars(&self) -> String {
        let languages = self.languages.iter().filter(|language| self.tally(**language, |_| true).1 > 0);
        let widest = self.languages.iter().map(|language| language.to_string().len()).max().unwrap_or(0);
        stack(languages.map(|language| self.bar(*language, widest, 40)), "\n")
    }

    fn room(&self, width: usize) -> usize {
        width.saturating_sub(CELL * self.languages.len())
    }

    fn tally(&self, language: Language, is_counted: impl Fn(&str) -> bool) -> (usize, usize) {
        let all = self.route.in_order.iter();
        let counted = all.filter(|exercise| exercise.language == language && is_counted(&exercise.kata));
        counted.fold((0, 0), |(passed, total), exercise| {
            (passed + usize::from((self.status)(exercise) == Status::Passed), total + 1)
        })
    }

    fn kata_row(&self, entry: &Entry, is_marked: bool, widest_id: usize, width: usize) -> String {
        let title = entry.kata.as_ref().ok().map(|kata| &kata.title).filter(|title| **title != entry.id);
        // An id is never cut, since it is there to be typed.
        let id = format!("{} {:widest_id$}  ", if is_marked { '>' } else { ' ' }, plain_line(&entry.id));
        let left = self.room(width).saturating_sub(id.width());
        let title = padded(title.filter(|_| left >= NARROWEST_TITLE).map_or("", String::as_str), left);
        let cells = self.languages.iter().map(|&language| {
            let exercise = Exercise { kata: entry.id.clone(), language };
            let sheet =
                (self.stage)(&exercise).filter(|stage| stage.part.is_some() && !stage.passed.is_empty());
            let parts =
                sheet.map(|it| format!("{} of {}", it.passed.len(), it.kata.sheet_parts(language).count()));
            let (style, word) = match (self.status)(&exercise) {
                _ if !self.route.in_order.contains(&exercise) => return " ".repeat(CELL),
                Status::Broken => (CAUTION, "broken"),
                Status::Unknown => (FAINT, "…"),
                Status::Untouched | Status::Blocked { started: false } => (FAINT, "todo"),
                Status::Failing if let Some(parts) = &parts => (CAUTION, parts.as_str()),
                Status::Failing => (BAD, "FAIL"),
                Status::Passed => (GOOD, "PASS"),
                Status::Blocked { started: true } => (CAUTION, "ungraded"),
            };
            paint(style, format!("{word:>CELL$}"))
        });
        let name = if is_marked { paint(ADVICE, id + &title) } else { id + &title };
        (name + &cells.collect::<String>()).trim_end().to_owned()
    }

    fn next_step(&self, next: Option<&Exercise>, options: &Options) -> String {
        let Some(next @ Exercise { kata, language }) = next else { return paint(GOOD, ALL_DONE) };
        let steps = [
            (command(&["watch"], options), "work on it, graded each time you save"),
            (command(&["show", kata], options), "read its task"),
        ];
        let part = (self.stage)(next).and_then(|stage| task::part_title(&stage));
        let name = format!("Next: {} ({language})", paint(STRONG, plain_line(kata)));
        stack([name, part.map(|part| prose(&part, WIDTH)).unwrap_or_default(), commands(&steps)], "\n")
    }
}

fn padded(text: &str, width: usize) -> String {
    let text = clip(&plain_line(text), width);
    format!("{text}{}", " ".repeat(width.saturating_sub(text.width())))
}
