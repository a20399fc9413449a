//! index.html: the class at a glance. It has no scripts and loads nothing.

use std::collections::BTreeMap;
use std::io::{self, Write};

use super::record::{Column, Record};
use super::{Summary, handback};
use crate::grade::outcome::Verdict;
use crate::report::text::{plain_line, plain_text, stack};
use crate::report::words;

const STYLE: &str = include_str!("page.css");
const COMMONEST: usize = 15;

pub fn write(
    summary: &Summary,
    records: impl Iterator<Item = io::Result<Record>>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let overview = summary.overview;
    let title = escaped(&overview.title);
    writeln!(
        out,
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>{title}</title>
<style>
{STYLE}</style>
</head>
<body>
<h1>{title}</h1>
<p>{}</p>"#,
        summary.totals()
    )?;
    for caution in summary.cautions() {
        writeln!(out, r#"<p class="caution">{}</p>"#, escaped(&caution))?;
    }
    for problem in &overview.problems {
        writeln!(out, r#"<pre class="caution">{}</pre>"#, escaped(problem))?;
    }
    grid(&overview.katas, records, out)?;
    writeln!(out, r#"<div class="figures">"#)?;
    pass_rates(summary, out)?;
    commonest("rules", "Commonest broken rules", "Rule", &summary.broken_rules, out)?;
    commonest("mistakes", "Commonest mistakes", "Feedback", &summary.mistakes, out)?;
    writeln!(out, "</div>\n</body>\n</html>")
}

fn escaped(text: &str) -> String {
    quick_xml::escape::escape(plain_text(text)).into_owned()
}

fn grid(
    katas: &[Column],
    records: impl Iterator<Item = io::Result<Record>>,
    out: &mut dyn Write,
) -> io::Result<()> {
    writeln!(out, "<h2>Learners</h2>\n<p>Open a failure to see what went wrong.</p>")?;
    write!(out, r#"<div class="scroll"><table id="grid"><thead><tr><th>Learner<th>Score"#)?;
    for kata in katas {
        write!(out, r#"<th scope="col">{}"#, escaped(&kata.id))?;
    }
    writeln!(out, "<th>Other files</thead><tbody>")?;
    for (row, record) in records.enumerate() {
        let record = record?;
        let (score, max_score) = record.score(katas);
        let name = escaped(&plain_line(&record.learner));
        write!(
            out,
            r#"<tr><th scope="row">{name}<td>{} / {}"#,
            words::points(score),
            words::points(max_score)
        )?;
        for (column, kata) in katas.iter().enumerate() {
            out.write_all(cell(&record, kata, &format!("cell-{}-{}", row + 1, column + 1)).as_bytes())?;
        }
        let files = (!record.ungraded.is_empty()).then(|| {
            let title = format!("{}: files that were not graded", record.learner);
            let label = (record.ungraded.len() + record.unlisted).to_string();
            opening(&format!("files-{}", row + 1), &label, &title, &handback::ungraded(&record))
        });
        writeln!(out, "<td>{}", files.unwrap_or_default())?;
    }
    writeln!(out, "</tbody></table></div>")
}

fn cell(record: &Record, kata: &Column, id: &str) -> String {
    let cell = record.cell(kata);
    let (class, mut label) = match cell.verdict {
        Verdict::NotStarted => return r#"<td class="none" title="not started">–"#.to_owned(),
        Verdict::Pass => ("pass", "pass".to_owned()),
        Verdict::Error | Verdict::Skipped => ("undecided", cell.verdict.id().to_owned()),
        failure => ("fail", failure.id().replace('_', " ")),
    };
    if let Some(score) = cell.score.filter(|score| *score > 0.0 && cell.verdict != Verdict::Pass) {
        label += &format!(" ({})", words::points(score));
    }
    if cell.attempts.iter().all(|attempt| attempt.verdict == Verdict::Pass) {
        return format!(r#"<td class="{class}">{label}"#);
    }
    let texts =
        cell.attempts.iter().map(|each| handback::with_file(each, each.cause.as_ref().unwrap_or(&each.text)));
    let title = format!("{}: {}", record.learner, kata.id);
    format!(r#"<td class="{class}">{}"#, opening(id, &label, &title, &stack(texts, "\n\n")))
}

/// A link, and the panel that shows while it is the page's target.
fn opening(id: &str, label: &str, title: &str, text: &str) -> String {
    let lines = text.lines().map(|line| {
        let mut words = line.split_whitespace();
        let (first, second) = (words.next().unwrap_or_default(), words.next());
        let sign = second.filter(|_| first.bytes().all(|byte| byte.is_ascii_digit()));
        match (first, sign) {
            ("expected" | "missing", _) | (_, Some("-")) => {
                format!(r#"<b class="wanted">{}</b>"#, escaped(line))
            }
            ("actual" | "surplus", _) | (_, Some("+")) => format!(r#"<b class="got">{}</b>"#, escaped(line)),
            _ => escaped(line),
        }
    });
    format!(
        r##"<a href="#{id}">{label}</a><aside id="{id}"><a href="#closed">Close</a><h3>{}</h3><pre>{}</pre></aside>"##,
        escaped(title),
        lines.collect::<Vec<_>>().join("\n")
    )
}

fn pass_rates(summary: &Summary, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, r#"<section id="rates"><h2>Pass rates</h2><table>"#)?;
    writeln!(out, "<tr><th>Kata<th>Pass rate<th>Passed<th>Failed<th>Not started")?;
    for (kata, tally) in summary.overview.katas.iter().zip(&summary.katas) {
        let decided = summary.learners - tally.undecided;
        let rate = (100 * tally.passed + decided / 2).checked_div(decided);
        let rate = rate
            .map_or("–".to_owned(), |rate| format!(r#"<meter max="100" value="{rate}"></meter> {rate}%"#));
        let (id, passed, failed) = (escaped(&kata.id), tally.passed, tally.failed);
        writeln!(
            out,
            r#"<tr><th scope="row">{id}<td class="rate">{rate}<td>{passed}<td>{failed}<td>{}"#,
            decided - passed - failed
        )?;
    }
    writeln!(out, "</table></section>")
}

fn commonest(
    id: &str,
    heading: &str,
    column: &str,
    counts: &BTreeMap<(String, String), usize>,
    out: &mut dyn Write,
) -> io::Result<()> {
    writeln!(out, r#"<section id="{id}"><h2>{heading}</h2>"#)?;
    if counts.is_empty() {
        return writeln!(out, "<p>None were found.</p></section>");
    }
    let mut rows: Vec<_> = counts.iter().collect();
    rows.sort_by_key(|(_, learners)| std::cmp::Reverse(**learners));
    writeln!(out, r#"<table><tr><th>Learners<th>Kata<th class="prose">{column}"#)?;
    for ((kata, what), learners) in rows.into_iter().take(COMMONEST) {
        writeln!(out, r#"<tr><td>{learners}<td>{}<td class="prose">{}"#, escaped(kata), escaped(what))?;
    }
    writeln!(out, "</table></section>")
}
