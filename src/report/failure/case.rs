//! One failing case, in full or in a line.

mod program;
mod texts;
mod transcript;

use self::program::Failing;
pub use self::program::{actual_effect_rows, effect_rows, file_rows, program_fields};
use super::diff::{Row, diff_values, drawn, expected_panic, first_difference, shortened};
use super::explanation::Explanation;
use super::words;
use crate::grade::outcome::{CaseDetail, CaseResult, Verdict};
use crate::grade::{Shortfall, input_size};
use crate::language::Fault;
use crate::language_id::Language;
use crate::report::text::style::{BAD, FAINT, STRONG, paint};
use crate::report::text::{
    WIDTH, broken, clip, excerpt, fits, indent, labelled, plain_line, plain_text, prose, stack,
};
use crate::value::{Value, show_equations};

const LABEL_WIDTH: usize = 10;
const VALUE_WIDTH: usize = WIDTH - 4 - LABEL_WIDTH;
/// The lines that an input, a crash text or what was printed may take.
const INPUT_LINES: usize = 4;
const TEXT_LINES: usize = 12;
const MOST_ALTERNATIVES: usize = 4;

impl Explanation<'_> {
    /// A shrunk input is called the smallest only if no failing case is smaller.
    fn named(&self, case: &CaseResult, name: fn(&CaseResult) -> String) -> String {
        let sizes = |case: &CaseResult| case.detail.as_ref().map(input_size);
        let is_beaten = self.failures().filter_map(sizes).any(|other| Some(other) < sizes(case));
        plain_line(&if case.origin.is_generated() && is_beaten {
            format!("{}, generated input", case.check)
        } else {
            name(case)
        })
    }

    pub fn case_in_full(&self, case: &CaseResult) -> String {
        let Some(detail) = &case.detail else { return self.case_in_a_line(case, WIDTH - 2) };
        let mut rows = self.input_rows(detail);
        rows.extend(self.result_rows(detail));
        rows.extend(self.caveat(detail).map(|text| ("", paint(FAINT, prose(text, VALUE_WIDTH)))));
        rows.extend(self.output_rows(detail));
        let rows = rows.iter().map(|(label, body)| labelled(FAINT, label, LABEL_WIDTH, body));
        let name = clip(&self.named(case, words::case_name), WIDTH - 2);
        format!("{}\n{}", paint(STRONG, name), indent(&stack(rows, "\n"), 2))
    }

    /// For a call that goes on to work with what the solution returns.
    fn caveat(&self, detail: &CaseDetail) -> Option<&'static str> {
        match detail.fault {
            _ if self.is_plain_call(detail) => None,
            None if wrong_value(detail).is_some() => {
                Some("These are values of the whole call, not just of your function.")
            }
            Some(Fault::Panic { line: None, .. }) => {
                Some("The call goes on to use your result, and may be what crashed on it.")
            }
            _ => None,
        }
    }

    /// Says as much as fits.
    pub fn case_in_a_line(&self, case: &CaseResult, width: usize) -> String {
        let Some(detail) = &case.detail else { return clip(&plain_line(&words::hidden_case(case)), width) };
        best_fitting(&self.wordings(case, detail, &self.outcomes(detail, width), width), width)
    }

    /// For the list under the case that is `shown` in full. Only a generated case may take a second line.
    pub fn case_in_brief(&self, case: &CaseResult, shown: &CaseResult, width: usize) -> String {
        let Some(detail) = &case.detail else { return self.case_in_a_line(case, width) };
        let mut outcomes = self.outcomes(detail, width - 2);
        let is_repeat =
            |shown: &CaseDetail| shown.fault.is_some() && self.outcomes(shown, width - 2) == outcomes;
        if let Some(verdict) = case.verdict.filter(|_| shown.detail.as_ref().is_some_and(is_repeat)) {
            outcomes = vec![format!("{} as above", words::verdict(verdict))];
        }
        let choices = self.wordings(case, detail, &outcomes, width);
        if case.origin.is_listed() || fits(&choices[0], width) {
            return best_fitting(&choices, width);
        }
        let lead = stack([self.named(case, words::case_name), self.bindings(detail, width).join(", ")], ": ");
        format!("{}\n  {}", clip(&lead, width), best_fitting(&outcomes, width - 2))
    }

    /// Lines that name the case and give one of its outcomes, the most telling first.
    fn wordings(
        &self,
        case: &CaseResult,
        detail: &CaseDetail,
        outcomes: &[String],
        width: usize,
    ) -> Vec<String> {
        let with_input = |name: &str| stack([name.to_owned(), self.bindings(detail, width).join(", ")], ": ");
        let [name, number] = [self.named(case, words::case_name), self.named(case, words::case_number)];
        // A generated input cannot be looked up in the spec, so it is never left out.
        let leads = if case.origin.is_generated() {
            vec![with_input(&name)]
        } else {
            vec![with_input(&name), with_input(&number), name, number]
        };
        outcomes
            .iter()
            .flat_map(|outcome| leads.iter().map(move |lead| format!("{lead}: {outcome}")))
            .collect()
    }

    /// What went wrong in one line, the most telling wording first. There is at least one.
    pub fn outcomes(&self, detail: &CaseDetail, width: usize) -> Vec<String> {
        let language = self.result.language;
        let first_shortfall = self.shortfalls(detail).next();
        if let Some(parting @ Failing { shortfall: Shortfall::Dialogue { .. }, .. }) = &first_shortfall {
            return parting.outcomes(width);
        }
        if let Some(wanted) = expected_panic(&detail.case, language) {
            let returned =
                || detail.actual.as_ref().map_or("none".to_owned(), |it| shortened(it, language, width / 3));
            let got = match &detail.fault {
                Some(fault) => format!("but it {}", self.with_file(&words::fault(fault))),
                None => format!("got {}", returned()),
            };
            return vec![clip(&plain_line(&format!("expected {wanted}, {got}")), width)];
        }
        if let Some(fault) = &detail.fault {
            let text = self.with_file(&words::fault(fault));
            let whole = clip(&plain_line(text.lines().next().unwrap_or_default()), width);
            return match fault {
                Fault::Panic { file, line: Some(line), .. } => {
                    vec![whole, self.with_file(&format!("crashed at {}", words::line(*file, *line)))]
                }
                _ => vec![whole],
            };
        }
        let Some(actual) = wrong_value(detail) else {
            let verdict = || vec![words::verdict(Verdict::Wrong).to_owned()];
            return first_shortfall.map_or_else(verdict, |shortfall| shortfall.outcomes(width));
        };
        let [expected] = &detail.case.expected[..] else {
            return vec![format!("{} is none of the right answers", shortened(actual, language, width / 3))];
        };
        let [wanted, got] = [expected, actual].map(|value| crate::value::show(value, language));
        let gave = if self.is_plain_call(detail) { "got" } else { "the call gave" };
        let both = format!("expected {wanted}, {gave} {got}");
        let place = first_difference(expected, actual, detail.comparison, language);
        let briefly = || {
            let [wanted, got] = [expected, actual].map(|value| shortened(value, language, width / 3));
            vec![format!("expected {wanted}, {gave} {got}")]
        };
        // The bare verdict says more than a place that is cut short.
        let shorter =
            place.map_or_else(briefly, |place| vec![place, words::verdict(Verdict::Wrong).to_owned()]);
        let tells = fits(&both, width) && !matches!(actual, Value::Unequal(_));
        tells.then_some(both).into_iter().chain(shorter).collect()
    }

    fn shortfalls<'d>(&self, detail: &'d CaseDetail) -> impl Iterator<Item = Failing<'d>> {
        let language = self.result.language;
        detail.shortfalls.iter().map(move |shortfall| Failing { detail, shortfall, language })
    }

    /// Such as `xs = [1, 2]`, for each param.
    pub fn bindings(&self, detail: &CaseDetail, width: usize) -> Vec<String> {
        let named = detail.params.iter().zip(&detail.case.input);
        named.map(|(param, value)| self.binding(&param.name, value, width)).collect()
    }

    fn binding(&self, name: &str, value: &Value, width: usize) -> String {
        binding(name, value, self.result.language, width)
    }

    fn input_rows(&self, detail: &CaseDetail) -> Vec<Row> {
        let room = VALUE_WIDTH * (INPUT_LINES - 1);
        let literal = |value| broken(&shortened(&value, self.result.language, room), VALUE_WIDTH);
        let mut rows = vec![("call", broken(&plain_text(detail.call.trim()), VALUE_WIDTH))];
        if !detail.params.is_empty() {
            let binding = |(param, value): (&crate::course::Param, &Value)| {
                let name = format!("{} =", plain_line(&param.name));
                let column = name.chars().count() + 1;
                match drawn(value, self.result.language, VALUE_WIDTH.saturating_sub(column)) {
                    Some(tree) => labelled(anstyle::Style::new(), &name, column, &tree),
                    None => broken(&self.binding(&param.name, value, room), VALUE_WIDTH),
                }
            };
            rows.push(("with", stack(detail.params.iter().zip(&detail.case.input).map(binding), "\n")));
        }
        if !detail.case.args.is_empty() {
            rows.push((
                "args",
                literal(Value::List(detail.case.args.iter().cloned().map(Value::String).collect())),
            ));
        }
        rows.extend(detail.case.stdin.clone().map(|stdin| ("stdin", literal(Value::String(stdin)))));
        let files = file_rows(&detail.case, self.result.language, room);
        rows.extend(files.into_iter().map(|(label, body)| (label, broken(&body, VALUE_WIDTH))));
        rows
    }

    fn result_rows(&self, detail: &CaseDetail) -> Vec<Row> {
        let language = self.result.language;
        let short = |value| shortened(value, language, VALUE_WIDTH);
        let mut rows = match (&detail.case.expected[..], wrong_value(detail)) {
            _ if let Some(wanted) = expected_panic(&detail.case, language) => {
                let actual = detail.actual.as_ref().map_or("it ended normally".to_owned(), short);
                let actual = detail.fault.is_none().then(|| ("actual", paint(BAD, actual)));
                [("expected", wanted)].into_iter().chain(actual).collect()
            }
            ([expected], Some(actual)) => {
                diff_values(expected, actual, detail.comparison, language, VALUE_WIDTH)
            }
            ([], _) if is_refused(detail) => {
                return Vec::from_iter(
                    detail.actual.as_ref().map(|value| ("actual", paint(BAD, short(value)))),
                );
            }
            (_, None) if detail.fault.is_none() => {
                let returned = detail
                    .actual
                    .as_ref()
                    .filter(|_| !detail.case.expected.is_empty() && !is_refused(detail));
                return Vec::from_iter(returned.map(|value| ("returned", short(value) + "\nwhich is right")));
            }
            (alternatives, actual) => {
                let shown = alternatives.iter().take(MOST_ALTERNATIVES).enumerate();
                let mut rows: Vec<_> = shown
                    .map(|(index, value)| (if index == 0 { "expected" } else { "or" }, short(value)))
                    .collect();
                if alternatives.len() > MOST_ALTERNATIVES {
                    rows.push(("or", format!("one of {} more", alternatives.len() - MOST_ALTERNATIVES)));
                }
                rows.extend(actual.map(|value| ("actual", paint(BAD, short(value)))));
                rows
            }
        };
        if let Some(fault) = &detail.fault {
            let produced = detail.actual.as_ref().filter(|value| **value != Value::Unfinished);
            rows.extend(produced.map(|value| ("produced", short(value))));
            rows.push((if produced.is_some() { "then" } else { "actual" }, self.fault_in_full(fault)));
            return rows;
        }
        let order = detail.comparison.unordered.then(|| "in any order".to_owned());
        let tolerance =
            detail.comparison.tolerance.map(|tolerance| format!("with a tolerance of {tolerance:?}"));
        let manner = stack(order.into_iter().chain(tolerance), ", ");
        if !manner.is_empty() {
            rows.push(("compared", manner));
        }
        rows
    }

    fn fault_in_full(&self, fault: &Fault) -> String {
        let text = clip(&self.with_file(&words::fault(fault)), VALUE_WIDTH * TEXT_LINES);
        let text = excerpt(&broken(&prose(&text, VALUE_WIDTH), VALUE_WIDTH), TEXT_LINES, VALUE_WIDTH);
        let place = match fault {
            // The line is that of the first clause, which is no more at fault than the others.
            Fault::Panic { message, .. } if message.starts_with("Non-exhaustive patterns in function") => {
                String::new()
            }
            Fault::Panic { file, line: Some(line), .. } => self.quote(*file, *line, None, VALUE_WIDTH),
            _ => String::new(),
        };
        // A note knows better where to look.
        let is_explained = self.result.grading.notes.iter().any(|note| note.line.is_some());
        let advice = if is_explained { "" } else { words::fault_advice(fault) };
        stack([text, place, prose(advice, VALUE_WIDTH)], "\n")
    }

    fn output_rows(&self, detail: &CaseDetail) -> Vec<Row> {
        let as_printed = |text: &str| excerpt(text, TEXT_LINES, VALUE_WIDTH);
        let mut rows: Vec<_> =
            self.shortfalls(detail).flat_map(|shortfall| shortfall.rows(VALUE_WIDTH)).collect();
        let is_shown = |labels: &[&str], rows: &[Row]| rows.iter().any(|(label, _)| labels.contains(label));
        if !detail.stdout.is_empty() && !is_shown(&["output", "dialogue"], &rows) {
            rows.push(("printed", as_printed(&detail.stdout)));
        }
        if !detail.stderr.is_empty() && !is_shown(&["stderr"], &rows) {
            rows.push(("stderr", as_printed(&self.with_file(&detail.stderr))));
        }
        rows
    }
}

/// Such as `xs = [1, 2]`, or `f 0 = True; f _ = False`.
pub fn binding(name: &str, value: &Value, language: Language, width: usize) -> String {
    let name = plain_line(name);
    let Value::Function(function) = value else {
        return format!("{name} = {}", shortened(value, language, width));
    };
    let mut equations = show_equations(&name, function, language);
    let otherwise = clip(&equations.pop().unwrap_or_default(), width);
    let mut shown = String::new();
    for (index, equation) in equations.iter().enumerate() {
        if !fits(&format!("{shown}{equation}; {otherwise}"), width) {
            shown += &format!("… {} more; ", equations.len() - index);
            break;
        }
        shown += &format!("{equation}; ");
    }
    shown + &otherwise
}

/// The first that fits, or else the start of the last.
fn best_fitting(choices: &[String], width: usize) -> String {
    let choice = choices.iter().find(|line| fits(line, width)).or(choices.last());
    clip(choice.map_or("", String::as_str), width)
}

fn is_refused(detail: &CaseDetail) -> bool {
    detail.shortfalls.iter().any(|shortfall| matches!(shortfall, Shortfall::Refused { .. }))
}

/// What was returned, if it is complete and not a right answer.
fn wrong_value(detail: &CaseDetail) -> Option<&Value> {
    let expected = &detail.case.expected;
    let actual = detail.actual.as_ref().filter(|_| detail.fault.is_none() && !expected.is_empty())?;
    (!expected.iter().any(|expected| detail.comparison.accepts(expected, actual))).then_some(actual)
}
