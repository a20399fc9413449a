//! Generates inputs that satisfy a check's `requires`, and tells when a check does not keep to it.

use std::collections::BTreeSet;

use super::Conditions;
use super::code::Question;
use crate::course::spec::at_listed_case;
use crate::course::{FileDiagnostic, Generate};
use crate::grade::outcome::GradeError;
use crate::value::Value;

/// After the first, each round draws so many inputs.
const DRAWN_IN_A_ROUND: usize = 500;
const MOST_ROUNDS: usize = 40;
/// Of the inputs that are asked for, at least one in so many must be found.
const LEAST_SHARE: usize = 10;
const NARROW_THE_SHAPES: &str =
    "shape the inputs with `generate.params` so that more of them satisfy it, or loosen it";

struct Drawn {
    allowed: Vec<Vec<Value>>,
    /// How many different inputs were tried.
    tried: usize,
}

impl Conditions<'_> {
    /// The check's generated inputs, smallest first.
    pub fn inputs(&mut self, index: usize) -> Result<Vec<Vec<Value>>, GradeError> {
        let Some(generate) = &self.check(index).generate else { return Ok(Vec::new()) };
        let drawn = self.draw(index, generate)?;
        if drawn.allowed.is_empty() && drawn.tried > 0 {
            return Err(self.too_few(index, &drawn).into());
        }
        Ok(drawn.allowed)
    }

    /// For `verify`: the listed cases that break a `requires`, and each `requires` that leaves too few inputs.
    pub fn problems(&mut self) -> Result<Vec<FileDiagnostic>, GradeError> {
        let (kata, mut problems) = (self.kata_sources.kata, Vec::new());
        for (index, check) in kata.checks.iter().enumerate() {
            if check.requires.is_empty() || !check.calls.contains_key(&self.language) {
                continue;
            }
            for (place, case) in check.cases.iter().enumerate() {
                if !self.allows(index, &case.input)? {
                    let message = format!(
                        "case {} of the check `{}` does not satisfy its `requires`",
                        place + 1,
                        check.name
                    );
                    let help =
                        "remove the case, loosen the condition, or give the case to a check without it";
                    problems.push(at_listed_case(kata, index, place, message, help));
                }
            }
            if let Some(generate) = &check.generate {
                let drawn = self.draw(index, generate)?;
                if drawn.allowed.len() * LEAST_SHARE < generate.count.min(drawn.tried) {
                    problems.push(self.too_few(index, &drawn));
                }
            }
        }
        Ok(problems)
    }

    fn draw(&mut self, index: usize, generate: &Generate) -> Result<Drawn, GradeError> {
        let (check, seed) = (self.check(index), self.grader.settings.seed);
        let first = generate.inputs(&check.params, seed, &check.name);
        if check.requires.is_empty() {
            return Ok(Drawn { tried: first.len(), allowed: first });
        }
        let mut tried: BTreeSet<_> = first.iter().cloned().collect();
        let mut allowed = self.allowed(index, first)?;
        let mut further = generate.clone();
        further.count = generate.count.max(DRAWN_IN_A_ROUND);
        for round in 1..=MOST_ROUNDS {
            let lacking = generate.count.saturating_sub(allowed.len());
            if lacking == 0 {
                break;
            }
            let mut inputs = further.inputs(&check.params, seed, &format!("{} {round}", check.name));
            inputs.retain(|input| tried.insert(input.clone()));
            if inputs.is_empty() {
                break;
            }
            // They come smallest first, and large ones are wanted too.
            let found = self.allowed(index, inputs)?;
            let taken = lacking.min(found.len());
            allowed.extend((1..=taken).map(|step| found[step * found.len() / taken - 1].clone()));
        }
        generate.sort(&check.params, &mut allowed);
        Ok(Drawn { allowed, tried: tried.len() })
    }

    fn too_few(&self, index: usize, Drawn { allowed, tried }: &Drawn) -> FileDiagnostic {
        let requires = &self.check(index).requires;
        let language = requires.keys().find(|it| **it == self.language).or(requires.keys().next());
        let what = format!("leaves too few inputs: {} of the {tried} that were tried", allowed.len());
        Question::Requires(index).problem(
            self.kata_sources.kata,
            *language.unwrap_or(&self.language),
            &what,
            NARROW_THE_SHAPES,
        )
    }
}
