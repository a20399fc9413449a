//! Makes a trace of a run, and trusts it only if the copy behaved as the real solution does.

use std::mem::discriminant;

use super::copy::Ran;
use super::outcome::{BrokenHelper, Evaluation, ExploreError, Step, StepKind, Trace};
use super::{Explorer, tree};
use crate::course::Case;
use crate::grade::outcome::CaseResult;
use crate::language::Fault;
use crate::language::trace::{Probe, Recording};

impl Explorer<'_> {
    pub(super) fn trace_expression(&self, expression: &str) -> Result<Trace, ExploreError> {
        let real = self.evaluate(expression)?;
        let probe = Probe { expression, params: None, recording: recording(&real) };
        let ran = self.run_copy(probe, None, &Case::default())?.map_err(|_| ExploreError::Untraceable)?;
        let mut trace = self.assemble(probe, expression.to_owned(), real, &ran, &ran.evaluation())?;
        if trace.steps.iter().any(|step| step.own_call().is_some()) {
            // Where the solution passes, a difference from the reference means an input outside the task.
            let grading = self.grade(self.source).map(|grading| grading.with_every_part());
            if let Some(grading) = grading.ok().filter(|it| it.cases.iter().any(CaseResult::failed)) {
                let outermost = trace.steps.iter().find_map(|step| Some(step.own_call()?.function.clone()));
                match self.broken_helper(&trace, &grading, outermost.as_slice()) {
                    Some((name, _)) => trace.broken_helper = Some(BrokenHelper { name, caller: None }),
                    None => self.blame(&mut trace, None),
                }
            }
        }
        Ok(trace)
    }

    /// `text` is the probe's expression as it is to be shown.
    pub(super) fn assemble(
        &self,
        probe: Probe,
        text: String,
        real: Evaluation,
        ran: &Ran,
        traced: &Evaluation,
    ) -> Result<Trace, ExploreError> {
        let is_same = match (&real.fault, &traced.fault) {
            // With more room than the real run had, the copy may get further, but its first steps are the same.
            _ if probe.recording == Recording::Start => true,
            // Only the start of what a case printed is kept.
            (None, None) => real.value == traced.value && is_start(&real.stdout, &traced.stdout),
            (Some(real), Some(traced)) => discriminant(real) == discriminant(traced),
            _ => false,
        };
        if !is_same {
            return Err(ExploreError::Diverged);
        }
        let tracer = self.tracer();
        let mut steps = tree::steps(&ran.log, &ran.sites, tracer);
        let result = real.fault.is_none().then(|| real.value.clone() + if real.is_cut { "…" } else { "" });
        let mut root = Step::new(0, StepKind::expression(String::new()), None);
        if let Some(place) =
            whole_call(&steps, &text, tracer.split_call(probe.expression).map(|(function, _)| function))
        {
            root = Step { depth: 0, ..steps.remove(place) };
            steps[place..].iter_mut().take_while(|step| step.depth > 1).for_each(|step| step.depth -= 1);
        }
        // The text as it was written names its functions, and the real result is whole.
        if let StepKind::Call { text: spelt, .. } = &mut root.kind {
            *spelt = text;
        }
        root.result = result.or(root.result);
        steps.insert(0, root);
        let is_partial = ran.log.is_full;
        Ok(Trace {
            case: None,
            evaluation: real,
            steps,
            is_partial,
            fails_unseen: false,
            broken_helper: None,
        })
    }
}

/// The step that is the whole expression, if no other named function is called beside it.
fn whole_call(steps: &[Step], expression: &str, function: Option<String>) -> Option<usize> {
    let mut named = steps.iter().enumerate().filter_map(|(place, step)| match &step.kind {
        StepKind::Call { own: Some(own), text, .. } if step.depth == 1 => {
            Some((place, function.as_ref() == Some(&own.function) || text == expression))
        }
        _ => None,
    });
    named.next().filter(|(_, is_whole)| *is_whole && named.next().is_none()).map(|(place, _)| place)
}

fn is_start(kept: &str, whole: &str) -> bool {
    const SURELY_KEPT: usize = 8000;
    if kept.len() < SURELY_KEPT { kept == whole } else { whole.starts_with(kept) }
}

pub fn recording(real: &Evaluation) -> Recording {
    match real.fault {
        None | Some(Fault::Panic { .. } | Fault::Exit { .. } | Fault::FailedMain { .. }) => Recording::Whole,
        Some(_) => Recording::Start,
    }
}
