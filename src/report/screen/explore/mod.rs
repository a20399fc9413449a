//! The wording of `try`, `trace` and `review`.

mod review;
mod rows;
mod trace;

use crate::explore::outcome::{Evaluation, ExploreError, Finding};
use crate::grade::outcome::KataResult;
use crate::language::Fault;
use crate::report::Options;
use crate::report::failure::explanation::Explanation;
use crate::report::failure::problem::{obstacle, problem};
use crate::report::failure::words;
use crate::report::text::style::{ADVICE, BAD, CAUTION, FAINT, paint};
use crate::report::text::{
    WIDTH, broken, clip, excerpt, indent, labelled, paths, plain_line, plain_text, prose, stack,
};

/// How much is shown of a value that goes on.
const START_OF_VALUE: usize = 3 * WIDTH;
const PRINTED_LINES: usize = 12;

/// Whose solution was explored, and where it is shown.
pub struct Scene<'a> {
    pub solution: &'a KataResult,
    pub options: &'a Options,
    pub width: usize,
}

impl Scene<'_> {
    pub fn finding(&self, finding: &Finding) -> String {
        match finding {
            Finding::Value(evaluation) => {
                stack([self.value(evaluation), self.beside_value(evaluation)], "\n")
            }
            Finding::Trace(trace) => self.trace(trace),
            Finding::Review(review) => self.review(review),
        }
    }

    /// What the expression printed and gave, and no more, so that a script can read it.
    pub fn value(&self, evaluation: &Evaluation) -> String {
        let Evaluation { value, stdout, .. } = evaluation;
        let is_whole = !evaluation.is_cut && evaluation.fault.is_none();
        let value = match value.as_str() {
            "()" if !stdout.is_empty() => String::new(),
            _ if is_whole || value.is_empty() => plain_text(value),
            _ => clip(&(plain_text(value) + "…"), START_OF_VALUE),
        };
        let printed = if is_whole { plain_text(stdout) } else { excerpt(stdout, PRINTED_LINES, self.width) };
        stack([printed.strip_suffix('\n').unwrap_or(&printed).to_owned(), value], "\n")
    }

    pub fn beside_value(&self, evaluation: &Evaluation) -> String {
        let remark = match &evaluation.fault {
            Some(fault) => self.fault(fault),
            None if evaluation.is_cut => paint(FAINT, "The value goes on. This is its start."),
            None if evaluation.value == "_" => {
                paint(FAINT, "The value has no `Debug`, so it cannot be printed.")
            }
            None => String::new(),
        };
        stack([excerpt(&self.with_file(&evaluation.stderr), PRINTED_LINES, self.width), remark], "\n")
    }

    pub fn setback(&self, setback: &ExploreError) -> String {
        let failing = |text: &str| labelled(BAD, "error:", 7, &prose(text, self.width - 7));
        let nothing =
            |text: &str| prose(&format!("{text} No trace is shown. Your grade is not affected."), self.width);
        match setback {
            ExploreError::NoSolution => {
                let text = format!(
                    "there is no {} solution to `{}` yet",
                    self.solution.language, self.solution.kata
                );
                stack([failing(&text), self.step("To read the task:", "show", None)], "\n")
            }
            ExploreError::Unreadable(cause) => problem(cause).trim_end().to_owned(),
            ExploreError::Grade(cause) => obstacle(cause).trim_end().to_owned(),
            ExploreError::DoesNotCompile(grading) => {
                let result = KataResult { grading: (**grading).clone(), ..self.solution.clone() };
                let lead = failing(&format!("{} does not compile", self.file()));
                format!("{lead}\n\n{}", indent(&Explanation::new(&result).findings(), 2))
            }
            ExploreError::BadExpression(errors) => {
                let error =
                    errors.first().map(|error| clip(&self.with_file(error), 8 * WIDTH)).unwrap_or_default();
                let lead = failing("the expression does not compile, though your file does");
                stack([lead, indent(&prose(&error, self.width - 2), 2)], "\n")
            }
            ExploreError::NoVisibleCase => stack(
                [
                    prose("This kata has no visible case to trace.", self.width),
                    self.step("Give an expression:", "trace", Some("EXPR")),
                ],
                "\n",
            ),
            ExploreError::Untraceable => {
                nothing("This code is beyond the tracer: its traced copy does not compile.")
            }
            ExploreError::Diverged => nothing(
                "The traced copy behaves differently from your real code. That happens with code that is near a \
                 limit, or that depends on time, on chance or on the order of a hash map.",
            ),
            ExploreError::NotPassed => {
                let text = format!(
                    "A review comes after a pass, and {} does not pass yet.",
                    words::name(self.solution)
                );
                stack(
                    [paint(CAUTION, prose(&text, self.width)), self.step("To see why:", "check", None)],
                    "\n",
                )
            }
        }
    }

    fn fault(&self, fault: &Fault) -> String {
        let text = clip(&self.with_file(&words::fault(fault)), 6 * WIDTH);
        let text = broken(&prose(&text, self.width), self.width);
        let place = match fault {
            Fault::Panic { file, line: Some(line), .. } => {
                Explanation::new(self.solution).quote(*file, *line, None, self.width)
            }
            _ => String::new(),
        };
        stack([paint(BAD, text), place, prose(words::fault_advice(fault), self.width)], "\n")
    }

    fn step(&self, label: &str, verb: &str, argument: Option<&str>) -> String {
        let KataResult { kata, language, .. } = self.solution;
        let words: Vec<_> =
            [verb, kata].into_iter().chain(argument).chain(["--lang", language.id()]).collect();
        format!("{label} {}", paint(ADVICE, super::command(&words, self.options)))
    }

    fn file(&self) -> String {
        plain_line(&self.solution.file.as_deref().map(paths::shown).unwrap_or_default())
    }

    fn with_file(&self, text: &str) -> String {
        Explanation::new(self.solution).with_file(text)
    }
}
