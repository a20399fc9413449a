//! Fits a page to the terminal, and scrolls its body.

use std::ops::Range;

use textwrap::core::display_width;
use unicode_width::UnicodeWidthChar;

use crate::report::screen::frame::divider;
use crate::report::screen::watch::{FRAME_ROWS, Page, Section};
use crate::report::text::paths::{LINK_CODE, LINK_CODE_END};

#[derive(Default)]
pub struct Pager {
    /// The first row of the body that is in sight.
    offset: usize,
    /// How many rows were in sight when it was last drawn.
    height: usize,
    wanted: Option<Section>,
}

impl Pager {
    pub fn scroll(&mut self, rows: isize) {
        self.offset = self.offset.saturating_add_signed(rows);
    }

    pub fn page_height(&self) -> isize {
        self.height.saturating_sub(1).max(1).cast_signed()
    }

    pub fn bring_into_view(&mut self, part: Section) {
        self.wanted = Some(part);
    }

    /// Exactly `height` rows, none wider than `width`.
    pub fn rows(&mut self, page: &Page, width: usize, height: usize) -> Vec<String> {
        let (body, wanted) = self.body(page, width);
        let mut rows: Vec<_> = page.top.iter().flat_map(|line| folded(line, width)).collect();
        rows.truncate(height.saturating_sub(FRAME_ROWS + 1));
        self.height = height.saturating_sub(rows.len() + FRAME_ROWS).max(1);
        match (self.wanted.take(), wanted) {
            // The same key goes there and back.
            (Some(Section::Task), Some(task)) => {
                let there = task.start.min(body.len().saturating_sub(self.height));
                self.offset = if self.offset == there { 0 } else { there };
            }
            // The row above is often its heading.
            (_, Some(part)) => {
                let context = usize::from(self.height > part.len());
                self.offset = self
                    .offset
                    .max(part.end.saturating_sub(self.height))
                    .min(part.start.saturating_sub(context));
            }
            _ => {}
        }
        self.offset = self.offset.min(body.len().saturating_sub(self.height));
        let below = body.len().saturating_sub(self.offset + self.height);
        rows.push(divider('↑', self.offset, width));
        rows.extend(
            body.into_iter().skip(self.offset).chain(std::iter::repeat(String::new())).take(self.height),
        );
        rows.extend([divider('↓', below, width), page.progress.clone(), page.keys.clone()]);
        rows.iter().take(height).map(|row| folded(row, width).swap_remove(0)).collect()
    }

    /// Its rows, and those of the wanted part. A blank row follows a part that does not end in a line end.
    fn body(&self, page: &Page, width: usize) -> (Vec<String>, Option<Range<usize>>) {
        let (mut rows, mut wanted, mut needs_gap) = (Vec::new(), None, false);
        for (part, text) in page.body.iter().filter(|(_, text)| !text.is_empty()) {
            rows.extend(needs_gap.then(String::new));
            let start = rows.len();
            rows.extend(folded(text.strip_suffix('\n').unwrap_or(text), width));
            wanted = wanted.or((self.wanted == Some(*part)).then_some(start..rows.len()));
            needs_gap = !text.ends_with('\n');
        }
        (rows, wanted)
    }
}

/// Cuts painted text into rows that fit, at spaces where it can. Each row can be drawn without those before it.
fn folded(text: &str, width: usize) -> Vec<String> {
    let (mut rows, mut pen) = (Vec::new(), Pen::default());
    for line in text.split('\n') {
        let (mut row, mut used) = (pen.start(), 0);
        for word in line.split_inclusive([' ', '\t']) {
            let columns = display_width(word.trim_end());
            let mut must_break = used + columns > width && columns <= width;
            let mut rest = word;
            while let Some(letter) = rest.chars().next() {
                if let Some(code) = pen.take(rest) {
                    row += code;
                    rest = &rest[code.len()..];
                    continue;
                }
                rest = &rest[letter.len_utf8()..];
                let letter = if letter == '\t' { ' ' } else { letter };
                let columns = letter.width().unwrap_or(0);
                let is_full = used > 0 && used + columns > width;
                if is_full && letter == ' ' {
                    continue;
                }
                if std::mem::take(&mut must_break) || is_full {
                    rows.push(std::mem::replace(&mut row, pen.start()) + &pen.end());
                    used = 0;
                }
                row.push(letter);
                used += columns;
            }
        }
        rows.push(row + &pen.end());
    }
    rows
}

/// The paint and the link that are in force.
#[derive(Default)]
struct Pen {
    paint: String,
    link: String,
}

impl Pen {
    /// Obeys the escape code that the text starts with, and returns that code.
    fn take<'t>(&mut self, text: &'t str) -> Option<&'t str> {
        if let Some(rest) = text.strip_prefix(LINK_CODE) {
            let address = rest.find(LINK_CODE_END)?;
            let code = &text[..LINK_CODE.len() + address + LINK_CODE_END.len()];
            self.link = if address == 0 { String::new() } else { code.to_owned() };
            return Some(code);
        }
        let code = &text[..text.strip_prefix('\x1b')?.find('m')? + 2];
        self.paint = if code == "\x1b[0m" { String::new() } else { format!("{}{code}", self.paint) };
        Some(code)
    }

    fn start(&self) -> String {
        format!("{}{}", self.paint, self.link)
    }

    fn end(&self) -> String {
        if self.link.is_empty() { String::new() } else { format!("{LINK_CODE}{LINK_CODE_END}") }
    }
}
