//! The pages of `grader watch` that cover a kata for a while, and its prompts.

use unicode_width::UnicodeWidthStr;

use super::explore::Scene;
use super::task;
use super::watch::{Page, Screen, Section};
use crate::explore::{Exploration, Question};
use crate::report::text::style::{ADVICE, CAUTION, FAINT, STRONG, paint};
use crate::report::text::{clip, fitting, labelled, paths, plain_line, prose, stack};
use crate::workspace::Exercise;

const KEY_WIDTH: usize = 9;
const KEYS: [(&str, &str); 13] = [
    ("o", "open the file in your editor, at the line that matters"),
    ("h", "show one more hint"),
    ("x", "trace your code: see each call on the input that fails"),
    ("e", "try an expression, or :t EXPR for its type; x then traces it"),
    ("v", "review a passing answer beside the reference"),
    ("r", "reset to the starter, keeping a copy of your answer"),
    ("n", "go to the next kata that does not pass yet"),
    ("l", "list the katas"),
    ("t", "jump to the task, and back"),
    ("tab", "switch language"),
    ("↑↓", "scroll; also space, b, Page Up, Page Down, Home and End"),
    ("esc", "go back to the kata"),
    ("q", "quit"),
];

impl Screen<'_> {
    pub fn help(&self, current: Option<&Exercise>) -> Page {
        let room = self.room();
        let keys =
            KEYS.map(|(key, action)| labelled(ADVICE, key, KEY_WIDTH, &prose(action, room - KEY_WIDTH)));
        let stage = current.and_then(|exercise| self.state.stage(exercise));
        let rules = stage.map(|stage| task::rules(&stage, room)).unwrap_or_default();
        Page {
            top: vec![paint(STRONG, if rules.is_empty() { "Keys" } else { "Keys, and this kata's rules" })],
            body: vec![(Section::Other, stack(keys, "\n")), (Section::Other, rules)],
            keys: self.keys(&[("esc", "back"), ("↑↓", "scroll"), ("q", "quit")]),
            ..Page::default()
        }
    }

    pub fn exploration(&self, exercise: &Exercise, found: Option<&Exploration>) -> Page {
        let name = plain_line(&format!("{} ({})", exercise.kata, exercise.language));
        let mut keys = vec![("esc", "back"), ("e", "try")];
        let (title, body) = match found {
            None => (name, paint(FAINT, "Running…")),
            Some(Exploration { question, solution, outcome }) => {
                let scene = Scene { solution, options: self.options, width: self.room().max(self.width) };
                let body = outcome.as_ref().map_or_else(|it| scene.setback(it), |it| scene.finding(it));
                match question {
                    Question::Try(expression) => {
                        keys.push(("x", "trace it"));
                        (format!("{name}: {}", plain_line(expression)), body)
                    }
                    Question::Trace(_) => (format!("Trace of {name}"), body),
                    Question::Review => (format!("Review of {name}"), body),
                }
            }
        };
        keys.extend([("↑↓", "scroll"), ("q", "quit")]);
        Page {
            top: vec![paint(STRONG, clip(&title, self.width))],
            body: vec![(Section::Other, body)],
            keys: self.keys(&keys),
            ..Page::default()
        }
    }

    /// The line is given in halves, before the cursor and after it. Of a long one, the cursor's part is in sight.
    pub fn asking_for_expression(&self, page: Page, (before, after): (&str, &str)) -> Page {
        const PROMPT: &str = "try> ";
        let room = self.width.saturating_sub(PROMPT.len() + 1);
        let backwards: String = plain_line(before).chars().rev().collect();
        let before: String = fitting(&backwards, room).chars().rev().collect();
        let after = plain_line(after);
        let after = fitting(&after, (room + 1).saturating_sub(before.width()));
        let keys = [("enter", "evaluate"), (":t EXPR", "type"), ("↑↓", "history"), ("esc", "cancel")];
        Page {
            progress: format!("{}{before}{after}", paint(ADVICE, PROMPT)),
            keys: self.keys(&keys),
            cursor: Some(PROMPT.len() + before.width()),
            ..page
        }
    }

    pub fn asking_to_reset(&self, page: Page, exercise: &Exercise) -> Page {
        let file = self.state.path(exercise);
        let name = paths::shown(file.file_name().map_or(&*file, AsRef::as_ref));
        let progress = paint(CAUTION, format!("Reset {name} to the starter? A copy of yours is kept."));
        Page { progress, keys: self.keys(&[("y", "reset"), ("esc", "cancel")]), ..page }
    }
}
