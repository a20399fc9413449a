//! What the page says of the class as a whole.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use maud::{Markup, html};

use super::groups::Groups;
use super::html::Safe;
use crate::report::class::Summary;
use crate::report::class::summary::Tally;
use crate::report::text::count;

const COMMONEST: usize = 15;
const BARS: usize = 10;

/// Each one's id, heading and body.
type Section = (&'static str, &'static str, fn(&Summary, &Groups) -> Markup);

const SECTIONS: [Section; 5] = [
    ("alike", "Failures that behave alike", |_, groups| groups.alike_failures()),
    ("mistakes", "Commonest mistakes", |summary, _| commonest("Feedback", &summary.patterns.mistakes)),
    ("rules", "Commonest broken rules", |summary, _| commonest("Rule", &summary.patterns.broken_rules)),
    ("rates", "Pass rates", |summary, _| pass_rates(summary)),
    ("same", "Answers that are the same", |_, groups| groups.same_answers()),
];

pub fn histogram(summary: &Summary) -> Markup {
    let mut shares = summary.shares.clone();
    shares.sort_by(f64::total_cmp);
    let Some(upper) = shares.get(shares.len() / 2) else { return html! {} };
    let median = 50.0 * (upper + shares[(shares.len() - 1) / 2]);
    let mut counts = [0; BARS];
    for share in shares {
        // A share of three tenths may come out a hair below that.
        counts[((share * BARS as f64 + 1e-9) as usize).min(BARS - 1)] += 1;
    }
    let tallest = counts.into_iter().max().unwrap_or(1);
    html! {
        figure #scores {
            ol {
                @for (bar, learners) in counts.into_iter().enumerate() {
                    @let from = 100 * bar / BARS;
                    li title={ (count(learners, "learner")) " from " (from) "%" } style={ "--height:" (100 * learners / tallest) } {
                        b { (learners) } i {} (from)
                    }
                }
            }
            figcaption { (format!("Learners by score in %; the median is {median:.0}%")) }
        }
    }
}

/// In a large class the sections lie far below the grid.
pub fn links() -> Markup {
    html! { nav { @for (id, heading, _) in SECTIONS { a href={ "#" (id) } { (heading) } } } }
}

pub fn sections(summary: &Summary, groups: &Groups) -> Markup {
    html! {
        div.figures {
            @for (id, heading, body) in SECTIONS {
                @let body = body(summary, groups);
                section id=(id) {
                    h2 { (heading) }
                    @if body.0.is_empty() { p.faint { "None were found." } } @else { (body) }
                }
                "\n"
            }
        }
    }
}

fn pass_rates(summary: &Summary) -> Markup {
    html! {
        table {
            tr { th { "Kata" } th { "Pass rate" } th { "Passed" } th { "Failed" } th { "Unfinished or not started" } }
            @for (kata, tallies) in summary.overview.katas.iter().zip(&summary.katas) {
                tr { (pass_rate(&kata.id, tallies.whole)) }
                @for (part, tally) in kata.parts.iter().zip(&tallies.parts) { tr.of-part { (pass_rate(part, *tally)) } }
            }
        }
    }
}

fn pass_rate(name: &str, Tally { passed, failed, open }: Tally) -> Markup {
    let decided = passed + failed + open;
    html! {
        th scope="row" { (Safe(name)) }
        td.rate {
            @match (100 * passed + decided / 2).checked_div(decided) {
                Some(rate) => { meter max="100" value=(rate) {} " " (rate) "%" },
                None => "–",
            }
        }
        td { (passed) } td { (failed) } td { (open) }
    }
}

fn commonest(column: &str, counts: &BTreeMap<(String, String), usize>) -> Markup {
    let mut rows: Vec<_> = counts.iter().collect();
    rows.sort_by_key(|(_, learners)| Reverse(**learners));
    html! {
        @if !rows.is_empty() {
            table {
                tr { th { "Learners" } th { "Kata" } th { (column) } }
                @for ((kata, what), learners) in rows.into_iter().take(COMMONEST) {
                    tr { td { (learners) } td { (Safe(kata)) } td { (Safe(what)) } }
                }
            }
        }
    }
}
