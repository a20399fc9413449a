//! Fits a compiler's message to a small terminal, without breaking a word or moving a caret off its code.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use crate::report::text::{clip, fits, indent, wrapped};

/// What compilers draw under a line of code.
const MARKS: &str = " ^-|_/+~";
/// How much code stays in sight before the first mark of a long line.
const CONTEXT: usize = 20;

/// A line that quotes code, or that marks the code above it.
struct Quoted<'a> {
    /// Such as `13 | ` or `   | `.
    gutter: &'a str,
    content: &'a str,
}

impl<'a> Quoted<'a> {
    fn of(line: &'a str) -> Option<Quoted<'a>> {
        let bar = line.find(|c: char| !c.is_ascii_digit() && c != ' ')?;
        let is_numbered = !line[..bar].trim().is_empty();
        // In a suggestion, rustc marks a changed line with `+`, `-` or `~`.
        let bars: &[char] = if is_numbered { &['|', '+', '-', '~'] } else { &['|'] };
        let rest = line[bar..].strip_prefix(bars).filter(|_| line[..bar].ends_with(' '))?;
        let content = if rest.is_empty() { rest } else { rest.strip_prefix(' ')? };
        Some(Quoted { gutter: &line[..line.len() - content.len()], content })
    }

    fn is_code(&self) -> bool {
        self.gutter.contains(|c: char| c.is_ascii_digit())
    }

    /// The marks, and the words after them.
    fn marks_and_label(&self) -> (&'a str, &'a str) {
        self.content.split_at(self.content.find(|c| !MARKS.contains(c)).unwrap_or(self.content.len()))
    }
}

/// The message up to the end of the first code that it quotes, and its first `help`.
pub fn opening(message: &str) -> String {
    let lines: Vec<_> = message.lines().collect();
    let through_quotation = |lines: &[&str]| {
        let words = lines.iter().take_while(|line| Quoted::of(line).is_none()).count();
        words + lines[words..].iter().take_while(|line| is_in_quotation(line)).count()
    };
    let (first, rest) = lines.split_at(through_quotation(&lines));
    let help = &rest[rest.iter().position(|line| line.starts_with("help:")).unwrap_or(rest.len())..];
    [first, &help[..through_quotation(help)]].concat().join("\n")
}

/// `message` is safe to show, and has no tabs.
pub fn fitted(message: &str, width: usize) -> String {
    let lines: Vec<_> = message.lines().collect();
    let mut rows = Vec::new();
    for block in lines.chunk_by(|a, b| Quoted::of(a).is_some() && Quoted::of(b).is_some()) {
        let quoted: Vec<_> = block.iter().filter_map(|line| Quoted::of(line)).collect();
        if quoted.is_empty() {
            rows.push(sentence(block[0], width));
        } else {
            rows.extend(quotation(&quoted, width));
        }
    }
    rows.join("\n")
}

/// rustc writes `...` for the lines of code that it skips.
fn is_in_quotation(line: &str) -> bool {
    Quoted::of(line).is_some() || line.starts_with("...")
}

fn sentence(line: &str, width: usize) -> String {
    if fits(line, width) {
        return line.to_owned();
    }
    let margin = margin_of(line).min(width / 3);
    let text = wrapped(line.trim_start(), width - margin - 2);
    indent(&text.replace('\n', "\n  "), margin)
}

/// Long lines all move left by the same amount, so that the marks stay under their code.
fn quotation(lines: &[Quoted], width: usize) -> Vec<String> {
    let room = width.saturating_sub(lines.iter().map(|line| line.gutter.len()).max().unwrap_or(0));
    let shift = shift(lines, room);
    let mut rows = Vec::new();
    for line in lines.iter().filter(|line| line.is_code() || !line.content.is_empty()) {
        let (gutter, content) = (line.gutter, without_columns(line.content, shift));
        if line.is_code() {
            let is_cut = margin_of(line.content) < shift && !line.content.trim().is_empty();
            let code =
                if is_cut { format!("…{}", without_columns(content, 1)) } else { content.to_owned() };
            rows.push(format!("{gutter}{}", clip(&code, room)));
            continue;
        }
        let (marks, label) = Quoted { gutter, content }.marks_and_label();
        if fits(content, room) {
            rows.push(format!("{gutter}{content}"));
            continue;
        }
        if !marks.trim().is_empty() {
            rows.push(format!("{gutter}{}", clip(marks.trim_end(), room)));
        }
        let margin = margin_of(marks).min(room.saturating_sub(label.width()));
        let label = indent(&wrapped(label, room - margin), margin);
        rows.extend(label.lines().map(|row| format!("{gutter}{row}")));
    }
    rows
}

/// How many columns to leave out on the left: the indentation, or as many as bring the marks into sight.
fn shift(lines: &[Quoted], room: usize) -> usize {
    if lines.iter().all(|line| fits(line.content, room)) {
        return 0;
    }
    let filled = || lines.iter().filter(|line| !line.content.trim().is_empty());
    let indentation = filled().map(|line| margin_of(line.content)).min().unwrap_or(0);
    let marking = || filled().filter(|line| !line.is_code());
    let first_mark = marking().map(|line| margin_of(line.content)).min().unwrap_or(0);
    let last_mark = marking().map(|line| line.marks_and_label().0.trim_end().len()).max().unwrap_or(0);
    if last_mark < indentation + room {
        indentation
    } else {
        indentation.max(first_mark.saturating_sub(CONTEXT))
    }
}

fn margin_of(text: &str) -> usize {
    text.len() - text.trim_start_matches(' ').len()
}

fn without_columns(text: &str, columns: usize) -> &str {
    let mut used = 0;
    for (offset, c) in text.char_indices() {
        if used >= columns {
            return &text[offset..];
        }
        used += c.width().unwrap_or(1);
    }
    ""
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_caret_far_to_the_right_stays_under_its_code() {
        let code = format!("{}culprit + 1", "filler + ".repeat(12));
        let message = format!("error: no\n  |\n3 | {code}\n  | {}^^^^^^^ is not known here", " ".repeat(108));
        let expected = "error: no\n\
                        3 | … filler + filler + culprit + 1\n  \
                          |                     ^^^^^^^\n  \
                          |                    is not known here";
        assert_eq!(fitted(&message, 40), expected);
    }
}
