//! The expected value above the actual one, with a pointer to the first difference.

use std::ops::Range;

use anstyle::Style;
use unicode_width::UnicodeWidthStr;

use super::Row;
use super::fold::{length, shortened, slice};
use super::locate::{Difference, Level};
use super::unordered::leftovers;
use crate::language_id::Language;
use crate::report::style::{BAD, GOOD, paint};
use crate::report::text::{count, fits, prose, stack};
use crate::value::{Comparison, Value, show_part};

/// The equal items that are kept before the difference in a folded list, and in a folded string.
const ITEMS_BEFORE: usize = 3;
const CHARS_BEFORE: usize = 20;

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
    if comparison.unordered
        && let Some((missing, surplus)) = leftovers(expected, actual, comparison)
    {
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
        return vec![("expected", paint(GOOD, short(expected))), ("actual", paint(BAD, short(actual)))];
    }
    let (depth, [wanted, got]) = view(&difference, language, width);
    let pointer = (!got.part.is_empty()).then(|| {
        let carets = "^".repeat(got.text[got.part.clone()].width().max(1));
        " ".repeat(got.text[..got.part.start].width()) + &paint(BAD, carets)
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
    let below = stack([got.painted(BAD), pointer.unwrap_or_default(), sentences], "\n");
    vec![("expected", wanted.painted(GOOD)), ("actual", below)]
}

/// A few words on where the values differ, if there is more to say than that they do.
pub fn first_difference(
    expected: &Value,
    actual: &Value,
    comparison: Comparison,
    language: Language,
) -> Option<String> {
    if comparison.unordered {
        let (missing, surplus) = leftovers(expected, actual, comparison)?;
        return Some(format!("{} missing, {} surplus", count(missing.len(), "item"), surplus.len()));
    }
    Some(sentence(&Difference::between(expected, actual, comparison, language)))
        .filter(|text| !text.is_empty())
}

fn sentence(difference: &Difference) -> String {
    let place = difference.place().map(|place| format!("first difference at {place}"));
    stack(place.into_iter().chain(difference.remark.clone()), ": ")
}

/// The outermost level at which the difference can be shown in the width, and both sides of it.
fn view(difference: &Difference, language: Language, width: usize) -> (usize, [Marked; 2]) {
    for (depth, level) in difference.levels.iter().enumerate() {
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

    fn painted(&self, style: Style) -> String {
        let Marked { text, part } = self;
        format!("{}{}{}", &text[..part.start], paint(style, &text[part.clone()]), &text[part.end..])
    }
}
