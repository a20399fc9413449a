//! The format for programs. Equal gradings give equal bytes, so it holds no times.

use serde_json::{Map, Value as Json, json};

use crate::course::FileDiagnostic;
use crate::grade::outcome::{CaseDetail, CaseResult, GradeError, KataResult, Report};
use crate::language::{BuildFailure, Fault};
use crate::report::failure::case::program_fields;
use crate::report::failure::explanation::Explanation;
use crate::report::failure::words;
use crate::report::text::paths;
use crate::value::{is_invisible, plain};

const FORMAT: u32 = 1;
const MESSAGE_WIDTH: usize = 240;

pub fn report(report: &Report) -> String {
    encode(&document(report))
}

/// For `watch`. A report is pending if one of its results may still change.
pub fn line(report: &Report, is_pending: bool) -> String {
    let mut document = document(report);
    if is_pending {
        document["pending"] = json!(true);
    }
    escaped(&format!("{document}\n"))
}

fn document(report: &Report) -> Json {
    let problems =
        |problems: &[FileDiagnostic]| problems.iter().map(|each| problem(each, report)).collect::<Json>();
    json!({
        "format": FORMAT,
        "score": number(report.score()),
        "max_score": number(report.max_score()),
        "seed": report.seed,
        "results": report.results.iter().map(|each| result(each, report)).collect::<Json>(),
        "problems": problems(&report.problems),
        "warnings": problems(&report.warnings),
    })
}

pub fn encode(document: &Json) -> String {
    escaped(&format!("{document:#}\n"))
}

/// JSON that is also safe on a terminal: it escapes every invisible character, not only those that it must.
fn escaped(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for c in text.chars() {
        if c != '\n' && is_invisible(c) {
            safe.extend(c.encode_utf16(&mut [0; 2]).iter().map(|unit| format!("\\u{unit:04x}")));
        } else {
            safe.push(c);
        }
    }
    safe
}

/// Whole amounts are integers. Others lose the noise that adding fractions leaves.
pub fn number(amount: f64) -> Json {
    let amount = (amount * 1e6).round() / 1e6;
    if amount.fract() == 0.0 { json!(amount as i64) } else { json!(amount) }
}

fn result(result: &KataResult, report: &Report) -> Json {
    let file = result.file.as_deref().map(|file| paths::within(&report.course_root, file));
    let explanation = Explanation { result, file: file.clone().unwrap_or_default() };
    let grading = &result.grading.with_every_part();
    let each_part = if grading.parts.is_empty() { Vec::new() } else { result.each_part() };
    let parts = each_part.iter().map(|part| {
        json!({
            "name": part.grading.part, "title": part.title, "verdict": part.grading.verdict.id(),
            "score": number(part.score), "max_score": number(part.points),
            "message": Explanation { result: part, file: explanation.file.clone() }.summary(),
            "feedback": part.grading.mistake.as_ref().map(|mistake| &mistake.feedback),
        })
    });
    let violations = grading.violations.iter().map(|found| {
        json!({
            "rule": found.rule, "file": explanation.name_of(found.file),
            "line": found.line, "column": found.column,
            "message": found.message, "help": found.help, "cycle": found.cycle, "growth": found.growth,
        })
    });
    let compiler = grading.compiler.iter().map(|message| {
        json!({
            "severity": if message.is_error { "error" } else { "warning" },
            "code": message.code, "file": explanation.name_of(message.file),
            "line": message.line, "column": message.column,
            "message": explanation.with_file(&message.summary), "text": explanation.with_file(&message.text),
        })
    });
    let generated = grading.generated.iter().map(|tally| {
        json!({ "check": tally.check, "total": tally.total, "passed": tally.passed, "failed": tally.failed })
    });
    let notes = grading.notes.iter().map(|note| {
        json!({
            "id": note.id, "file": explanation.name_of(note.file), "line": note.line,
            "message": explanation.with_file(&note.text),
        })
    });
    let (needs, help) = match (&grading.build_failure, &grading.obstacle) {
        (Some(BuildFailure::Mismatch(mismatch)), _) => {
            let needs = json!({
                "missing": mismatch.missing, "signatures": mismatch.signatures,
                "call": mismatch.call, "params": mismatch.params, "returns": mismatch.returns,
            });
            (Some(needs), None)
        }
        (Some(BuildFailure::Refused { help, .. }), _)
        | (_, Some(GradeError::Course(FileDiagnostic { help, .. }))) => (None, Some(help)),
        _ => (None, None),
    };
    json!({
        "kata": result.kata,
        "language": result.language.id(),
        "compiler_version": result.compiler,
        "file": file,
        "verdict": grading.verdict.id(),
        "score": number(result.score),
        "max_score": number(result.points),
        "message": explanation.summary(),
        "help": help,
        "parts": parts.collect::<Json>(),
        "violations": violations.collect::<Json>(),
        "cases": grading.cases.iter().map(|each| case(each, &explanation)).collect::<Json>(),
        "generated": generated.collect::<Json>(),
        "compiler": compiler.collect::<Json>(),
        "needs": needs,
        "notes": notes.collect::<Json>(),
        "mistake": grading.mistake.as_ref().map(|mistake| &mistake.name),
        "feedback": grading.mistake.as_ref().map(|mistake| &mistake.feedback),
    })
}

fn case(case: &CaseResult, explanation: &Explanation) -> Json {
    let mut fields = json!({
        "check": case.check,
        "number": case.origin.number(),
        "verdict": case.verdict.map_or("not_run", |verdict| verdict.id()),
        "hidden": case.hidden,
        "generated": case.origin.is_generated() || case.detail.as_ref().is_some_and(|detail| detail.case.generated),
    });
    for (key, value) in case.detail.iter().flat_map(|each| detail(each, case.failed(), explanation)) {
        if let Some(value) = value {
            fields[key] = value;
        }
    }
    fields
}

/// The fields of a case that is not hidden; `None` for those that do not apply to it.
fn detail(detail: &CaseDetail, failed: bool, explanation: &Explanation) -> Vec<(&'static str, Option<Json>)> {
    let case = &detail.case;
    let names = detail.params.iter().map(|param| param.name.clone());
    let input: Map<_, _> = names.zip(case.input.iter().map(plain)).collect();
    let text = |text: String| (!text.is_empty()).then(|| json!(text));
    let message = match &detail.fault {
        Some(fault) if case.panics.is_none() => Some(explanation.with_file(&words::fault(fault))),
        _ => failed.then(|| explanation.outcomes(detail, MESSAGE_WIDTH).swap_remove(0)),
    };
    let (panic, file, line) = match &detail.fault {
        Some(Fault::Panic { message, file, line }) => {
            (Some(explanation.with_file(message)), line.map(|_| explanation.name_of(*file)), *line)
        }
        _ => (None, None, None),
    };
    let fields = vec![
        ("name", case.name.clone().map(Json::from)),
        ("call", Some(json!(detail.call))),
        ("input", Some(input.into())),
        ("args", (!case.args.is_empty()).then(|| json!(case.args))),
        ("stdin", case.stdin.clone().map(Json::from)),
        ("expected", case.expected.first().filter(|_| case.expected.len() == 1).map(plain)),
        ("any_of", (case.expected.len() > 1).then(|| case.expected.iter().map(plain).collect())),
        ("panics", case.panics.as_ref().map(|part| if part.is_empty() { json!(true) } else { json!(part) })),
        ("actual", detail.actual.as_ref().map(plain)),
        ("expected_stdout", case.stdout.as_ref().map(|text| json!(text))),
        ("stdout", text(detail.stdout.clone()).or_else(|| case.stdout.as_ref().map(|_| json!("")))),
        ("stderr", text(explanation.with_file(&detail.stderr))),
        ("panic", panic.map(Json::from)),
        ("file", file.map(Json::from)),
        ("line", line.map(Json::from)),
        ("message", message.map(Json::from)),
    ];
    [fields, program_fields(detail)].concat()
}

fn problem(problem: &FileDiagnostic, report: &Report) -> Json {
    json!({
        "file": paths::within(&report.course_root, &problem.file),
        "line": problem.snippet.as_ref().map(|snippet| snippet.line),
        "column": problem.snippet.as_ref().map(|snippet| snippet.column),
        "message": problem.message,
        "help": problem.help,
    })
}
