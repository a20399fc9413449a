//! A problem with a file, shown as a compiler would show it.

use anstyle::Style;
use unicode_width::UnicodeWidthStr;

use super::words;
use crate::course::{FileDiagnostic, Snippet};
use crate::grade::outcome::GradeError;
use crate::report::text::style::{ADVICE, BAD, CAUTION, FAINT, paint};
use crate::report::text::{WIDTH, clip, fits, indent, labelled, paths, plain_line, plain_text, prose, stack};

/// Ends in a line end.
pub fn problem(problem: &FileDiagnostic) -> String {
    described(BAD, "error:", problem, WIDTH) + "\n"
}

/// Ends in a line end.
pub fn warning(problem: &FileDiagnostic) -> String {
    described(CAUTION, "warning:", problem, WIDTH) + "\n"
}

pub fn described(style: Style, label: &str, problem: &FileDiagnostic, width: usize) -> String {
    let mut place = paths::shown(&problem.file);
    if let Some(snippet) = &problem.snippet {
        place += &format!(":{}:{}", snippet.line, snippet.column);
    }
    let quoted = problem.snippet.as_ref().map(|snippet| quote(snippet, width - 2));
    let below = stack(
        [
            paths::linked(&problem.file, &place),
            quoted.unwrap_or_default(),
            advice("help:", &problem.help, width - 2),
        ],
        "\n",
    );
    let column = label.len() + 1;
    let message = labelled(style, label, column, &prose(&problem.message, width - column));
    stack([message, indent(&below, 2)], "\n")
}

/// Nothing if there is no text.
pub fn advice(label: &str, text: &str, width: usize) -> String {
    let column = label.len() + 1;
    if text.is_empty() {
        String::new()
    } else {
        labelled(ADVICE, label, column, &prose(text, width - column))
    }
}

/// The line with its number, and carets under the part that is meant, unless that has no width.
pub fn quote(snippet: &Snippet, width: usize) -> String {
    let chars: Vec<_> = snippet.text.trim_end().chars().collect();
    let spelt = |chars: &[char]| plain_line(&String::from_iter(chars).replace('\t', "    "));
    let start = snippet.column.saturating_sub(1).min(chars.len());
    let end = start.saturating_add(snippet.width).min(chars.len());
    let number = snippet.line.to_string();
    let room = width - number.len() - 3;

    let mut lead = spelt(&chars[..start]);
    if !fits(&lead, room - 16) && !fits(&spelt(&chars), room) {
        lead = format!("…{}", spelt(&chars[start.saturating_sub(24)..start]));
    }
    let text = clip(&(lead.clone() + &spelt(&chars[start..])), room);
    let line = format!("{} {text}", paint(FAINT, format!("{number} |")));
    if snippet.width == 0 {
        return line;
    }
    let carets = spelt(&chars[start..end]).width().min(room.saturating_sub(lead.width())).max(1);
    let gutter = paint(FAINT, format!("{} |", " ".repeat(number.len())));
    format!("{line}\n{gutter} {}{}", " ".repeat(lead.width()), paint(BAD, "^".repeat(carets)))
}

/// Why a run could grade nothing. Ends in a line end.
pub fn obstacle(obstacle: &GradeError) -> String {
    match obstacle {
        GradeError::Course(fault) => problem(fault),
        other => format!("{} {}\n", paint(BAD, "error:"), plain_text(&words::obstacle(other))),
    }
}
