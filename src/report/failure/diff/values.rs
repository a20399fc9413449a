//! The expected value above the actual one, with a pointer to the first difference.

use std::ops::Range;

use anstyle::Style;
use unicode_width::UnicodeWidthStr;

use super::fold::{length, shortened, slice};
use super::locate::{Difference, Level, QUOTED_WIDTH};
use super::place::place;
use super::tree::{Line, drawn, tree};
use super::unordered::leftovers;
use super::{Row, sides};
use crate::course::Case;
use crate::language_id::Language;
use crate::report::text::style::{BAD, FAINT, GOOD, paint};
use crate::report::text::{count, fits, prose, stack};
use crate::value::{Comparison, Value, show, show_part};

/// The equal items that are kept before the difference in a folded list, and in a folded string.
const ITEMS_BEFORE: usize = 3;
const CHARS_BEFORE: usize = 20;

/// A tree opens no more levels than these on the way to a difference.
const LEVELS_DRAWN: usize = 5;

/// A value as text, and the bytes of it that differ.
struct Marked {
    text: String,
    part: Range<usize>,
}

pub fn diff_values(
    expected: &Value,
    actual: &Value,
    comparison: Comparison,
    language: Language,
    width: usize,
) -> Vec<Row> {
    let short = |value: &Value| shortened(value, language, width);
    if let Value::Unequal(sides) = actual {
        return sides::rows(sides, width);
    }
    if let Some([missing, surplus]) = leftovers(expected, actual, comparison) {
        let mut rows = vec![("expected", short(expected)), ("actual", short(actual))];
        for (label, style, items) in [("missing", GOOD, missing), ("surplus", BAD, surplus)] {
            if !items.is_empty() {
                rows.push((label, paint(style, short(&Value::List(items)))));
            }
        }
        return rows;
    }

    let difference = Difference::between(expected, actual, comparison, language);
    if difference.levels.is_empty() {
        let whole =
            |style, value| drawn(value, language, width).unwrap_or_else(|| paint(style, short(value)));
        return vec![("expected", whole(GOOD, expected)), ("actual", whole(BAD, actual))];
    }
    let (depth, [wanted, got]) = trees(&difference, language, width).unwrap_or_else(|| {
        let (depth, sides) = view(&difference, language, width);
        (depth, sides.map(|Marked { text, part }| vec![Line { branches: String::new(), text, part }]))
    });
    let mut sentences = vec![sentence(&difference)];
    let lengths =
        difference.levels.get(depth).and_then(|level| length(level.expected).zip(length(level.actual)));
    if let Some((expected, actual)) =
        lengths.filter(|(expected, actual)| expected != actual && *expected.max(actual) > 8)
    {
        sentences.push(format!("the length is {actual}, and should be {expected}"));
    }
    if depth > 0 {
        sentences.push(format!("only the part that differs is shown, {} down", count(depth, "level")));
    }
    let sentences = prose(&stack(sentences, "\n"), width);
    let below = stack([painted(&got, BAD, true), sentences], "\n");
    vec![("expected", painted(&wanted, GOOD, false)), ("actual", below)]
}

fn painted(lines: &[Line], style: Style, with_pointer: bool) -> String {
    let line = |Line { branches, text, part }: &Line| {
        let (before, marked, after) = (&text[..part.start], &text[part.clone()], &text[part.end..]);
        let pointer = (with_pointer && !marked.is_empty()).then(|| {
            let below = branches.replace('├', "│").replace(['└', '─'], " ");
            paint(FAINT, below) + &" ".repeat(before.width()) + &paint(BAD, "^".repeat(marked.width().max(1)))
        });
        let line = format!("{}{before}{}{after}", paint(FAINT, branches), paint(style, marked));
        stack([line].into_iter().chain(pointer), "\n")
    };
    stack(lines.iter().map(line), "\n")
}

/// Both sides as trees, from the outermost level that leaves room for the difference.
fn trees(difference: &Difference, language: Language, width: usize) -> Option<(usize, [Vec<Line>; 2])> {
    let mut levels =
        difference.levels.iter().enumerate().skip(difference.levels.len().saturating_sub(LEVELS_DRAWN));
    levels.find_map(|(depth, level)| {
        let path = difference.path(depth);
        let draw = |value| tree(value, Some(&path), language, width);
        Some((depth, [draw(level.expected)?, draw(level.actual)?]))
    })
}

/// What a case expects, if that is a panic.
pub fn expected_panic(case: &Case, language: Language) -> Option<String> {
    let noun = language.a_panic();
    Some(match case.panics.as_deref()? {
        "" => noun.to_owned(),
        part => format!("{noun} that says {}", shortened(&Value::String(part.to_owned()), language, 40)),
    })
}

/// A few words on where the values differ, if there is more to say than that they do.
pub fn first_difference(
    expected: &Value,
    actual: &Value,
    comparison: Comparison,
    language: Language,
) -> Option<String> {
    if let Some([missing, surplus]) = leftovers(expected, actual, comparison) {
        return Some(format!("{} missing, {} surplus", count(missing.len(), "item"), surplus.len()));
    }
    if let Some(sides) = sides::sentence(expected, actual, comparison, language) {
        return Some(sides);
    }
    let difference = Difference::between(expected, actual, comparison, language);
    // The values come first, since the line may be cut short.
    let at = |steps| place(steps).map(|place| format!(", at {place}")).unwrap_or_default();
    let (last, steps) = (difference.levels.last()?, &difference.places[..]);
    let around = [last.expected, last.actual].map(|value| show(value, language));
    let ([wanted, got], steps) = match difference.leaves {
        Some((expected, actual)) => {
            ([expected, actual].map(|it| shortened(it, language, QUOTED_WIDTH)), steps)
        }
        None if around.iter().all(|text| fits(text, QUOTED_WIDTH)) => (around, &steps[..last.steps]),
        None => {
            return Some(
                difference.remark.clone().map_or_else(|| sentence(&difference), |it| it + &at(steps)),
            );
        }
    };
    Some(format!("expected {wanted}, got {got}{}", at(steps)))
}

fn sentence(difference: &Difference) -> String {
    let place = difference.place().map(|place| format!("first difference at {place}"));
    stack(place.into_iter().chain(difference.remark.clone()), ": ")
}

/// The outermost level at which the difference can be shown in the width, and both sides of it.
fn view(difference: &Difference, language: Language, width: usize) -> (usize, [Marked; 2]) {
    for (depth, level) in
        difference.levels.iter().enumerate().skip(difference.levels.len().saturating_sub(width))
    {
        let path = difference.path(depth);
        let whole = [level.expected, level.actual].map(|value| Marked::new(value, language, &path));
        if whole.iter().all(|side| fits(&side.text, width)) {
            return (depth, whole);
        }
        if let Some(folded) = window(level, &path, language, width) {
            return (depth, folded);
        }
    }
    let unmarked = |value: &Value| Marked { text: shortened(value, language, width), part: 0..0 };
    let depth = difference.levels.len();
    match (difference.leaves, difference.levels.last()) {
        (Some((expected, actual)), _) => (depth, [expected, actual].map(unmarked)),
        (None, last) => {
            let level = last.expect("a difference without leaves has a level");
            let from_there = [level.expected, level.actual].map(|value| {
                let rest = shortened(&slice(value, level.index..usize::MAX), language, width - 2);
                Marked { text: if level.index > 0 { format!("… {rest}") } else { rest }, part: 0..0 }
            });
            (depth - 1, from_there)
        }
    }
}

/// As many items around the difference as fit.
fn window(level: &Level, path: &[usize], language: Language, width: usize) -> Option<[Marked; 2]> {
    let longest = length(level.expected)?.max(length(level.actual)?);
    let both = |before: usize, after: usize| {
        let range = level.index - before..level.index + after + 1;
        let path = [&[before], &path[1..]].concat();
        let sides = [level.expected, level.actual].map(|value| {
            let marked = Marked::new(&slice(value, range.clone()), language, &path);
            marked.folded(range.start, length(value).unwrap_or(0).saturating_sub(range.end))
        });
        sides.iter().all(|side| fits(&side.text, width)).then_some(sides)
    };
    let wanted_before = if matches!(level.expected, Value::String(_)) { CHARS_BEFORE } else { ITEMS_BEFORE };
    let before = (0..=wanted_before.min(level.index)).rev().find(|before| both(*before, 0).is_some())?;
    (0..longest - level.index).map_while(|after| both(before, after)).last()
}

impl Marked {
    fn new(value: &Value, language: Language, path: &[usize]) -> Marked {
        let (text, part) = show_part(value, language, path);
        Marked { text, part }
    }

    fn folded(self, before: usize, after: usize) -> Marked {
        let lead = if before > 0 { format!("{before} equal … ") } else { String::new() };
        let tail = if after > 0 { format!(" … {after} more") } else { String::new() };
        let part = self.part.start + lead.len()..self.part.end + lead.len();
        Marked { text: lead + &self.text + &tail, part }
    }
}
