//! The evidence of growth: the work at a few sizes, as bars beside the reference's.

use super::problem::advice;
use crate::growth::{Evidence, Measure};
use crate::report::text::style::{BAD, FAINT, GOOD, STRONG, paint};
use crate::report::text::{indent, prose, stack};
use crate::rules::Violation;
use crate::value::shape::Arrangement;

const BAR: usize = 12;
const OUT_OF_TIME: &str = "out of time";

/// For a review, where it fails nothing.
pub fn remark(found: &Violation, width: usize) -> String {
    let chart = found.growth.as_ref().map(chart).unwrap_or_default();
    let below = [prose(&found.message, width - 2), chart, advice("try:", &found.help, width - 2)];
    format!("{}\n{}", paint(STRONG, "On large inputs"), indent(&stack(below, "\n"), 2))
}

pub fn chart(evidence: &Evidence) -> String {
    let Evidence { measure, rows, .. } = evidence;
    let digits = rows.iter().map(|row| row.n.to_string().len()).max().unwrap_or(1);
    let own: Vec<_> = rows.iter().map(|row| row.work).collect();
    let references: Vec<_> = rows.iter().map(|row| row.reference).collect();
    let has_reference = references.iter().any(Option::is_some);
    let column = BAR + 1 + OUT_OF_TIME.len();
    let heading =
        format!("{:>digits$}  {:column$}  {}", "n", "yours", if has_reference { "reference" } else { "" });
    let mut lines = vec![paint(FAINT, caption(evidence)), paint(FAINT, heading.trim_end())];
    // One scale for both, unless a slow but steady reference would flatten the solution's curve.
    let largest = |amounts: &[Option<u64>]| amounts.iter().flatten().copied().max().unwrap_or(0);
    let (own_scale, reference_scale) = (largest(&own), largest(&own).max(largest(&references)));
    for row in rows {
        let (length, work) = match row.work {
            Some(work) => (bar_length(work, own_scale), amount(work, *measure)),
            None => (BAR, OUT_OF_TIME.to_owned()),
        };
        let mut line = format!("{:>digits$}  {} {work}", row.n, paint(BAD, "█".repeat(length)));
        if let Some(reference) = row.reference {
            let gap = " ".repeat(column - length - 1 - work.len());
            let bar = paint(GOOD, "█".repeat(bar_length(reference, reference_scale)));
            line += &format!("{gap}  {bar} {}", amount(reference, *measure));
        }
        lines.push(line);
    }
    stack(lines, "\n")
}

fn caption(evidence: &Evidence) -> String {
    let measure = match evidence.measure {
        Measure::Blocks => "steps taken",
        Measure::CopiedBytes => "bytes copied",
        Measure::AllocatedBytes => "memory allocated",
        Measure::Nanoseconds => "CPU time",
    };
    let inputs = match evidence.arrangement {
        Arrangement::Random => "",
        Arrangement::Ascending => ", on items in ascending order",
        Arrangement::Descending => ", on items in descending order",
        Arrangement::Repeated => ", on one item repeated",
        Arrangement::LeaningLeft => ", on a tree that leans to the left",
        Arrangement::LeaningRight => ", on a tree that leans to the right",
        Arrangement::Prime => ", on prime numbers",
    };
    format!("{measure}{inputs}")
}

fn bar_length(amount: u64, scale: u64) -> usize {
    ((amount as f64 / scale.max(1) as f64 * BAR as f64).round() as usize).max(1)
}

/// With two or three digits, such as `4.2 MB`.
fn amount(number: u64, measure: Measure) -> String {
    let units = match measure {
        Measure::Blocks => ["", "k", "M", "G"],
        Measure::CopiedBytes | Measure::AllocatedBytes => [" B", " kB", " MB", " GB"],
        Measure::Nanoseconds => [" ns", " us", " ms", " s"],
    };
    let thousands = (number.max(1).ilog10() as usize / 3).min(units.len() - 1);
    let scaled = number as f64 / 1000_f64.powi(thousands as i32);
    let decimals = usize::from(thousands > 0 && scaled < 10.0);
    format!("{scaled:.decimals$}{}", units[thousands])
}
