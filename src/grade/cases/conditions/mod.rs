//! Evaluates `requires` and `accepts`, in a process that holds no solution.

mod code;
mod inputs;

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

pub use self::code::ConditionCode;
use self::code::Question;
use super::verdict::{needs_ruling, verdict_of};
use crate::cache::Key;
use crate::course::{Case, Check};
use crate::grade::outcome::{GradeError, Verdict};
use crate::grade::{Grader, KataSources};
use crate::language::{Fault, Program, Run};
use crate::language_id::Language;
use crate::value::{Value, wire};

/// The kata's time limit is for solutions.
const TIME_FACTOR: u64 = 4;
const MOST_RULINGS_KEPT: usize = 5000;

/// Whether a condition holds, or why it does not.
type Ruling = Result<(), String>;

/// Builds nothing until a condition is asked for.
pub struct Conditions<'a> {
    grader: &'a Grader,
    kata_sources: &'a KataSources<'a>,
    /// The solution's.
    language: Language,
    programs: BTreeMap<Language, Program<'a>>,
    rulings: Option<Rulings>,
}

/// What `accepts` has said, by a digest of the question. Most learners give answers that others gave.
struct Rulings {
    key: Key,
    known: BTreeMap<String, Ruling>,
    has_new: bool,
}

impl<'a> Conditions<'a> {
    pub fn new(grader: &'a Grader, kata_sources: &'a KataSources, language: Language) -> Conditions<'a> {
        Conditions { grader, kata_sources, language, programs: BTreeMap::new(), rulings: None }
    }

    /// Whether the input satisfies the check's `requires`.
    pub fn allows(&mut self, check: usize, input: &[Value]) -> Result<bool, GradeError> {
        Ok(!self.allowed(check, vec![input.to_vec()])?.is_empty())
    }

    /// Those of the inputs that satisfy it.
    fn allowed(&mut self, check: usize, inputs: Vec<Vec<Value>>) -> Result<Vec<Vec<Value>>, GradeError> {
        if self.check(check).requires.is_empty() {
            return Ok(inputs);
        }
        let rulings = self.ask(Question::Requires(check), &inputs)?;
        Ok(inputs
            .into_iter()
            .zip(rulings)
            .filter(|(_, ruling)| ruling.is_ok())
            .map(|(input, _)| input)
            .collect())
    }

    /// Like [`verdict_of`], but first has the check's `accepts` judge the answer.
    pub fn verdict(&mut self, index: usize, case: &Case, run: &mut Run) -> Result<Verdict, GradeError> {
        let check = self.check(index);
        if let Some(answer) = run.value.as_ref().filter(|_| needs_ruling(check, case, run)) {
            run.ruling = Some(self.ruling(index, &case.input, answer)?);
        }
        Ok(verdict_of(check, case, run))
    }

    fn check(&self, index: usize) -> &'a Check {
        &self.kata_sources.kata.checks[index]
    }

    fn ruling(&mut self, index: usize, input: &[Value], answer: &Value) -> Result<Ruling, GradeError> {
        // A wider integer would be judged as another number.
        if let Some(kind) = self.check(index).returns.as_ref().filter(|kind| !kind.holds(answer)) {
            return Ok(Err(format!("it is no value of the type `{kind}`")));
        }
        let values = [input, std::slice::from_ref(answer)].concat();
        let mut words = index.to_string();
        values.iter().for_each(|value| wire::encode(value, &mut words));
        let digest = Key::new("ruling").with(words).hex();
        if let Some(known) = self.rulings()?.known.get(&digest) {
            return Ok(known.clone());
        }
        let ruling = self.ask(Question::Accepts(index), &[values])?.remove(0);
        let rulings = self.rulings()?;
        rulings.known.insert(digest, ruling.clone());
        rulings.has_new = true;
        Ok(ruling)
    }

    fn rulings(&mut self) -> Result<&mut Rulings, GradeError> {
        let rulings = match self.rulings.take() {
            Some(rulings) => rulings,
            None => {
                let key = self.grader.suite_key(self.kata_sources, self.language)?.with("rulings");
                let kept = self.grader.cache.get::<BTreeMap<_, _>>(key);
                let known = kept.filter(|kept| kept.len() < MOST_RULINGS_KEPT).unwrap_or_default();
                Rulings { key, known, has_new: false }
            }
        };
        Ok(self.rulings.insert(rulings))
    }

    /// One ruling for each list of values.
    fn ask(&mut self, question: Question, inputs: &[Vec<Value>]) -> Result<Vec<Ruling>, GradeError> {
        let (grader, kata_sources) = (self.grader, self.kata_sources);
        // The solution's own language if it can be, since its toolchain is known to be there.
        let language = match question.expressions(kata_sources.kata) {
            written if written.contains_key(&self.language) => self.language,
            written => written.keys().next().copied().unwrap_or(self.language),
        };
        let program = match self.programs.entry(language) {
            Entry::Occupied(built) => built.into_mut(),
            Entry::Vacant(slot) => slot.insert(code::build(grader, kata_sources, language)?),
        };
        let time_ms = program.limits().time_ms.saturating_mul(TIME_FACTOR);
        let case = |input: &Vec<Value>| Case { input: input.clone(), ..Case::default() };
        let cases: Vec<_> = inputs.iter().map(case).collect();
        let mut rulings = Vec::new();
        while let rest @ [next, ..] = &cases[rulings.len()..] {
            let mut runs = program.run_ahead(rest.iter().map(|case| (question.place(), case)), time_ms)?;
            if runs.is_empty() {
                runs.push(program.run_alone(question.place(), next, time_ms)?);
            }
            for run in runs {
                let unfinished = || {
                    question.problem(
                        kata_sources.kata,
                        language,
                        "does not finish within the kata's limits",
                        "make it do less work, also on an answer that is far off",
                    )
                };
                rulings.push(read_ruling(&run).ok_or_else(unfinished)?);
            }
        }
        Ok(rulings)
    }
}

/// A condition that crashes does not hold, as when an answer is used as an index and is out of range.
fn read_ruling(run: &Run) -> Option<Ruling> {
    match (&run.fault, &run.value) {
        (Some(Fault::Panic { message, .. }), _) => Some(Err(format!(
            "the kata's judge crashed on it: {}",
            message.lines().next().unwrap_or_default()
        ))),
        (None, Some(Value::Ok(_))) => Some(Ok(())),
        (None, Some(Value::Err(reason))) if let Value::String(text) = &**reason => Some(Err(text.clone())),
        _ => None,
    }
}

impl Drop for Conditions<'_> {
    fn drop(&mut self) {
        if let Some(Rulings { key, known, has_new: true }) = &self.rulings {
            self.grader.cache.put(*key, known);
        }
    }
}
