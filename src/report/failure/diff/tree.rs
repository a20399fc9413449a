//! Draws a value of a declared type that does not fit on a line as an indented tree.

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use super::fold::shortened;
use crate::language_id::Language;
use crate::report::text::style::{FAINT, paint};
use crate::report::text::{fits, stack};
use crate::value::{Value, label, show, show_part};

const MOST_LINES: usize = 12;
/// Less room than this would show nothing of a part.
const NARROWEST: usize = 16;

/// One line: the branches, the text, and the bytes of it that differ.
pub struct Line {
    pub branches: String,
    pub text: String,
    pub part: Range<usize>,
}

struct Pen {
    language: Language,
    width: usize,
    /// How many levels are opened, beside the way to the difference.
    levels: usize,
    lines: Vec<Line>,
}

/// `None` if it fits on a line, or is no tree.
pub fn drawn(value: &Value, language: Language, width: usize) -> Option<String> {
    let lines = tree(value, None, language, width).filter(|lines| lines.len() > 1)?;
    Some(stack(lines.iter().map(|line| paint(FAINT, &line.branches) + &line.text), "\n"))
}

/// As much of it as fits, with the way along `path` open. `None` if it is no tree, or even that is too much.
pub fn tree(value: &Value, path: Option<&[usize]>, language: Language, width: usize) -> Option<Vec<Line>> {
    let draw = |levels| {
        let mut pen = Pen { language, width, levels, lines: Vec::new() };
        pen.node(value, path, ["", ""], "", 0).map(|()| pen.lines)
    };
    is_tree(value).then(|| (0..MOST_LINES).map_while(draw).last())?
}

fn is_tree(value: &Value) -> bool {
    value.walk().any(|part| matches!(part, Value::Data(data) if !data.fields.is_empty()))
}

impl Pen {
    /// `branches` stand before its first line, and before the others.
    fn node(
        &mut self,
        value: &Value,
        path: Option<&[usize]>,
        branches: [&str; 2],
        name: &str,
        level: usize,
    ) -> Option<()> {
        let room =
            self.width.checked_sub(branches[0].width() + name.width()).filter(|room| *room >= NARROWEST)?;
        if self.lines.len() == MOST_LINES {
            return None;
        }
        let (whole, part) = show_part(value, self.language, path.unwrap_or_default());
        let is_on_the_way = path.is_some_and(|path| !path.is_empty());
        let head = self.head(value).filter(|head| fits(head, room) && (is_on_the_way || level < self.levels));
        let mut line = |text: &str, part: Range<usize>| {
            let part = if path.is_some() { part.start + name.len()..part.end + name.len() } else { 0..0 };
            self.lines.push(Line { branches: branches[0].to_owned(), text: format!("{name}{text}"), part });
        };
        match head {
            _ if fits(&whole, room) => line(&whole, part),
            None if is_on_the_way => return None,
            None => {
                let short = shortened(value, self.language, room);
                line(&short, 0..short.len());
            }
            Some(head) => {
                let parts = value.parts();
                let is_here = path.is_some_and(|path| path.first().is_none_or(|step| *step >= parts.len()));
                line(&head, 0..if is_here { head.len() } else { 0 });
                for (index, part) in parts.iter().enumerate() {
                    let own =
                        if index + 1 == parts.len() { ["└─ ", "   "] } else { ["├─ ", "│  "] };
                    let [first, rest] = own.map(|own| format!("{}{own}", branches[1]));
                    let inner = path.and_then(|path| path.strip_prefix(&[index]));
                    self.node(part, inner, [&first, &rest], &self.name(value, index), level + 1)?;
                }
            }
        }
        Some(())
    }

    /// What stands above its parts, if it can be opened.
    fn head(&self, value: &Value) -> Option<String> {
        let first_word = |value: &Value| {
            let hollow = show(&value.with_parts(Vec::new()), self.language);
            hollow.split(['(', ' ']).next().map(str::to_owned)
        };
        match value {
            _ if !is_tree(value) => None,
            Value::Data(data) => Some(data.tag.name.clone()),
            Value::List(_) => Some("a list".to_owned()),
            Value::Tuple(_) => Some("a tuple".to_owned()),
            Value::Some(_) | Value::Ok(_) | Value::Err(_) => first_word(value),
            _ => None,
        }
    }

    fn name(&self, owner: &Value, index: usize) -> String {
        let Value::Data(data) = owner else { return String::new() };
        let mark = self.language.field_mark();
        data.tag.labels.get(index).map(|name| label(name, self.language) + mark).unwrap_or_default()
    }
}
