//! Leaves out of a copy the code that a failure does not involve, so that a diagnosis does not cost what the
//! whole file does. Every byte that stays keeps its offset.

use std::ops::Range;

use super::tester::Repair;
use crate::language::{
    CompilerMessage, Declaration, Job, Kind, Mutation, Names, Symptoms, is_alike, needed_by,
};
use crate::source::{Edits, FileId, Source};

/// In bytes, without white space.
pub fn size(source: &Source) -> usize {
    source.texts().flat_map(str::split_whitespace).map(str::len).sum()
}

/// The source without the functions that neither the kata's code nor the blamed code needs.
pub fn involved(job: &Job, symptoms: &Symptoms) -> Source {
    let frontend = job.frontend();
    let mut source = job.source.clone();
    // What the kata misses may be there under any other name.
    for (file, text) in job.source.files().filter(|_| !matches!(symptoms, Symptoms::Misfit(_))) {
        let others = job.source.files().filter(|(other, _)| *other != file).map(|(_, text)| text);
        let mut names: Names =
            others.chain(job.kata_code()).flat_map(|code| frontend.mentioned(code)).collect();
        let declarations = frontend.declarations(text);
        let top_level: Vec<_> = declarations.iter().filter(|found| found.parent.is_none()).collect();
        if let Some(error) = symptoms.first_error().filter(|error| error.file == file) {
            // What is left open is noticed only at the start of the next declaration.
            let at = &error.complaint.bytes;
            let next = top_level.partition_point(|found| found.bytes.end < at.start);
            let last = top_level.partition_point(|found| found.bytes.start <= at.end);
            let is_at_start = top_level.get(next).is_none_or(|found| found.bytes.start >= at.start);
            for found in &top_level[next.saturating_sub(usize::from(is_at_start))..last.max(next)] {
                names.extend(frontend.mentioned(&text[found.bytes.clone()]));
            }
        }
        needed_by(frontend, &mut names, text, &declarations);
        // A misspelt name hides the declaration that it should lead to, or belong to.
        let spare = top_level.iter().flat_map(|found| &found.names).filter(|name| !names.contains(*name));
        let alike: Vec<_> = spare
            .filter(|name| names.iter().any(|known| known.len() > 2 && is_alike(name, known)))
            .cloned()
            .collect();
        names.extend(alike);
        let needed = only_needed(job, text, names, &declarations);
        // With its comments, no two learners' code would be equal, and a note could quote another's.
        let needed = if symptoms.compiles() { without_comments(job, &needed) } else { needed };
        source = source.with_text(file, needed);
    }
    source
}

/// Whether the error is in code that `slice` has not kept of the `whole`.
pub fn is_left_out(error: &CompilerMessage, whole: &Source, slice: &Source) -> bool {
    let [before, after] =
        [whole, slice].map(|source| source.text(error.file).get(error.complaint.bytes.clone()));
    before != after
}

/// The file as a type check of these repairs needs it: of the functions that they leave alone, only the types.
pub fn outline(job: &Job, file: FileId, before: &Symptoms, repairs: &[Repair]) -> String {
    let (frontend, text) = (job.frontend(), job.source.text(file));
    let errors = before.errors().iter().filter(|error| error.file == file);
    let mut places: Vec<_> = errors.map(|error| error.complaint.bytes.clone()).collect();
    let mut names = Names::new();
    for repair in repairs {
        let change = Mutation::between(text, repair.source.text(file));
        names.extend(frontend.mentioned(&change.replacement));
        places.push(change.span);
    }
    let declarations = frontend.declarations(text);
    let touches = |found: &&Declaration| {
        places.iter().any(|it| it.start <= found.bytes.end && found.bytes.start <= it.end)
    };
    let open: Names = declarations.iter().filter(touches).flat_map(|found| found.names.clone()).collect();
    let mut edits = Edits::default();
    for function in
        declarations.iter().filter(|found| found.kind == Kind::Function && found.names.is_disjoint(&open))
    {
        let stand_in = function.stand_ins.iter().find(|it| it.keeps_type && it.edits.iter().all(fits(text)));
        for (bytes, stub) in stand_in.into_iter().flat_map(|it| &it.edits) {
            edits.replace(bytes.start..bytes.start + stub.len(), stub);
            blank(&mut edits, text, bytes.start + stub.len()..bytes.end);
        }
    }
    let stubbed = edits.apply(text);
    names.extend(open);
    only_needed(job, &stubbed, names, &declarations)
}

/// Whether a stub can be written over the start of its bytes.
fn fits(text: &str) -> impl Fn(&(Range<usize>, String)) -> bool {
    |(bytes, stub)| text[bytes.clone()].get(..stub.len()).is_some_and(|covered| !covered.contains('\n'))
}

fn only_needed(job: &Job, text: &str, mut names: Names, declarations: &[Declaration]) -> String {
    let is_optional = |found: &&Declaration| {
        found.parent.is_none()
            && !found.names.is_empty()
            && matches!(found.kind, Kind::Function | Kind::Annotation)
    };
    for fixed in declarations.iter().filter(|found| found.parent.is_none() && !is_optional(found)) {
        names.extend(job.frontend().mentioned(&text[fixed.bytes.clone()]));
    }
    // A signature that several functions share needs them all.
    for shared in declarations.iter().filter(|found| found.kind == Kind::Annotation && found.names.len() > 1)
    {
        names.extend(shared.names.iter().cloned());
    }
    needed_by(job.frontend(), &mut names, text, declarations);
    let mut edits = Edits::default();
    for spare in declarations.iter().filter(is_optional).filter(|found| found.names.is_disjoint(&names)) {
        blank(&mut edits, text, spare.bytes.clone());
    }
    edits.apply(text)
}

fn without_comments(job: &Job, text: &str) -> String {
    let mut edits = Edits::default();
    for comment in
        job.frontend().comments(text).into_iter().filter(|it| !job.frontend().is_pragma(&text[it.clone()]))
    {
        blank(&mut edits, text, comment);
    }
    edits.apply(text)
}

fn blank(edits: &mut Edits, text: &str, bytes: Range<usize>) {
    let spaces = text.as_bytes()[bytes.clone()].iter().map(|byte| if *byte == b'\n' { '\n' } else { ' ' });
    edits.replace(bytes, spaces.collect::<String>());
}
