//! index.html: the class at a glance. It loads nothing, and only sorting, searching and folded text need its script.

mod code;
mod figures;
mod grid;
mod groups;
mod html;
mod lines;
mod panels;

use std::io::{self, Write};

use maud::{DOCTYPE, Markup, PreEscaped, html};

use super::{Row, Summary};
use crate::report::text::stack;
use groups::Groups;
use html::Safe;
use lines::LineStore;

const STYLE: &str = include_str!("style.css");
const SCRIPT: &str = include_str!("script.js");

pub fn write<'a>(
    summary: &Summary,
    rows: impl Iterator<Item = io::Result<Row<'a>>>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let (mut lines, mut groups) = (LineStore::default(), Groups::of(summary));
    let (mut grid_rows, mut panels) = (Vec::new(), Vec::new());
    for (index, row) in rows.enumerate() {
        let row = row?;
        grid_rows.push(grid::row(&row, index));
        panels.push(panels::of(&row, index, &mut lines));
        groups.take_samples(&row, index, &mut lines);
    }
    let nonce = summary.digest.finalize().to_hex().to_string();
    let policy = format!("default-src 'none'; style-src 'unsafe-inline'; script-src 'nonce-{nonce}'");
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                meta http-equiv="Content-Security-Policy" content=(policy);
                title { (Safe(&summary.overview.title)) }
                style { (PreEscaped(STYLE)) }
            }
            body {
                (header(summary))
                main {
                    (grid::table(summary, &grid_rows))
                    (figures::sections(summary, &groups))
                }
                @for panels in &panels { (panels) "\n" }
                (lines)
                script nonce=(nonce) { (PreEscaped(SCRIPT)) }
            }
        }
        "\n"
    };
    out.write_all(page.0.as_bytes())
}

fn header(summary: &Summary) -> Markup {
    let overview = summary.overview;
    let compilers = (!summary.compilers.is_empty())
        .then(|| format!("Graded with {}.", stack(summary.compilers.iter().cloned(), " and ")));
    html! {
        header {
            div {
                h1 { (Safe(&overview.title)) }
                p { (summary.totals()) }
                p.faint { (Safe(&stack(overview.origin().into_iter().chain(compilers), " "))) }
                @for caution in summary.cautions() { p.caution { (Safe(&caution)) } }
                @for problem in &overview.problems { pre.caution { (Safe(problem)) } }
                (figures::links())
            }
            (figures::histogram(summary))
        }
    }
}
