//! Makes a task of each function whose types a spec can spell.

use super::draft::{CheckDraft, Task};
use super::types::{TypeSpeller, snake_case};
use super::{Answers, Remark, RemarkKind};
use crate::language::answers::{FUNCTION, Function, Signature, Untestable, hole};
use crate::language::{Names, frontend};
use crate::language_id::Language;
use crate::text::fold_name;

/// A function that both files have is one task, with the types of the first file.
pub fn of(files: &[Answers], remarks: &mut Vec<Remark>) -> Vec<Task> {
    let mut tasks = Vec::<Task>::new();
    for file in files {
        for function in &file.read.functions {
            let is_twin = |task: &&mut Task| {
                task.language != file.language && fold_name(&task.name) == fold_name(&function.name)
            };
            let added = function.signature.as_ref().map_err(Clone::clone).and_then(|signature| {
                match tasks.iter_mut().find(is_twin) {
                    Some(twin) => join(twin, file.language, function, signature),
                    None => task(file, function, signature).map(|task| tasks.push(task)),
                }
            });
            if let Err(reason) = added {
                let (language, line, function) = (file.language, function.line, function.name.clone());
                remarks.push(Remark { language, line, function, kind: RemarkKind::Untested(reason) });
            }
        }
    }
    tasks
}

fn task(file: &Answers, function: &Function, signature: &Signature) -> Result<Task, Untestable> {
    let mut speller = TypeSpeller::new(frontend(file.language).answers(), &file.read.types);
    // A param must not hide a name that the call or a condition needs.
    let mut taken = frontend(file.language).mentioned(&signature.call);
    taken.extend(["all", "any", "it", "length", "not", "null"].map(str::to_owned));
    let mut params = Vec::new();
    for (written_name, kind) in &signature.params {
        let kind = speller.spell(kind)?;
        let name = free_name(written_name.as_deref(), &kind, &taken);
        taken.insert(name.clone());
        params.push((name, kind));
    }
    let returns = signature.result.as_ref().map(|kind| speller.spell(kind)).transpose()?;
    if returns.as_ref().is_some_and(|kind| kind.starts_with(&format!("{FUNCTION}("))) {
        return Err(Untestable::ReturnsFunction);
    }
    let calls = [(file.language, filled(&signature.call, &params))].into();
    Ok(Task {
        name: function.name.clone(),
        doc: function.doc.clone(),
        headers: vec![(file.language, function.header.clone())],
        language: file.language,
        line: function.line,
        types: speller.declared,
        examples: function.examples.clone(),
        call_of_start: signature.call_of_start.as_ref().map(|call| filled(call, &params)),
        checks: vec![CheckDraft {
            name: function.name.clone(),
            params,
            returns,
            calls,
            ..CheckDraft::default()
        }],
    })
}

fn join(
    task: &mut Task,
    language: Language,
    function: &Function,
    signature: &Signature,
) -> Result<(), Untestable> {
    let check = &mut task.checks[0];
    if signature.params.len() != check.params.len() {
        return Err(Untestable::Refused(format!("it takes other params than in {}", task.language)));
    }
    check.calls.insert(language, filled(&signature.call, &check.params));
    task.headers.push((language, function.header.clone()));
    if task.doc.is_empty() {
        task.doc = function.doc.clone();
    }
    Ok(())
}

fn filled(call: &str, params: &[(String, String)]) -> String {
    let fill =
        |call: String, (place, (name, _)): (usize, &(String, String))| call.replace(&hole(place), name);
    params.iter().enumerate().fold(call.to_owned(), fill)
}

/// The code's own name if both languages can take it, or else the usual one for the type.
fn free_name(written: Option<&str>, kind: &str, taken: &Names) -> String {
    let head = kind.split(['<', '(']).next().unwrap_or_default();
    let usual: &[&str] = match head {
        "list" | "set" => &["xs", "ys", "zs"],
        "string" | "text" => &["text", "other"],
        FUNCTION => &["f", "g", "h"],
        "char" => &["c", "d"],
        "bool" => &["flag"],
        "" | "float" | "option" | "result" | "map" => &["x", "y", "z"],
        _ if head.starts_with(char::is_uppercase) => &[head],
        _ => &["n", "m", "k"],
    };
    let is_free = |name: &String| {
        name.starts_with(|c: char| c.is_ascii_lowercase())
            && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
            && !taken.contains(name)
            && !Language::ALL.iter().any(|language| language.is_keyword(name))
    };
    let named = written.into_iter().chain(usual.iter().copied()).map(snake_case);
    named.chain((2..).map(|number| format!("x{number}"))).find(is_free).unwrap_or_default()
}
