//! Chooses a check's listed cases and its generated inputs, by asking the reference.

use std::collections::BTreeSet;

use super::RemarkKind;
use super::draft::{CheckDraft, Generation};
use super::probe::{Domain, Input, Probe, shapes};
use crate::course::spec::rewrite::case_table;
use crate::course::{Case, Check};
use crate::language::answers::{AnswerReader, Example, Untestable};
use crate::language::{ToolError, frontend};
use crate::language_id::Language;
use crate::value::{Type, show};

/// A fault may need each param to be just so, which few inputs are.
const GENERATED_PER_PARAM: usize = 100;
const MOST_EXAMPLES: usize = 6;
const FEWEST_LISTED: usize = 3;
/// Without generated cases, the listed ones are all that there is.
const LISTED_WITHOUT_GENERATED: usize = 10;
const LONGEST_LISTED: usize = 100;

/// The example's arguments, if all are plain data.
pub fn input_of(example: &Example, check: &Check, reader: &dyn AnswerReader) -> Option<Input> {
    let values =
        example.arguments.iter().zip(&check.params).map(|(code, param)| reader.literal(code, &param.kind));
    values.collect::<Option<Input>>().filter(|_| example.arguments.len() == check.params.len())
}

pub struct CaseWriter<'w, 'p, 'a> {
    pub probe: Probe<'p, 'a>,
    pub check: &'w Check,
    pub language: Language,
    pub remarks: Vec<RemarkKind>,
}

impl CaseWriter<'_, '_, '_> {
    /// Leaves the draft with no cases if the reference answers nothing.
    pub fn fill(
        &mut self,
        draft: &mut CheckDraft,
        examples: &[Example],
        samples: &[Vec<Input>],
    ) -> Result<(), ToolError> {
        let (check, reader) = (self.check, frontend(self.language).answers());
        let mut cases = self.examples(examples)?;
        let mut inputs = samples[samples.len() - 1].clone();
        draft.generate = match self.probe.domain(samples)? {
            _ if check.params.is_empty() => Generation::Off,
            Domain::Found { size, preconditions } => {
                let conditions = Vec::from_iter(preconditions.iter().map(|it| reader.condition(it)));
                draft.requires = (!conditions.is_empty()).then(|| conditions.join(" && "));
                inputs = self.probe.allowed(&inputs, &preconditions);
                cases.retain(|case| {
                    !self.probe.allowed(std::slice::from_ref(&case.input), &preconditions).is_empty()
                });
                let count = GENERATED_PER_PARAM * check.params.len().clamp(1, 4);
                Generation::On { count, shapes: shapes(&check.params, size) }
            }
            Domain::Unknown { unanswered } => {
                self.probe.answer_some(&inputs)?;
                Generation::LeftOpen { input: self.bindings(&unanswered) }
            }
        };
        let is_open = matches!(draft.generate, Generation::LeftOpen { .. });
        self.add_answers(&inputs, if is_open { LISTED_WITHOUT_GENERATED } else { FEWEST_LISTED }, &mut cases);
        draft.has_floats =
            check.returns.as_ref().is_some_and(|kind| kind.contains(&|inner| *inner == Type::Float));
        draft.cases = cases.iter().map(|case| case_table(check, case)).collect();
        if cases.is_empty() {
            self.remarks.push(RemarkKind::Untested(Untestable::NoAnswer));
        }
        Ok(())
    }

    fn examples(&mut self, examples: &[Example]) -> Result<Vec<Case>, ToolError> {
        let (check, reader, mut cases) = (self.check, frontend(self.language).answers(), Vec::<Case>::new());
        for example in examples {
            // An example that is a check of its own has its arguments in the call.
            let input =
                if check.params.is_empty() { Some(Input::new()) } else { input_of(example, check, reader) };
            let Some(input) = input.filter(|it| cases.iter().all(|case| case.input != *it)) else { continue };
            let stated = check.returns.as_ref().and_then(|kind| reader.literal(&example.result, kind));
            let comparison = crate::value::Comparison { tolerance: Some(1e-6), ..check.comparison };
            let agrees =
                |case: &Case| stated.iter().zip(&case.expected).all(|(a, b)| comparison.accepts(a, b));
            match self.probe.answer(&input)? {
                Some(case) if !agrees(&case) => {
                    self.remarks.push(RemarkKind::WrongExample(example.call.clone()))
                }
                Some(case) if cases.len() < MOST_EXAMPLES => {
                    cases.push(Case { name: cases.is_empty().then(|| "example".to_owned()), ..case });
                }
                _ => {}
            }
        }
        Ok(cases)
    }

    /// One of middling size, which shows what the function does, then the smallest, and then those with new answers.
    fn add_answers(&self, inputs: &[Input], wanted: usize, cases: &mut Vec<Case>) {
        let mut known: Vec<_> =
            inputs.iter().filter_map(|input| self.probe.known.get(input)?.as_ref()).collect();
        let width = |case: &&Case| case_table(self.check, case).to_string().len();
        let widest = known.iter().take(wanted).map(width).fold(LONGEST_LISTED, usize::max);
        known.retain(|case| width(case) <= widest);
        let half = known.len() / 2;
        let order =
            known.get(half).into_iter().chain(known.first()).chain(&known[half..]).chain(&known[..half]);
        let mut answers: BTreeSet<_> =
            cases.iter().map(|case| (case.expected.clone(), case.stdout.clone())).collect();
        for needs_new_answer in [true, false] {
            for case in order.clone() {
                let is_new =
                    answers.insert((case.expected.clone(), case.stdout.clone())) || !needs_new_answer;
                if is_new && cases.len() < wanted && cases.iter().all(|listed| listed.input != case.input) {
                    cases.push(Case::clone(case));
                }
            }
        }
    }

    fn bindings(&self, input: &Input) -> String {
        let named = self.check.params.iter().zip(input);
        let bindings = named.map(|(param, value)| format!("{} = {}", param.name, show(value, self.language)));
        Vec::from_iter(bindings).join(", ").replace('\n', " ")
    }
}
