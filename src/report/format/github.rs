//! GitHub Actions: annotations at the learner's lines, the log, and the step summary.

use std::fs::OpenOptions;
use std::hash::{BuildHasher, RandomState};
use std::io::{self, Write};
use std::path::Path;

use super::human;
use crate::course::FileDiagnostic;
use crate::grade::outcome::{KataResult, Report, Verdict};
use crate::report::Options;
use crate::report::best_result::is_waiting;
use crate::report::failure::explanation::Explanation;
use crate::report::failure::location::Location;
use crate::report::failure::{parts, words};
use crate::report::text::style::unpainted;
use crate::report::text::{clip_bytes, paths, plain_line, plain_text, stack};
use crate::source::FileId;

/// Of each level, in one step.
const MOST_ANNOTATIONS: usize = 10;
const MESSAGE_BYTES: usize = 4096;
const SUMMARY_BYTES: usize = 1024 * 1024;

#[derive(Default)]
struct Annotation {
    file: Option<String>,
    line: Option<usize>,
    column: Option<usize>,
    title: String,
    message: String,
}

pub fn report(report: &Report, options: &Options) -> String {
    // Every solution gets its first annotation before any gets a second.
    let mut results = Vec::new();
    for result in &report.results {
        results.extend(if parts::share_one_error(result) {
            vec![result.clone()]
        } else {
            result.each_part()
        });
    }
    let ranked = results.iter().flat_map(|result| errors(result, report, options).into_iter().enumerate());
    let mut ranked: Vec<_> = ranked.collect();
    ranked.sort_by_key(|(rank, _)| *rank);
    let errors = ranked.iter().take(MOST_ANNOTATIONS).map(|(_, error)| error.command("error"));
    let skipped =
        report.results.iter().filter(|result| result.started && result.grading.verdict == Verdict::Skipped);
    let warnings = skipped.map(|result| about(result, None, Explanation::new(result).summary()));
    let warnings = warnings.chain(report.warnings.iter().map(about_file));
    let warnings = warnings.take(MOST_ANNOTATIONS).map(|warning| warning.command("warning"));

    let log = unpainted(&human::report(report, options));
    let token = format!("grader-{:016x}", RandomState::new().hash_one(&log));
    format!("::stop-commands::{token}\n{log}::{token}::\n{}", errors.chain(warnings).collect::<String>())
}

fn errors(result: &KataResult, report: &Report, options: &Options) -> Vec<Annotation> {
    let grading = &result.grading;
    if !grading.verdict.is_failure() && grading.verdict != Verdict::Error {
        return Vec::new();
    }
    let explanation = Explanation::new(result);
    let mut errors = Vec::new();
    if grading.verdict != Verdict::Rule {
        errors.push(about(result, explanation.failure_location(), human::details(result, report, options)));
    }
    for error in explanation.errors().skip(1).take(MOST_ANNOTATIONS) {
        let location = Location::new(error.file, error.line, error.column);
        errors.push(about(result, location, explanation.compiler_message(error)));
    }
    for violation in grading.violations.iter().take(MOST_ANNOTATIONS) {
        let location = Location::new(violation.file, Some(violation.line), Some(violation.column));
        let annotation = about(result, location, explanation.violation(violation, true));
        errors
            .push(Annotation { title: format!("{}: {}", words::name(result), violation.rule), ..annotation });
    }
    errors
}

fn about(result: &KataResult, location: Option<Location>, message: String) -> Annotation {
    let (file, _) = result.source_file(location.map_or(FileId::ROOT, |location| location.file));
    Annotation {
        file: file.map(in_workspace),
        line: location.map(|location| location.line),
        column: location.and_then(|location| location.column),
        title: format!("{}: {}", words::name(result), words::outcome(result)),
        message: unpainted(&message),
    }
}

fn about_file(problem: &FileDiagnostic) -> Annotation {
    Annotation {
        file: Some(in_workspace(&problem.file)),
        line: problem.snippet.as_ref().map(|snippet| snippet.line),
        title: "grader".to_owned(),
        message: plain_text(&format!("{}\n{}", problem.message, problem.help)),
        ..Annotation::default()
    }
}

fn in_workspace(file: &Path) -> String {
    let workspace =
        std::env::var_os("GITHUB_WORKSPACE").map(Into::into).or_else(|| std::env::current_dir().ok());
    paths::within(&workspace.unwrap_or_default(), file)
}

impl Annotation {
    fn command(&self, level: &str) -> String {
        let escape = |text: &str| {
            without_old_commands(text).replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A")
        };
        let properties = [
            ("file", self.file.clone()),
            ("line", self.line.map(|line| line.to_string())),
            ("col", self.line.and(self.column).map(|column| column.to_string())),
            ("title", Some(self.title.clone())),
        ];
        let properties = properties.into_iter().filter_map(|(name, value)| {
            Some(format!("{name}={}", escape(&plain_line(&value?)).replace(':', "%3A").replace(',', "%2C")))
        });
        let message = clip_bytes(&without_old_commands(&self.message), MESSAGE_BYTES);
        format!("::{level} {}::{}\n", stack(properties, ","), escape(&message))
    }
}

/// The runner obeys `##[command]` anywhere in a line, and that form has no escape.
fn without_old_commands(text: &str) -> String {
    text.replace("##[", "## [")
}

/// Does nothing outside GitHub Actions.
pub fn append_step_summary(report: &Report, options: &Options) -> io::Result<()> {
    let Some(path) = std::env::var_os("GITHUB_STEP_SUMMARY").filter(|path| !path.is_empty()) else {
        return Ok(());
    };
    let append = || {
        let mut file = OpenOptions::new().create(true).append(true).open(&path)?;
        let room = SUMMARY_BYTES.saturating_sub(file.metadata()?.len() as usize);
        file.write_all(step_summary(report, options, room).as_bytes())
    };
    append().map_err(|error| {
        io::Error::new(error.kind(), format!("cannot write the step summary to {}: {error}", path.display()))
    })
}

/// Whole rows and sections, as many as fit.
fn step_summary(report: &Report, options: &Options, room: usize) -> String {
    const CUT: &str = "\nThe rest is in the log.\n";
    let started: Vec<_> = report.results.iter().filter(|result| !is_waiting(result)).collect();
    let totals = unpainted(&human::totals(report));
    let mut parts = vec![format!("\n## {}\n\n{totals}\n\n", markdown(&plain_line(&report.course_title)))];
    if !started.is_empty() {
        parts.push("| Kata | Result | Points |\n|---|---|---|\n".to_owned());
    }
    parts.extend(started.iter().map(|result| {
        let explanation = Explanation::new(result);
        format!(
            "| {} | {} | {} |\n",
            markdown(&explanation.name()),
            explanation.headline(),
            words::points(result.score)
        )
    }));
    parts.extend(started.iter().filter(|result| result.grading.verdict != Verdict::Pass).map(|result| {
        let details = human::details(result, report, options);
        let longest_run = details.split(|c| c != '`').map(str::len).max().unwrap_or(0);
        let fence = "`".repeat(longest_run.max(2) + 1);
        format!("\n### {}\n\n{fence}text\n{details}\n{fence}\n", markdown(&Explanation::new(result).name()))
    }));

    let mut summary = String::new();
    for part in parts {
        if summary.len() + part.len() + CUT.len() > room {
            return if summary.is_empty() { summary } else { summary + CUT };
        }
        summary += &part;
    }
    summary
}

fn markdown(text: &str) -> String {
    let is_special = |c: &char| c.is_ascii_punctuation() && !matches!(c, '-' | '(' | ')' | ',');
    text.chars().flat_map(|c| [is_special(&c).then_some('\\'), Some(c)]).flatten().collect()
}
