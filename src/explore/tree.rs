//! Arranges logged calls as steps, each under the one that it was made in.

use std::collections::BTreeMap;

use super::log::{Log, Logged};
use super::outcome::{Change, OwnCall, Step, StepKind};
use crate::language::trace::{Site, SiteKind, Tracer};

/// How each language spells a value that it cannot show.
const UNSHOWN: [&str; 2] = ["_", "<fn>"];

struct Tree<'a> {
    inside: BTreeMap<usize, Vec<(usize, &'a Logged, &'a Site)>>,
    tracer: &'a dyn Tracer,
    steps: Vec<Step>,
}

/// The outermost have depth 1.
pub fn steps(log: &Log, sites: &[Site], tracer: &dyn Tracer) -> Vec<Step> {
    let mut tree = Tree { inside: BTreeMap::new(), tracer, steps: Vec::new() };
    for (number, call) in &log.calls {
        tree.inside
            .entry(call.parent)
            .or_default()
            .extend(sites.get(call.site).map(|site| (*number, call, site)));
    }
    tree.add_inside(0, 1);
    tree.steps
}

impl Tree<'_> {
    fn add_inside(&mut self, parent: usize, depth: usize) {
        let mut calls = self.inside.remove(&parent).unwrap_or_default();
        // A lazy call begins before the one whose result it needs, so they are listed as they end.
        calls.sort_by_key(|(_, call, _)| call.at_end.as_ref().map_or(usize::MAX, |(place, _)| *place));
        let mut turns = 0;
        for (number, call, site) in calls {
            turns += usize::from(matches!(site.kind, SiteKind::Turn(_)));
            let (place, step) = (self.steps.len(), self.step(call, site, turns, depth));
            let is_dull = is_dull(&step, site);
            self.steps.push(step);
            self.add_inside(number, depth + 1);
            if is_dull && self.steps.len() == place + 1 {
                self.steps.pop();
            }
        }
    }

    fn step(&self, call: &Logged, site: &Site, turn: usize, depth: usize) -> Step {
        let spell =
            |logged: &[String]| logged.iter().map(|value| self.tracer.spell(value)).collect::<Vec<_>>();
        let (logged, before) = call.at_start.split_at(call.at_start.len().saturating_sub(site.watched.len()));
        let at_end = call.at_end.as_ref().map(|(_, values)| values);
        let after = at_end.and_then(|values| values.get(1..)).unwrap_or_default();
        let mut changes = Vec::new();
        for ((variable, before), after) in site.watched.iter().zip(spell(before)).zip(spell(after)) {
            if before != after {
                changes.push(Change { variable: variable.clone(), before, after });
            }
        }

        let (label, arguments) = (site.label.clone(), spell(logged));
        let bindings = |names: &[String]| names.iter().cloned().zip(arguments.clone()).collect::<Vec<_>>();
        let result = at_end.and_then(|values| values.first());
        let value = result.map(|value| self.tracer.spell(value));
        let (kind, value) = match &site.kind {
            SiteKind::Loop => (StepKind::Loop { head: label }, String::new()),
            SiteKind::Turn(names) => {
                (StepKind::Turn { number: turn, bindings: bindings(names) }, String::new())
            }
            SiteKind::Let(names) => (StepKind::Let { bindings: bindings(names) }, String::new()),
            SiteKind::Definition => (StepKind::Definition { name: label }, value.unwrap_or_default()),
            SiteKind::Branch(branch) => (StepKind::Branch { text: label, branch: *branch }, String::new()),
            SiteKind::Stage => {
                (StepKind::Stage { text: label }, value.unwrap_or(spell(&call.items).join(", ")))
            }
            SiteKind::Function | SiteKind::Method | SiteKind::Lambda | SiteKind::Callback => {
                let own = OwnCall { function: label, arguments: logged.into(), result: result.cloned() };
                let (text, own) =
                    (self.tracer.call(site, &arguments), (site.kind == SiteKind::Function).then_some(own));
                (StepKind::Call { text, arguments, own }, value.unwrap_or("_".to_owned()))
            }
        };
        // A branch is logged as it is entered, so it is never the place where a run was cut off.
        let has_ended = at_end.is_some() || matches!(site.kind, SiteKind::Branch(_));
        Step { changes, ..Step::new(depth, kind, has_ended.then_some(value)) }
    }
}

/// Whether the step tells nothing, unless there are others inside it.
fn is_dull(step: &Step, site: &Site) -> bool {
    let is_unshown = |value: &String| UNSHOWN.contains(&value.as_str());
    match &step.kind {
        StepKind::Let { bindings } => bindings.iter().all(|(_, value)| is_unshown(value)),
        StepKind::Definition { .. } | StepKind::Stage { .. } => step.result.as_ref().is_some_and(is_unshown),
        _ => site.kind == SiteKind::Callback && step.result.is_some(),
    }
}
