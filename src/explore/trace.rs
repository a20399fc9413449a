//! Makes a trace of a run, and trusts it only if the copy behaved as the real solution does.

use std::mem::discriminant;

use super::copy::Ran;
use super::outcome::{Evaluation, ExploreError, Step, StepKind, Trace};
use super::{Explorer, tree};
use crate::course::Case;
use crate::language::Fault;
use crate::language::trace::{Probe, Recording};

impl Explorer<'_> {
    pub(super) fn trace_expression(&self, expression: &str) -> Result<Trace, ExploreError> {
        let real = self.evaluate(expression)?;
        let probe = Probe { expression, params: None, recording: recording(&real) };
        let ran = self.run_copy(probe, None, &Case::default())?.map_err(|_| ExploreError::Untraceable)?;
        let mut trace = self.assemble(probe, expression.to_owned(), real, &ran, &ran.evaluation())?;
        self.blame(&mut trace, None);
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
            _ if probe.recording == Recording::Start => traced.fault.is_some(),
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
        let mut root =
            Step::new(0, StepKind::Call { text: String::new(), function: None, arguments: Vec::new() }, None);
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
        Ok(Trace { case: None, evaluation: real, steps, is_partial: ran.log.is_full, fails_unseen: false })
    }
}

/// The step that is the whole expression, if no other named function is called beside it.
fn whole_call(steps: &[Step], expression: &str, function: Option<String>) -> Option<usize> {
    let mut named = steps.iter().enumerate().filter_map(|(place, step)| match &step.kind {
        StepKind::Call { function: name @ Some(_), text, .. } if step.depth == 1 => {
            Some((place, *name == function || text == expression))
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
