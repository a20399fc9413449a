//! Has one run of rustc check many sources, each as a module of one file.

use std::ops::Range;

use syn::Item;
use syn::spanned::Spanned;

use crate::language::diagnosis::complaint::Stage;
use crate::language::rust::{Rustc, build};
use crate::language::{BuildError, BuildFailure, CompilerMessage, Job, Session};
use crate::source::Edits;

/// Stops the build before it makes code.
const LAST_ERROR: &str = "fn stop() -> u8 { () }\n";

pub fn screen(
    rustc: &Rustc,
    job: Job,
    sources: &[&str],
    session: &Session,
) -> Result<Vec<Vec<CompilerMessage>>, BuildError> {
    let (mut text, mut places) = (String::new(), Vec::new());
    for (index, source) in sources.iter().enumerate() {
        // A syntax error would hide the errors of all the others.
        let place = syn::parse_file(source).map(|file| {
            // Given modules are declared once, at the root.
            let declared = file
                .items
                .iter()
                .filter(|item| matches!(item, Item::Mod(module) if module.content.is_none()));
            let mut edits = Edits::default();
            declared.for_each(|item| edits.blank(item.span().byte_range()));
            let copy = edits.apply(source);
            text += &format!("mod copy{index} {{\n");
            let (line, start) = (text.lines().count(), text.len());
            text += &format!("{copy}\nuse super::*; }}\n");
            (line, start..start + copy.len())
        });
        places.push(place.map_err(|error| error.span().start().line));
    }
    text += LAST_ERROR;
    let errors = match build::build(
        rustc,
        Job { source: &job.source.with_root(&text), checks: &[], support: None, ..job },
        session,
    ) {
        Err(BuildError::Failed(BuildFailure::Rejected, messages)) => messages,
        other => other.map(|_| Vec::new())?,
    };
    let own = |place: Result<(usize, Range<usize>), usize>| match place {
        Ok((lines_before, bytes)) => {
            let inside =
                errors.iter().filter(|error| error.is_error && bytes.contains(&error.complaint.bytes.start));
            inside
                .map(|error| CompilerMessage {
                    line: error.line.map(|line| line - lines_before),
                    ..error.clone()
                })
                .collect()
        }
        Err(line) => {
            let mut message =
                CompilerMessage { is_error: true, line: Some(line), ..CompilerMessage::default() };
            message.complaint.stage = Stage::Syntax;
            vec![message]
        }
    };
    Ok(places.into_iter().map(own).collect())
}
