//! Has GHC check that each function still has the starter's type, or a more general one.
//!
//! A module with the starter's imports and aliases binds each function to the starter's signature.

use std::fmt::Write;

use super::{GENERALISING, Loader};
use crate::language::haskell::syntax::Syntax;
use crate::language::haskell::{calls, diagnostics};
use crate::language::inspection::{Remark, RemarkKind, Remarks, files_from_starter, removed};
use crate::language::lint::NoLints;
use crate::language::{Declaration, Job, Kind, Names};
use crate::source::{FileId, LineIndex};

pub fn narrowed(loader: &Loader, job: &Job) -> Remarks {
    let mut remarks = Vec::new();
    for (starter, file) in files_from_starter(job) {
        remarks.extend(narrowed_in(loader, job, &Syntax::of(starter), file)?);
    }
    Ok(remarks)
}

fn narrowed_in(loader: &Loader, job: &Job, starter: &Syntax, file: FileId) -> Remarks {
    let own = Syntax::of(job.source.text(file));
    let (declarations, lines, module) = (own.declarations(), LineIndex::new(own.text), own.header().module);
    let (mut text, mut probes, mut missing) = (context(starter, &own), Vec::new(), Names::new());
    for (name, kind) in signatures(starter) {
        let is_own = |found: &&Declaration| {
            matches!(found.kind, Kind::Function | Kind::Annotation)
                && found.parent.is_none()
                && found.names.contains(&name)
        };
        let Some(found) = declarations.iter().find(is_own) else {
            missing.insert(name);
            continue;
        };
        let number = probes.len();
        let _ = writeln!(text, "probe'{number} :: {kind}; probe'{number} = ({module}.{name})");
        let signature = format!("{name} :: {kind}");
        let position = lines.position(file, found.bytes.start);
        probes.push((
            text.lines().count(),
            Remark { position, kind: RemarkKind::Narrowed { name, signature } },
        ));
    }
    let mut remarks = removed(job, file, missing);
    if probes.is_empty() {
        return Ok(remarks);
    }
    // A value with no signature is as general as it can be, unless the file then does not compile.
    let mut loaded = loader.load(job, &["-w", "-Wwarn", GENERALISING], file, &text)?;
    if !loaded.solution {
        loaded = loader.load(job, &["-w", "-Wwarn"], file, &text)?;
    }
    let errors = diagnostics::read(&loaded.stderr);
    let errors = errors.iter().filter(|found| found.is_error && found.file == calls::FILE);
    let failed: Vec<_> = errors.filter_map(|error| error.line()).collect();
    probes.retain(|(line, _)| failed.contains(line));
    if probes.is_empty() && !loaded.calls {
        return Err(NoLints::unreadable());
    }
    remarks.extend(probes.into_iter().map(|(_, remark)| remark));
    Ok(remarks)
}

/// Each name that has a signature at the top level, and its type on one line.
fn signatures(syntax: &Syntax) -> Vec<(String, String)> {
    let mut signatures = Vec::new();
    for found in syntax.declarations().iter().filter(|it| it.kind == Kind::Annotation && it.parent.is_none())
    {
        let tokens = syntax.tokens_in(&found.bytes);
        let Some(mark) = tokens.iter().position(|token| token.text == "::") else { continue };
        let mut kind = String::new();
        for pair in tokens[mark..].windows(2) {
            kind += if pair[0].bytes().end < pair[1].offset { " " } else { "" };
            kind += pair[1].text;
        }
        signatures.extend(found.names.iter().map(|name| (name.clone(), kind.trim().to_owned())));
    }
    signatures
}

/// The module's start, in which the starter's signatures mean what they meant there.
fn context(starter: &Syntax, own: &Syntax) -> String {
    let header = starter.header().whole;
    let (mut imports, mut aliases, mut aliased) = (String::new(), String::new(), Names::new());
    for found in
        starter.declarations().into_iter().filter(|it| it.parent.is_none() && it.bytes.start >= header.end)
    {
        let tokens: Vec<_> = starter.tokens_in(&found.bytes).iter().map(|token| token.text).collect();
        match tokens[..] {
            ["import", ..] => imports += &(tokens.join(" ") + "\n"),
            ["type", name, ..] if found.type_names.contains(name) => {
                aliases += &(tokens.join(" ") + "\n");
                aliased.extend(found.type_names);
            }
            _ => {}
        }
    }
    let types =
        own.declarations().into_iter().filter(|found| found.kind == Kind::Type).flat_map(|it| it.type_names);
    let types: Vec<_> =
        types.filter(|name| !aliased.contains(name) && name.starts_with(char::is_uppercase)).collect();
    let (pragmas, module) = (&starter.text[..header.start], own.header().module);
    format!(
        "{pragmas}\n{{-# OPTIONS_GHC -w -Wwarn #-}}\nmodule {} where\n{imports}\
         import {module} ({})\nimport qualified {module}\n{aliases}",
        calls::MODULE,
        types.join(", ")
    )
}
