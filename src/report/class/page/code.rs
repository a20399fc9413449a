//! A solution's code: what a failure reaches in full, and the rest folded.

use maud::{Markup, html};

use super::html::Safe;
use super::lines::{LineStore, runs, shown};
use crate::report::class::Attempt;
use crate::report::class::failure::{Failure, Lines};
use crate::report::text::plain_line;

/// A file of this many lines is shown whole.
const SHORT_FILE: usize = 20;
const MOST_SHOWN: usize = 120;
/// The lines on each side of a marked one.
const CONTEXT: usize = 2;
/// A fold for fewer lines would save no room.
const SHORTEST_FOLD: usize = 3;

struct Line<'a> {
    number: usize,
    text: &'a str,
    is_marked: bool,
    is_shown: bool,
}

/// Every file of the attempt. With no failures, all but short ones are folded.
pub fn files(attempt: &Attempt, failures: &[&Failure], store: &mut LineStore) -> Markup {
    let marked: Vec<_> = failures.iter().flat_map(|failure| failure.marked()).collect();
    let reached: Vec<_> = failures.iter().flat_map(|failure| failure.reached.iter().copied()).collect();
    html! {
        @for (file, (name, text)) in attempt.files().enumerate() {
            h4 { (Safe(&plain_line(name))) }
            div.code { (listing(&lines(file, text, &marked, &reached), &store.add(text))) }
        }
    }
}

fn lines<'a>(file: usize, text: &'a str, marked: &[Lines], reached: &[Lines]) -> Vec<Line<'a>> {
    let is_short = text.lines().count() <= SHORT_FILE;
    // What is reached is its own context.
    let context = if reached.is_empty() { CONTEXT } else { 0 };
    let (mut lines, mut shown) = (Vec::new(), 0);
    for (number, text) in (1..).zip(text.lines()) {
        let is_in = |ranges: &[Lines], margin| ranges.iter().any(|range| range.is_near(file, number, margin));
        let is_shown = is_short || is_in(marked, context) || (shown < MOST_SHOWN && is_in(reached, 0));
        shown += usize::from(is_shown);
        lines.push(Line { number, text, is_marked: is_in(marked, 0), is_shown });
    }
    for gap in lines.chunk_by_mut(|a, b| a.is_shown == b.is_shown).filter(|gap| gap.len() < SHORTEST_FOLD) {
        gap.iter_mut().for_each(|line| line.is_shown = true);
    }
    lines
}

/// `stored` has each line's index in the store.
fn listing(lines: &[Line], stored: &[usize]) -> Markup {
    html! {
        @for block in lines.chunk_by(|a, b| a.is_shown == b.is_shown) {
            @let (before, last) = (block[0].number - 1, block[block.len() - 1].number);
            @let numbering = format!("--line-before:{before}");
            @if block[0].is_shown {
                pre style=(numbering) {
                    @for line in block {
                        @if line.is_marked { mark { (shown(line.text)) } } @else { span { (shown(line.text)) } }
                        "\n"
                    }
                }
            } @else {
                details {
                    summary { "lines " (before + 1) "–" (last) }
                    pre style=(numbering) data-lines=(runs(&stored[before..last])) {}
                }
            }
        }
    }
}
