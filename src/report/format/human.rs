//! The format for a learner at a terminal.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use crate::grade::outcome::{GradeError, KataResult, Report, Verdict};
use crate::report::Options;
use crate::report::best_result::is_waiting;
use crate::report::failure::explanation::Explanation;
use crate::report::failure::problem::{problem, warning};
use crate::report::failure::{parts, words};
use crate::report::text::style::{ADVICE, BAD, CAUTION, FAINT, GOOD, STRONG, paint, unpainted};
use crate::report::text::{WIDTH, clip, count, fits, indent, paths, plain_line, plain_text, prose, stack};
use crate::source::FileId;

pub fn report(report: &Report, options: &Options) -> String {
    let mut blocks = Vec::new();
    for solution in &report.results {
        match (&solution.grading.obstacle, solution.grading.verdict) {
            (Some(GradeError::Course(cause)), _) if report.problems.contains(cause) => {
                blocks.push(heading(&Explanation::new(solution)) + "\n");
            }
            _ if is_waiting(solution) => {
                if options.named_katas && is_first_of_untouched_kata(solution, report) {
                    blocks.push(result(solution, report, options));
                }
            }
            (_, Verdict::Skipped) => blocks.push(heading(&Explanation::new(solution)) + "\n"),
            _ => blocks.push(result(solution, report, options)),
        }
    }
    blocks.extend(report.problems.iter().map(problem));
    blocks.extend(report.warnings.iter().map(warning));

    // One-line blocks stand together; the others get a blank line on each side.
    let is_tall = |block: &String| block.lines().count() > 1;
    let mut text = String::new();
    for (index, block) in blocks.iter().enumerate() {
        if index > 0 && (is_tall(block) || is_tall(&blocks[index - 1])) {
            text.push('\n');
        }
        text += block;
    }
    let closing = stack([missing_toolchains(report), untouched(report, options), totals(report)], "\n");
    stack([text, closing + "\n"], "\n")
}

/// One solution: its verdict, all that is wrong with it, and the next step. Ends in a line end.
pub fn result(result: &KataResult, report: &Report, options: &Options) -> String {
    let explanation = Explanation::new(result);
    let (findings, steps) = (explanation.findings(), next_steps(result, report, options));
    let file = match result.grading.verdict.is_failure() {
        true => paint(FAINT, explanation.linked(FileId::ROOT, &explanation.file)),
        false => String::new(),
    };
    let body = indent(
        &stack([stack([file, parts::table(result)], "\n"), parts::lead(result), findings, steps], "\n\n"),
        2,
    );
    stack([heading(&explanation), body], "\n") + "\n"
}

/// The same for the screen of `watch`, which names the file and offers hints itself.
pub fn on_screen(result: &KataResult) -> String {
    let explanation = Explanation::new(result);
    let reference = result.reference.as_deref().map(compare_with).unwrap_or_default();
    stack(
        [
            heading(&explanation),
            indent(&stack([parts::lead(result), explanation.findings(), reference], "\n\n"), 2),
        ],
        "\n",
    )
}

fn compare_with(reference: &Path) -> String {
    step_to_file("Compare with the reference:", reference)
}

/// The same without paint or hints, for a CI service's page.
pub fn details(result: &KataResult, report: &Report, options: &Options) -> String {
    stack([Explanation::new(result).in_full(), unpainted(&repeat(result, report, options))], "\n\n")
}

fn heading(explanation: &Explanation) -> String {
    let result = explanation.result;
    let (style, tag) = match result.grading.verdict {
        Verdict::Pass => (GOOD, "PASS"),
        Verdict::Error => (CAUTION, "ERROR"),
        _ if is_waiting(result) => (FAINT, "TODO"),
        Verdict::Skipped => (CAUTION, "SKIP"),
        _ if parts::is_only_unfinished(result) => (CAUTION, "TODO"),
        _ => (BAD, "FAIL"),
    };
    let detail = match &result.grading.obstacle {
        _ if is_waiting(result) => words::verdict(Verdict::NotStarted).to_owned(),
        Some(GradeError::NoToolchain { program, .. }) => format!("skipped, no {}", plain_line(program)),
        _ if result.grading.verdict == Verdict::Pass => {
            words::tally(result).unwrap_or_else(|| explanation.headline())
        }
        _ => explanation.headline(),
    };
    let name = if is_waiting(result) { plain_line(&result.kata) } else { explanation.name() };
    let gap = if fits(&format!("{tag} {name}: {detail}"), WIDTH) { " " } else { "\n  " };
    format!("{} {}:{gap}{detail}", paint(style, tag), paint(STRONG, name))
}

fn is_first_of_untouched_kata(result: &KataResult, report: &Report) -> bool {
    let same_kata = || report.results.iter().filter(|other| other.kata == result.kata);
    let with_file = same_kata().find(|other| other.file.is_some());
    same_kata().all(is_waiting)
        && with_file.or(same_kata().next()).is_some_and(|first| first.language == result.language)
}

fn step(label: &str, target: &str) -> String {
    format!("{label}{}{}", gap_before(label, target), paint(ADVICE, target))
}

fn step_to_file(label: &str, file: &Path) -> String {
    format!("{label}{}{}", gap_before(label, &paths::shown(file)), paint(ADVICE, paths::link(file)))
}

fn gap_before(label: &str, target: &str) -> &'static str {
    if fits(&format!("{label} {target}"), WIDTH - 2) { " " } else { "\n  " }
}

/// A command about a kata. Of the run's flags, it takes only the one that finds the course.
fn about_kata(verb: &str, kata: &str, options: &Options) -> String {
    let course = options.repeat_args.windows(2).find(|pair| pair[0] == "--course").unwrap_or_default();
    plain_line(&words::command(["grader", verb, kata].into_iter().chain(course.iter().map(String::as_str))))
}

/// The line that says how to meet a failing generated case again.
fn repeat(result: &KataResult, report: &Report, options: &Options) -> String {
    let has_generated_failure =
        result.grading.cases.iter().any(|case| case.origin.is_generated() && case.failed());
    if !has_generated_failure || parts::is_unfinished(result) {
        return String::new();
    }
    let seed = report.seed.to_string();
    let start = ["grader", "check", &result.kata, "--lang", result.language.id(), "--seed", &seed];
    let command = words::command(start.into_iter().chain(options.repeat_args.iter().map(String::as_str)));
    step("To repeat this run:", &plain_line(&command))
}

fn next_steps(result: &KataResult, report: &Report, options: &Options) -> String {
    let verdict = result.grading.verdict;
    if is_waiting(result) {
        let edit = result.file.as_deref().map(|file| step_to_file("Write your answer in", file));
        let read = step("To read the task:", &about_kata("show", &result.kata, options));
        return stack([read].into_iter().chain(edit), "\n");
    }
    if verdict == Verdict::Pass {
        let is_alone = || report.results.iter().filter(|other| !is_waiting(other)).count() <= 1;
        let reference = result.reference.as_deref().filter(|_| options.named_katas || is_alone());
        return reference.map(compare_with).unwrap_or_default();
    }
    let hint = (verdict.is_failure()
        && result.hints + result.grading.unfinished_part().map_or(0, |part| part.hints) > 0)
        .then(|| step("Stuck? For a hint:", &about_kata("hint", &result.kata, options)));
    // The command would take the file in `solutions/`, and not one that a flag names.
    let is_in_place = !options.repeat_args.iter().any(|arg| arg.starts_with("--solution"));
    let trace = (is_in_place && is_worth_tracing(result))
        .then(|| step("To see it run:", &about_kata("trace", &result.kata, options)));
    stack([repeat(result, report, options)].into_iter().chain(trace).chain(hint), "\n")
}

pub fn is_worth_tracing(result: &KataResult) -> bool {
    !parts::is_unfinished(result) && result.grading.cases.iter().any(|case| !case.hidden && case.failed())
}

fn missing_toolchains(report: &Report) -> String {
    let mut missing = BTreeMap::new();
    for result in report.results.iter().filter(|result| result.started) {
        if let Some(GradeError::NoToolchain { program, install }) = &result.grading.obstacle {
            missing.entry(result.language).or_insert((program, install));
        }
    }
    let lines = missing.into_iter().map(|(language, (program, install))| {
        let sentence = format!("{language} was skipped, because `{program}` was not found. To install it:");
        format!("{}\n{}", prose(&sentence, WIDTH), indent(&plain_text(install), 2))
    });
    stack(lines, "\n")
}

/// The katas with no solution in any language, in course order. Of languages that are not begun, the katas
/// count only while none is.
fn untouched_katas(report: &Report) -> Vec<&str> {
    let touched = || report.results.iter().filter(|result| !is_waiting(result));
    let touched_katas: BTreeSet<_> = touched().map(|result| &result.kata).collect();
    let languages: BTreeSet<_> = touched().map(|result| result.language).collect();
    let mut katas = Vec::new();
    for result in &report.results {
        let is_wanted = languages.is_empty() || languages.contains(&result.language);
        if is_wanted && !touched_katas.contains(&result.kata) {
            katas.push(result.kata.as_str());
        }
    }
    katas.dedup();
    katas
}

fn untouched(report: &Report, options: &Options) -> String {
    let katas = untouched_katas(report);
    let Some(first) = katas.first().filter(|_| !options.named_katas) else { return String::new() };
    let lead = format!("{} not started.", count(katas.len(), "kata"));
    let command = about_kata("show", first, options);
    if fits(&format!("{lead} Next: {command}"), WIDTH) {
        format!("{lead} Next: {}", paint(ADVICE, command))
    } else {
        clip(&format!("{lead} Next: {}", plain_line(first)), WIDTH)
    }
}

/// Such as "2 passed, 1 failed. Score: 2 of 5 points."
pub fn totals(report: &Report) -> String {
    let number = |is_counted: fn(Verdict) -> bool| {
        report
            .results
            .iter()
            .filter(|result| !is_waiting(result) && is_counted(result.grading.verdict))
            .count()
    };
    let unfinished = report.results.iter().filter(|result| parts::is_only_unfinished(result)).count();
    let counts = [
        (GOOD, number(|verdict| verdict == Verdict::Pass), "passed"),
        (BAD, number(Verdict::is_failure) - unfinished, "failed"),
        (CAUTION, unfinished, "unfinished"),
        (CAUTION, number(|verdict| verdict == Verdict::Skipped), "skipped"),
        (CAUTION, number(|verdict| verdict == Verdict::Error), "not graded"),
    ];
    let counts = counts.into_iter().filter(|(_, number, _)| *number > 0);
    let counts = stack(counts.map(|(style, number, word)| paint(style, format!("{number} {word}"))), ", ");
    let counts = if counts.is_empty() { "Nothing was graded" } else { &counts };
    format!("{counts}. Score: {}.", words::score(report.score(), report.max_score()))
}
