//! What was printed against what should have been, line by line.

use similar::{ChangeTag, DiffOp, group_diff_ops};

use crate::diff::diff;
use crate::report::text::style::{BAD, FAINT, GOOD, paint};
use crate::report::text::{clip, count, fits, plain_line};

const EQUAL_LINES_AROUND: usize = 2;
/// For each side of one change, and for the whole diff.
const MOST_IN_A_CHANGE: usize = 6;
const MOST_LINES: usize = 24;
/// The equal characters that are kept before the difference in a long line.
const CHARS_BEFORE: usize = 20;

/// `verb` says how the actual text was made, such as "printed".
pub fn diff_lines(expected: &str, actual: &str, verb: &str, width: usize) -> String {
    // A lone carriage return is a character to show, not the end of a line.
    let [old, new] = [expected, actual].map(|text| text.split_inclusive('\n').collect::<Vec<_>>());
    let digits = old.len().max(new.len()).to_string().len();
    let row = |tag: ChangeTag, index: usize, line: &str, other: Option<&&str>| {
        let text = visible(line, other.copied(), width - digits - 3);
        let number = paint(FAINT, format!("{:>digits$}", index + 1));
        match tag {
            ChangeTag::Equal => format!("{number}   {text}"),
            ChangeTag::Delete => format!("{number} {}", paint(GOOD, format!("- {text}"))),
            ChangeTag::Insert => format!("{number} {}", paint(BAD, format!("+ {text}"))),
        }
    };
    let fold = |lines: usize, kind: &str| paint(FAINT, format!("… {}", count(lines, kind)));

    let mut rows = vec![format!("{}, {}", paint(GOOD, "- expected"), paint(BAD, format!("+ {verb}")))];
    let mut shown_up_to = 0;
    for op in group_diff_ops(diff(&old, &new), EQUAL_LINES_AROUND).iter().flatten() {
        if rows.len() > MOST_LINES {
            rows.push(paint(FAINT, "… the rest is not shown"));
            return rows.join("\n");
        }
        let (olds, news) = (op.old_range(), op.new_range());
        if let DiffOp::Equal { .. } = op {
            if olds.start > shown_up_to {
                rows.push(fold(olds.start - shown_up_to, "equal line"));
            }
            rows.extend(olds.clone().map(|index| row(ChangeTag::Equal, index, old[index], None)));
        } else {
            let (lost, added) = (&old[olds.clone()], &new[news.clone()]);
            for (tag, start, lines, others) in
                [(ChangeTag::Delete, olds.start, lost, added), (ChangeTag::Insert, news.start, added, lost)]
            {
                let shown = lines.iter().take(MOST_IN_A_CHANGE).enumerate();
                rows.extend(shown.map(|(at, line)| row(tag, start + at, line, others.get(at))));
                if lines.len() > MOST_IN_A_CHANGE {
                    rows.push(fold(lines.len() - MOST_IN_A_CHANGE, "more line"));
                }
            }
        }
        shown_up_to = shown_up_to.max(olds.end);
    }
    if old.len() > shown_up_to {
        rows.push(fold(old.len() - shown_up_to, "equal line"));
    }
    if actual.is_empty() {
        rows.push(format!("nothing was {verb}"));
    } else if expected.strip_suffix('\n') == Some(actual) {
        rows.push("the last line end (⏎) is missing".to_owned());
    }
    rows.join("\n")
}

/// The line with its end and trailing spaces drawn. A long one starts near where it differs from `other`.
fn visible(line: &str, other: Option<&str>, width: usize) -> String {
    let draw = |line: &str| {
        let (text, end) = line.strip_suffix('\n').map_or((line, ""), |text| (text, "⏎"));
        let body = text.trim_end_matches([' ', '\t', '\r']);
        plain_line(body) + &plain_line(&text[body.len()..].replace(' ', "·")) + end
    };
    let equal = other.map_or(0, |other| line.chars().zip(other.chars()).take_while(|(a, b)| a == b).count());
    let whole = draw(line);
    let both_fit = fits(&whole, width) && other.is_none_or(|other| fits(&draw(other), width));
    if both_fit || equal <= CHARS_BEFORE {
        return clip(&whole, width);
    }
    clip(&format!("…{}", draw(&line.chars().skip(equal - CHARS_BEFORE).collect::<String>())), width)
}
