//! Lets a learner see their code run: `try`, `trace` and `review`. None of it bears on a verdict.

mod blame;
mod case;
mod copy;
mod evaluate;
mod helpers;
mod log;
pub mod outcome;
mod review;
#[cfg(test)]
mod tests;
mod trace;
mod tree;

use crate::grade::outcome::{GradeError, Grading, KataResult};
use crate::grade::{Grader, KataSources, Task};
use crate::language::frontend;
use crate::language::trace::Tracer;
use crate::language::{Job, Session, Toolchain};
use crate::language_id::Language;
use crate::parallel::isolated;
use crate::source::Source;
use outcome::{ExploreError, Finding};

#[derive(Clone, PartialEq, Eq)]
pub enum Question {
    Try(String),
    /// Of an expression, or else of the case that tells most.
    Trace(Option<String>),
    Review,
}

impl Question {
    pub fn expression(&self) -> Option<&str> {
        match self {
            Question::Try(expression) | Question::Trace(Some(expression)) => Some(expression),
            _ => None,
        }
    }
}

pub struct Exploration {
    pub question: Question,
    /// Names the solution and holds its source. It is not graded.
    pub solution: KataResult,
    pub outcome: Result<Finding, ExploreError>,
}

/// One solution, as it was when it was read.
struct Explorer<'a> {
    grader: &'a Grader,
    kata_sources: &'a KataSources<'a>,
    toolchain: &'a dyn Toolchain,
    language: Language,
    source: &'a Source,
    /// What copies are made of: a sheet lacks its tasks that do not compile.
    runnable: &'a Source,
    session: &'a Session,
}

pub fn explore(grader: &Grader, task: &Task, question: Question, session: &Session) -> Exploration {
    // With no file, nothing is graded.
    let mut solution = grader.grade(&task.with_file(None), session);
    let answer = || {
        let kata_sources = task.kata_sources()?;
        let source = &task.source().ok_or(ExploreError::NoSolution)?.map_err(ExploreError::Unreadable)?;
        solution.file = task.file.clone().and_then(Result::ok);
        (solution.source, solution.modules) = (source.root().to_owned(), source.modules().to_vec());
        let language = task.language;
        let toolchain = grader.toolchain(language)?;
        let job = kata_sources.job(language, source);
        let runnable = if question == Question::Review {
            source.clone()
        } else {
            grader.compiling_rest(job, session)?
        };
        let explorer =
            Explorer { grader, kata_sources, toolchain, language, source, runnable: &runnable, session };
        match &question {
            Question::Try(text) => match type_question(text) {
                Some(expression) => explorer.type_of(expression).map(Finding::Value),
                None => explorer.evaluate(text).map(Finding::Value),
            },
            Question::Trace(Some(expression)) => {
                explorer.trace_expression(expression).map(Box::new).map(Finding::Trace)
            }
            Question::Trace(None) => explorer.trace_telling_case().map(Box::new).map(Finding::Trace),
            Question::Review => explorer.review().map(Finding::Review),
        }
    };
    let outcome = isolated(answer).unwrap_or_else(|panic| Err(GradeError::Internal(panic).into()));
    Exploration { question, solution, outcome }
}

/// The expression of `:t EXPR` or `:type EXPR`.
fn type_question(text: &str) -> Option<&str> {
    let (command, expression) = text.trim().split_once(char::is_whitespace)?;
    [":t", ":type"].contains(&command).then(|| expression.trim())
}

impl Explorer<'_> {
    fn job(&self) -> Job<'_> {
        Job {
            has_stand_ins: self.runnable != self.source,
            ..self.kata_sources.job(self.language, self.source)
        }
    }

    fn tracer(&self) -> &'static dyn Tracer {
        frontend(self.language).tracer()
    }

    fn grade(&self, source: &Source) -> Result<Grading, ExploreError> {
        let grading = self.grader.grade_source(self.kata_sources, self.language, source, self.session);
        grading.obstacle.clone().map_or(Ok(grading), |obstacle| Err(obstacle.into()))
    }
}
