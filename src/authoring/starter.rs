//! Turns a file of answers into its starter.

use std::ops::Range;

use super::Answers;
use crate::language::answers::comments_above;
use crate::language::{Declaration, Kind, Names, frontend, needed_by};
use crate::source::Edits;

/// The public functions are stubbed. What only their bodies needed goes, and so do the comments that
/// belong to nothing that stays, since they may hold earlier attempts.
pub fn of(Answers { language, text, read, .. }: &Answers) -> String {
    let (frontend, mut edits) = (frontend(*language), Edits::default());
    let mut names = Names::new();
    for function in &read.functions {
        if let Some((bytes, stub)) = &function.stub {
            edits.replace(bytes.clone(), stub);
            names.insert(function.name.clone());
        }
    }
    let stubbed = edits.apply(text);
    let (declarations, comments) = (frontend.declarations(&stubbed), frontend.comments(&stubbed));
    let top_level = || declarations.iter().filter(|found| found.parent.is_none());
    names.extend(
        top_level().filter(|found| found.kind == Kind::Type).flat_map(Declaration::all_names).cloned(),
    );
    let needed = needed_by(frontend, &mut names, &stubbed, &declarations);

    let with_comments = |found: &Declaration| {
        let above = comments_above(&stubbed, &comments, found.bytes.start).first();
        above.map_or(found.bytes.start, |comment| comment.start)..found.bytes.end
    };
    let kept: Vec<_> = needed.iter().copied().map(with_comments).collect();
    let is_kept = |bytes: &Range<usize>| kept.iter().any(|it| it.start <= bytes.start && bytes.end <= it.end);
    let first = top_level().map(|found| with_comments(found).start).min().unwrap_or(0);
    let loose = comments.iter().filter(|comment| comment.start >= first).cloned();
    let mut edits = Edits::default();
    for bytes in top_level().map(|found| found.bytes.clone()).chain(loose).filter(|bytes| !is_kept(bytes)) {
        edits.replace(bytes, "");
    }
    tidied(&edits.apply(&stubbed))
}

/// With no more than one empty line in a row.
fn tidied(text: &str) -> String {
    let mut lines: Vec<_> = text.trim().lines().map(str::trim_end).collect();
    lines.dedup_by(|a, b| a.is_empty() && b.is_empty());
    lines.join("\n") + "\n"
}
