//! Where in a Rust source to look for a repair, and what is known of the complaint.

use crate::language::diagnosis::context::RepairContext;
use crate::language::diagnosis::{Runs, Symptoms, quoted};
use crate::language::rust::diagnosis::tree::{Tree, bytes};

/// The messages may come from a copy of the source, which keeps their lines and columns but not their offsets.
pub fn aligned(source: &str, mut symptoms: Symptoms) -> Symptoms {
    let messages = match &mut symptoms {
        Symptoms::Rejected(messages) | Symptoms::Built(Runs { warnings: messages, .. }) => messages,
        Symptoms::Misfit(_) => return symptoms,
    };
    for message in messages {
        let mut lines = source.split_inclusive('\n');
        let before: usize =
            lines.by_ref().take(message.line.unwrap_or(1).saturating_sub(1)).map(str::len).sum();
        let lead =
            lines.next().unwrap_or_default().chars().take(message.column.unwrap_or(1).saturating_sub(1));
        let (here, there) = (before + lead.map(char::len_utf8).sum::<usize>(), message.complaint.bytes.start);
        for place in
            message.complaint.related.iter_mut().map(|(place, _)| place).chain([&mut message.complaint.bytes])
        {
            let [start, end] = [place.start, place.end]
                .map(|at| source.floor_char_boundary((at + here).saturating_sub(there)));
            *place = start..end;
        }
    }
    symptoms
}

pub fn of(source: &str, tree: Option<&Tree>, symptoms: &Symptoms) -> RepairContext {
    let mut context =
        RepairContext::new(source.split_inclusive('\n').map(without_comment).collect(), symptoms);
    // With several wrong arguments, rustc points at the function.
    if let Some(error) = symptoms.complaint().filter(|error| error.summary.starts_with("arguments to this")) {
        let argument = error.complaint.related.iter().find(|(_, label)| label.starts_with("expected"));
        context.blamed = argument.map(|(bytes, _)| bytes.clone()).or(context.blamed);
    }
    let Some(blamed) = context.blamed.clone() else { return context };
    if let Some((has, needs)) = types(&context.message) {
        let code = quoted(context.blamed_code());
        let sentence = format!("`{code}` gives {has}, but {needs} is needed here.");
        context.message = format!("has {has} needs {needs}; {}", context.message);
        context.words.push(("types".to_owned(), sentence));
    }
    context.message = format!("{} code ‘{}’", context.message, context.blamed_code().replace('\n', " "));
    let Some(tree) = tree else { return context };
    let mut functions =
        tree.functions.iter().map(|(signature, body)| bytes(signature).start..bytes(body).end);
    if let Some(function) = functions.find(|function| function.contains(&blamed.start)) {
        context.reach = vec![function];
    }
    let mut near: Vec<_> =
        tree.spans.iter().filter(|bytes| context.code.get((*bytes).clone()).is_some()).cloned().collect();
    near.sort_by_key(|bytes| {
        (context.distance(bytes).saturating_sub(1), bytes.len().abs_diff(blamed.len()), bytes.start)
    });
    near.dedup();
    near.truncate(3);
    context.expressions = near;
    context
}

/// What was found, and what was expected.
fn types(said: &str) -> Option<(String, String)> {
    said.split("; ").skip(1).find_map(|part| {
        let (needs, has) = part.strip_prefix("expected ")?.split_once(", found ")?;
        Some((described(has), described(needs)))
    })
}

fn described(words: &str) -> String {
    match words.split('`').nth(1) {
        Some(name) => format!("`{}`", name.replace("{integer}", "integer").replace("{float}", "float")),
        None => format!("{} {words}", if words.starts_with(['a', 'e', 'i', 'o', 'u']) { "an" } else { "a" }),
    }
}

/// Byte for byte, so that offsets hold.
fn without_comment(line: &str) -> String {
    let start = line.find("//").filter(|start| line[..*start].matches('"').count().is_multiple_of(2));
    let (code, end) = (&line[..start.unwrap_or(line.len())], line.trim_end().len());
    if start.is_some() {
        format!("{code}{}{}", " ".repeat(end - code.len()), &line[end..])
    } else {
        line.to_owned()
    }
}
