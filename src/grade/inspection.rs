//! Judges the rules that take a tool's run, and gives each part the remarks on its own code.

use std::cell::OnceCell;
use std::collections::BTreeMap;

use super::judge::{Violations, facts_of};
use super::outcome::GradeError;
use crate::language::inspection::{Remark, RemarkKind, Remarks};
use crate::language::lint::NoLints;
use crate::language::provided::{Item, items};
use crate::language::{Job, Kind, Session, Toolchain};
use crate::rules::facts::Facts;
use crate::rules::{Inspection, Rule, Violation};
use crate::source::{LineIndex, Position};

pub struct Inspector<'a> {
    toolchain: &'a dyn Toolchain,
    /// For a source that builds, with every part's calls.
    job: Job<'a>,
    session: &'a Session,
    /// Each tool runs once, whatever the number of parts.
    remarks: BTreeMap<Inspection, Remarks>,
    whole: OnceCell<Option<Facts>>,
}

impl<'a> Inspector<'a> {
    pub fn new(toolchain: &'a dyn Toolchain, job: Job<'a>, session: &'a Session) -> Self {
        Inspector { toolchain, job, session, remarks: BTreeMap::new(), whole: OnceCell::new() }
    }

    /// `part` has one part's calls alone. A breach of the kata's rules that no part reaches counts for all.
    pub fn violations(&mut self, part: Job, of_kata: &[Rule], of_part: &[Rule]) -> Violations {
        let (mut violations, own) = (Vec::new(), OnceCell::new());
        for rule in of_kata.iter().chain(of_part.iter().filter(|rule| !of_kata.contains(rule))) {
            let (Rule::Inspected(inspection), true) = (rule, rule.applies_to(self.job.language)) else {
                continue;
            };
            let Inspector { toolchain, job, session, .. } = *self;
            let remarks = self
                .remarks
                .entry(*inspection)
                .or_insert_with(|| toolchain.inspect(*inspection, &job, session));
            let mut remarks = remarks.clone().map_err(|reason| unjudged(rule, reason))?;
            if !job.parts.is_empty() && !remarks.is_empty() {
                let own = own.get_or_init(|| facts_of(part, None, None).ok());
                let whole = self.whole.get_or_init(|| facts_of(job, None, None).ok());
                let items = items(job.frontend(), job.source);
                // Code that was set aside may have been all that used an import.
                let spreads = of_kata.contains(rule) && !job.has_stand_ins;
                remarks.retain(|remark| {
                    let subjects = subjects(job, &items, remark.position);
                    reaches(own.as_ref(), &subjects) || (spreads && !reaches(whole.as_ref(), &subjects))
                });
            }
            remarks.sort_by_key(|remark| remark.position);
            violations.extend(remarks.into_iter().map(|remark| violation(rule, job, remark)));
        }
        Ok(violations)
    }
}

/// The functions that a place is in, or that the signature there is about.
fn subjects<'i>(job: Job, items: &'i [Item], at: Position) -> Vec<&'i Item<'i>> {
    let text = job.source.text(at.file);
    let offset = LineIndex::new(text).offset(at.line, at.column).unwrap_or(text.len());
    let declarations = job.frontend().declarations(text);
    let annotation = declarations.iter().find(|it| it.kind == Kind::Annotation && it.bytes.contains(&offset));
    let is_annotated = |item: &Item| {
        item.start.file == at.file && annotation.is_some_and(|it| it.names.contains(&item.name))
    };
    items.iter().filter(|item| item.holds(at) || is_annotated(item)).collect()
}

/// Code that cannot be analysed may reach anything.
fn reaches(facts: Option<&Facts>, subjects: &[&Item]) -> bool {
    facts.is_none_or(|facts| {
        let reached = facts.run_by_calls();
        reached.iter().any(|definition| subjects.iter().any(|item| item.holds(definition.position)))
    })
}

fn violation(rule: &Rule, job: Job, Remark { position, kind }: Remark) -> Violation {
    let message = match kind {
        RemarkKind::Said(words) => words,
        RemarkKind::Unformatted(lines) if lines.trim().is_empty() => {
            "the blank lines here would change".to_owned()
        }
        RemarkKind::Unformatted(lines) => {
            format!("this would be laid out as `{}`", lines.trim().lines().next().unwrap_or_default())
        }
        RemarkKind::Narrowed { name, signature } => {
            format!("`{name}` can no longer be used as the starter has it: `{signature}`")
        }
        RemarkKind::Removed { name } => format!("the starter's `{name}` is gone"),
    };
    Violation::at(rule, position, message, &rule.explain(job.language).instead)
}

fn unjudged(rule: &Rule, reason: NoLints) -> GradeError {
    GradeError::Internal(match reason {
        NoLints::NotInstalled(install) => {
            format!("the rule `{rule}` needs a tool that is not installed: {install}")
        }
        NoLints::Failed(reason) => format!("the tool that judges the rule `{rule}` failed: {reason}"),
    })
}
