//! Sends many quick cases at once, since a round trip takes longer than most of them do.
//!
//! A whole batch must keep within the limits of one case, so each of its cases does. After any trouble its
//! results are thrown away, and the cases go one at a time.

use std::time::{Duration, Instant};

use super::protocol::{read_ending, split_reply, write_request};
use super::{Leftovers, Program, Ready, Run, SHORTEST_REPLY_LIMIT, nonce};
use crate::course::Case;
use crate::language::{Fault, ToolError};
use crate::sandbox::{Printed, Stop};

/// What a batch should take, to judge by the cases before it.
const AIM: Duration = Duration::from_millis(20);
/// A case that hangs in a batch wastes this much.
const MOST_MS: u64 = 200;
/// Requests are sent before any reply is read, so they must fit in the channel.
const MOST_REQUEST_BYTES: usize = 32 << 10;

#[derive(Default)]
pub(super) struct Pace {
    /// How many cases the next batch may hold.
    size: usize,
    has_had_trouble: bool,
}

impl Pace {
    /// Inputs grow from case to case, so batches grow only by steps.
    pub fn note(&mut self, cases: usize, took: Duration, printed: &Printed) {
        let fitting = cases as f64 * AIM.div_duration_f64(took);
        self.size = (fitting as usize).min(16.max(8 * cases));
        // What is printed in a batch cannot be told apart.
        self.has_had_trouble |= !printed.stdout.is_empty() || !printed.stderr.is_empty();
    }
}

impl Program<'_> {
    /// The most cases that [`Program::run_ahead`] would take now.
    pub fn batch_size(&self) -> usize {
        if self.pace.has_had_trouble || self.leftovers() != Leftovers::Nothing { 0 } else { self.pace.size }
    }

    /// The runs of as many of the first cases as are worth sending together, which may be none.
    pub fn run_ahead<'c>(
        &mut self,
        cases: impl Iterator<Item = (usize, &'c Case)>,
        time_ms: u64,
    ) -> Result<Vec<Run>, ToolError> {
        let is_plain = |(check, case): &(usize, &Case)| {
            self.job.checks[*check].stdin(case).is_none() && case.args.is_empty() && !case.judges_effects()
        };
        let (mut sent, mut request) = (Vec::new(), String::new());
        for (check, case) in cases.take(self.batch_size()).take_while(is_plain) {
            let (nonce, before) = (nonce(), request.len());
            write_request(nonce, check, "", case, &mut request);
            if request.len() > MOST_REQUEST_BYTES {
                request.truncate(before);
                break;
            }
            sent.push((nonce, check, case));
        }
        let [(_, _, first), _, ..] = sent[..] else { return Ok(Vec::new()) };

        let ready = self.host.ready_for(first, false)?;
        let budget = ready.budget(self.job.limits, time_ms.min(MOST_MS), SHORTEST_REPLY_LIMIT);
        let (Ready { process, .. }, start) = (ready, Instant::now());
        process.set_stdin("")?;
        let is_complete = |reply: &[u8]| reply.iter().filter(|byte| **byte == b'\n').count() >= sent.len();
        let reply = process.exchange(&request, is_complete, budget, self.session.cancel())?;
        self.pace.note(sent.len(), start.elapsed(), &reply.printed);
        self.ran_alone = false;

        let read = |(line, (nonce, check, case)): (&str, &(u64, usize, &Case))| {
            let ((words, trailer), returns) = (split_reply(line), self.job.checks[*check].returns.as_ref());
            let ending = read_ending(trailer, *nonce, returns, words);
            matches!(ending, Ok(_) | Err(Fault::Panic { .. }))
                .then(|| self.conclude(ending, words, returns, case))
        };
        let text = reply.text();
        let runs: Option<Vec<_>> = text.lines().zip(&sent).map(read).collect();
        let runs = runs.filter(|_| reply.stop.is_none() && text.lines().count() == sent.len());
        if runs.is_none() {
            self.pace.has_had_trouble = true;
            self.host.discard();
        }
        if reply.stop == Some(Stop::Cancelled) {
            return Err(ToolError::Cancelled);
        }
        Ok(runs.filter(|_| !self.pace.has_had_trouble).unwrap_or_default())
    }
}
