//! The lines of a screen that do not scroll: its heading, dividers and keys.

use textwrap::core::display_width;

use super::task;
use super::watch::Screen;
use crate::course::Entry;
use crate::report::text::style::{ADVICE, CAUTION, FAINT, STRONG, paint};
use crate::report::text::{clip, count, fits, paths, plain_line, stack};
use crate::workspace::Exercise;

impl Screen<'_> {
    /// What the kata is, the part of a sheet that is next, and which file to edit under which rules.
    pub(super) fn heading(
        &self,
        entry: &Entry,
        exercise: &Exercise,
        is_grading: bool,
        is_next: bool,
    ) -> Vec<String> {
        let kata = entry.kata.as_ref().ok();
        let language = exercise.language;
        let title = plain_line(kata.map_or(&entry.id, |kata| &kata.title));
        let title =
            paint(STRONG, clip(&format!("{}{title}", if is_next { "Next: " } else { "" }), self.width));
        let place =
            stack([entry.topic.clone().unwrap_or_default(), entry.id.clone(), language.to_string()], " · ");

        let file = self.state.path(exercise);
        let verb = if file.exists() { "Edit" } else { "Create" };
        let state = if is_grading { paint(CAUTION, "  grading…   ") } else { " and save it.".to_owned() };
        let edit = format!("{verb} {}{state}", paint(ADVICE, paths::link(&file)));
        let stage = self.state.stage(exercise);
        let part = stage.as_ref().and_then(task::part_title).map(|part| clip(&plain_line(&part), self.width));
        let rules = stage.map(|stage| stage.rules()).unwrap_or_default();
        let rules: Vec<_> = rules.iter().map(ToString::to_string).collect();
        let named = format!("{}: {}", if rules.len() == 1 { "rule" } else { "rules" }, rules.join(" · "));
        let named = if rules.is_empty() { String::new() } else { plain_line(&named) };
        let mut lines = vec![self.beside(title, &[place, language.to_string()])];
        lines.extend(part);
        if display_width(&edit) + display_width(&named) + 2 <= self.width || named.is_empty() {
            lines.push(self.beside(edit, &[named]));
        } else if fits(&named, self.width) {
            lines.extend([edit, paint(FAINT, named)]);
        } else {
            lines.push(self.beside(edit, &[format!("{}: press ?", count(rules.len(), "rule"))]));
        }
        lines
    }

    /// Puts at the right-hand edge the first aside that there is room for.
    fn beside(&self, line: String, asides: &[String]) -> String {
        let fitted = |aside: &String| {
            let aside = plain_line(aside);
            let gap = self
                .width
                .checked_sub(display_width(&line) + display_width(&aside))
                .filter(|gap| *gap > 1)?;
            Some(format!("{line}{}{}", " ".repeat(gap), paint(FAINT, aside)))
        };
        asides.iter().find_map(fitted).unwrap_or(line)
    }

    /// In a narrow terminal, those before the last make way for it.
    pub(super) fn keys(&self, keys: &[(&str, &str)]) -> String {
        let mut keys: Vec<_> =
            keys.iter().map(|(key, action)| format!("{} {action}", paint(ADVICE, key))).collect();
        while keys.len() > 1 && display_width(&keys.join("   ")) > self.width {
            keys.remove(keys.len() - 2);
        }
        keys.join("   ")
    }
}

/// A line across the screen, which tells of any lines out of sight on that side.
pub fn divider(arrow: char, unseen: usize, width: usize) -> String {
    let label = if unseen > 0 { format!(" {arrow} {} ", count(unseen, "more line")) } else { String::new() };
    let line = "─".repeat(width.saturating_sub(display_width(&label) + 2));
    paint(FAINT, line) + &paint(ADVICE, label) + &paint(FAINT, "──")
}
