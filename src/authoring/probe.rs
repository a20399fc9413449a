//! Runs the reference on generated inputs, to find those that it answers.

use std::collections::BTreeMap;

use toml::{Table, toml};

use super::preconditions::{candidates, holds, simplified};
use crate::course::{Case, Check, Param};
use crate::grade::answered;
use crate::language::answers::Precondition;
use crate::language::{Fault, Program, ToolError};
use crate::value::{Type, Value};

/// Far below a kata's limit, so that a slower right answer still has room.
const TIME_MS: u64 = 100;
/// Beyond this, a sum or a product is likely to have overflowed.
const LARGEST_INTEGER: u64 = 1 << 53;
const MOST_PARTS_OF_ANSWER: usize = 5000;
const MOST_PRECONDITIONS: usize = 5;
/// How many more runs may meet a limit, once no precondition was found.
const PATIENCE: usize = 4;
/// A precondition must leave at least one input in so many.
const LEAST_SHARE: usize = 12;

/// How large inputs may be: the bound on numbers, and that on lengths and depths. The usual shape comes first.
pub const SIZES: [Option<(i64, i64)>; 3] = [None, Some((20, 8)), Some((6, 4))];

pub type Input = Vec<Value>;

pub struct Probe<'p, 'a> {
    pub program: &'p mut Program<'a>,
    pub index: usize,
    /// What the reference made of each input. `None` if it had no answer.
    pub known: BTreeMap<Input, Option<Case>>,
    /// How many runs have met a limit.
    pub runaways: usize,
}

pub enum Domain {
    /// It answers every input of this size that satisfies the preconditions.
    Found {
        size: usize,
        preconditions: Vec<Precondition>,
    },
    Unknown {
        unanswered: Input,
    },
}

pub fn shapes(params: &[Param], size: usize) -> Table {
    let Some((bound, length)) = SIZES[size] else { return Table::new() };
    let mut shapes = Table::new();
    for Param { name, kind } in params.iter().filter(|param| !param.kind.has_function()) {
        let mut shape = Table::new();
        if kind.contains(&|inner| matches!(inner, Type::Int | Type::Sized(_) | Type::Float)) {
            let least = if kind.contains(&is_signed) { -bound } else { 0 };
            shape.extend(toml! { range = [least, bound] });
        }
        if matches!(kind, Type::List(_) | Type::Set(_) | Type::Map(..) | Type::String | Type::Text) {
            shape.extend(toml! { length = [0, length] });
        }
        shapes.extend((!shape.is_empty()).then(|| (name.clone(), shape.into())));
    }
    shapes
}

fn is_signed(kind: &Type) -> bool {
    match kind {
        Type::Sized(width) => width.holds(&Value::Int(-1)),
        other => matches!(other, Type::Int | Type::Float),
    }
}

impl Probe<'_, '_> {
    fn check(&self) -> &Check {
        self.program.check(self.index)
    }

    pub fn answer(&mut self, input: &Input) -> Result<Option<Case>, ToolError> {
        if let Some(known) = self.known.get(input) {
            return Ok(known.clone());
        }
        let case = Case { input: input.clone(), ..Case::default() };
        let run = self.program.run_alone(self.index, &case, TIME_MS)?;
        self.runaways += usize::from(!matches!(run.fault, None | Some(Fault::Panic { .. })));
        let is_sound = run.fault.is_none() && run.value.as_ref().is_none_or(|value| self.is_sound(value));
        let answer = is_sound.then(|| answered(self.check(), case, run));
        self.known.insert(input.clone(), answer.clone());
        Ok(answer)
    }

    /// As many as it has patience for.
    pub fn answer_some(&mut self, inputs: &[Input]) -> Result<(), ToolError> {
        let most = self.runaways + PATIENCE;
        for input in inputs {
            if self.runaways < most {
                self.answer(input)?;
            }
        }
        Ok(())
    }

    fn is_sound(&self, answer: &Value) -> bool {
        let is_wide = |kind: &Type| matches!(kind, Type::Sized(width) if width.is_wide());
        let may_be_huge = self.check().returns.as_ref().is_some_and(|kind| kind.contains(&is_wide));
        let is_plausible = |part: &Value| match part {
            Value::Int(whole) => may_be_huge || whole.unsigned_abs() < LARGEST_INTEGER,
            Value::Float(number) => number.is_finite(),
            _ => true,
        };
        answer.is_complete()
            && answer.walk().count() <= MOST_PARTS_OF_ANSWER
            && answer.walk().all(is_plausible)
    }

    /// `samples` has inputs of each of the [`SIZES`], the smallest first.
    pub fn domain(&mut self, samples: &[Vec<Input>]) -> Result<Domain, ToolError> {
        // Where small inputs fail, size is not the cause.
        let smallest = samples.len() - 1;
        let (mut preconditions, mut largest) = (Vec::new(), smallest);
        if let Some(unanswered) = self.narrow(&samples[smallest], &mut preconditions)? {
            return Ok(Domain::Unknown { unanswered });
        }
        self.drop_needless(&samples[smallest], &mut preconditions)?;
        let preconditions = simplified(preconditions);
        for size in (0..smallest).rev() {
            let allowed = self.allowed(&samples[size], &preconditions);
            if allowed.len() * LEAST_SHARE < samples[size].len() || self.first_unanswered(&allowed)?.is_some()
            {
                break;
            }
            largest = size;
        }
        Ok(Domain::Found { size: largest, preconditions })
    }

    pub fn allowed(&self, inputs: &[Input], preconditions: &[Precondition]) -> Vec<Input> {
        let params = &self.check().params;
        let is_allowed = |input: &&Input| preconditions.iter().all(|it| holds(it, params, input));
        inputs.iter().filter(is_allowed).cloned().collect()
    }

    fn first_unanswered(&mut self, inputs: &[Input]) -> Result<Option<Input>, ToolError> {
        for input in inputs {
            if self.answer(input)?.is_none() {
                return Ok(Some(input.clone()));
            }
        }
        Ok(None)
    }

    /// Adds preconditions until all that they allow is answered. Returns an input if none rules it out.
    fn narrow(
        &mut self,
        inputs: &[Input],
        preconditions: &mut Vec<Precondition>,
    ) -> Result<Option<Input>, ToolError> {
        let mut first = None;
        while let Some(unanswered) = self.first_unanswered(&self.allowed(inputs, preconditions))? {
            let (params, allowed) = (&self.check().params, self.allowed(inputs, preconditions));
            let mut useful = candidates(params);
            useful.retain(|it| {
                let left = allowed.iter().filter(|input| holds(it, params, input)).count();
                !holds(it, params, &unanswered) && left * LEAST_SHARE >= inputs.len()
            });
            let answered =
                || self.known.iter().filter(|(_, answer)| answer.is_some()).map(|(input, _)| input);
            let loss = |it: &Precondition| answered().filter(|input| !holds(it, params, input)).count();
            first.get_or_insert(unanswered);
            match useful.into_iter().min_by_key(loss).filter(|_| preconditions.len() < MOST_PRECONDITIONS) {
                Some(precondition) => preconditions.push(precondition),
                None => return Ok(first),
            }
        }
        Ok(None)
    }

    /// The first ones were chosen on little evidence, and later ones may do their work.
    fn drop_needless(
        &mut self,
        inputs: &[Input],
        preconditions: &mut Vec<Precondition>,
    ) -> Result<(), ToolError> {
        for precondition in preconditions.clone() {
            let others = Vec::from_iter(preconditions.iter().filter(|it| **it != precondition).cloned());
            let mut freed = self.allowed(inputs, &others);
            freed.retain(|input| !holds(&precondition, &self.check().params, input));
            // Those that are known to fail settle it at no cost.
            freed.sort_by_key(|input| !matches!(self.known.get(input), Some(None)));
            if self.first_unanswered(&freed)?.is_none() {
                *preconditions = others;
            }
        }
        Ok(())
    }
}
