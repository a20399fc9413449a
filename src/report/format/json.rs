//! The format for programs. Equal gradings give equal bytes, so it holds no times.

use serde::Serialize;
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

#[derive(Serialize)]
struct Document<'a> {
    format: u32,
    score: Json,
    max_score: Json,
    seed: u64,
    results: Vec<ResultFields<'a>>,
    problems: Json,
    warnings: Json,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pending: bool,
}

#[derive(Serialize)]
struct ResultFields<'a> {
    kata: &'a str,
    language: &'a str,
    compiler_version: Option<&'a str>,
    file: Option<String>,
    verdict: &'a str,
    score: Json,
    max_score: Json,
    message: Json,
    help: Option<String>,
    parts: Json,
    violations: Json,
    cases: Json,
    generated: Json,
    compiler: Json,
    needs: Option<Json>,
    notes: Json,
    mistake: Option<String>,
    feedback: Option<String>,
}

pub fn report(report: &Report) -> String {
    encode(&document(report))
}

/// For `watch`. A report is pending if one of its results may still change.
pub fn line(report: &Report, is_pending: bool) -> String {
    escaped(serde_json::to_string(&Document { pending: is_pending, ..document(report) }))
}

fn document(report: &Report) -> Document<'_> {
    let problems = |problems: &[FileDiagnostic]| problems.iter().map(|each| problem(each, report)).collect();
    Document {
        format: FORMAT,
        score: number(report.score()),
        max_score: number(report.max_score()),
        seed: report.seed,
        results: report.results.iter().map(|each| result(each, report)).collect(),
        problems: problems(&report.problems),
        warnings: problems(&report.warnings),
        pending: false,
    }
}

pub fn encode(document: &impl Serialize) -> String {
    escaped(serde_json::to_string_pretty(document))
}

/// JSON that is also safe on a terminal: it escapes every invisible character, not only those that it must.
fn escaped(encoded: serde_json::Result<String>) -> String {
    let text = encoded.expect("a report has only strings for keys");
    if text.is_ascii() && !text.contains('\u{7f}') {
        return text + "\n";
    }
    let (mut safe, mut rest) = (String::with_capacity(text.len() + 1), text.as_str());
    while let Some(at) = rest.bytes().position(|byte| byte > b'~') {
        let c = rest[at..].chars().next().unwrap_or_default();
        safe += &rest[..at];
        if is_invisible(c) {
            safe.extend(c.encode_utf16(&mut [0; 2]).iter().map(|unit| format!("\\u{unit:04x}")));
        } else {
            safe.push(c);
        }
        rest = &rest[at + c.len_utf8()..];
    }
    safe + rest + "\n"
}

/// Whole amounts are integers. Others lose the noise that adding fractions leaves.
pub fn number(amount: f64) -> Json {
    let amount = (amount * 1e6).round() / 1e6;
    if amount.fract() == 0.0 { json!(amount as i64) } else { json!(amount) }
}

fn result<'a>(result: &'a KataResult, report: &Report) -> ResultFields<'a> {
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
        | (_, Some(GradeError::Course(FileDiagnostic { help, .. }))) => (None, Some(help.clone())),
        _ => (None, None),
    };
    ResultFields {
        kata: &result.kata,
        language: result.language.id(),
        compiler_version: result.compiler.as_deref(),
        file,
        verdict: grading.verdict.id(),
        score: number(result.score),
        max_score: number(result.points),
        message: explanation.summary().into(),
        help,
        parts: parts.collect(),
        violations: violations.collect(),
        cases: grading.cases.iter().map(|each| case(each, &explanation)).collect(),
        generated: generated.collect(),
        compiler: compiler.collect(),
        needs,
        notes: notes.collect(),
        mistake: grading.mistake.as_ref().map(|mistake| mistake.name.clone()),
        feedback: grading.mistake.as_ref().map(|mistake| mistake.feedback.clone()),
    }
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
