//! One built mutant, whether or not it shares its program with others.

use crate::course::Case;
use crate::grade::outcome::{GradeError, Verdict};
use crate::grade::verdict_of;
use crate::language::Program;
use crate::value::Value;

pub struct Mutant<'p, 'a> {
    program: &'p mut Program<'a>,
    index: Option<usize>,
}

impl<'p, 'a> Mutant<'p, 'a> {
    pub fn alone(program: &'p mut Program<'a>) -> Self {
        Mutant { program, index: None }
    }

    /// An index that no mutant has leaves the source as it was.
    pub fn among(program: &'p mut Program<'a>, index: usize) -> Self {
        Mutant { program, index: Some(index) }
    }

    pub fn verdict(&mut self, check: usize, case: &Case, time_ms: u64) -> Result<Verdict, GradeError> {
        let choice = self.index.map(|index| Value::Int(index as i64));
        let input = choice.into_iter().chain(case.input.iter().cloned()).collect();
        let run = self.program.run(check, &Case { input, ..case.clone() }, time_ms)?;
        Ok(verdict_of(self.program.check(check), case, &run))
    }
}
