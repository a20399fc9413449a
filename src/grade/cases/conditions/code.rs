//! Builds a kata's conditions as the calls of a program without a solution.

use std::collections::{BTreeMap, BTreeSet};

use crate::course::spec::at_check_key;
use crate::course::{ANSWER, Check, FileDiagnostic, Kata, Param};
use crate::grade::outcome::GradeError;
use crate::grade::plan::{Excerpt, Unit};
use crate::grade::{Grader, KataSources};
use crate::language::{BuildError, BuildFailure, Declaration, Job, Kind, Program, Standalone, frontend};
use crate::language_id::Language;
use crate::source::{Edits, Source};
use crate::text::nearest;
use crate::value::Type;

/// A condition, by the index of its check.
#[derive(Clone, Copy)]
pub enum Question {
    Requires(usize),
    Accepts(usize),
}

impl Question {
    fn all(kata: &Kata) -> impl Iterator<Item = Question> {
        (0..kata.checks.len()).flat_map(|check| [Question::Requires(check), Question::Accepts(check)])
    }

    /// Among [`Question::all`], and so among the program's checks.
    pub fn place(self) -> usize {
        match self {
            Question::Requires(check) => 2 * check,
            Question::Accepts(check) => 2 * check + 1,
        }
    }

    pub fn expressions(self, kata: &Kata) -> &BTreeMap<Language, String> {
        match self {
            Question::Requires(check) => &kata.checks[check].requires,
            Question::Accepts(check) => &kata.checks[check].accepts,
        }
    }

    /// `what` continues a sentence about the condition.
    pub fn problem(self, kata: &Kata, language: Language, what: &str, help: &str) -> FileDiagnostic {
        let (check, key) = match self {
            Question::Requires(check) => (check, "requires"),
            Question::Accepts(check) => (check, "accepts"),
        };
        let message = format!("the `{key}` of the check `{}` {what}", kata.checks[check].name);
        at_check_key(kata, check, &[key, language.id()], message, help)
    }

    fn as_check(self, kata: &Kata, language: Language) -> Check {
        let (Question::Requires(index) | Question::Accepts(index)) = self;
        let check = &kata.checks[index];
        let answer = check.returns.clone().filter(|_| matches!(self, Question::Accepts(_)));
        let answer = answer.map(|kind| Param { name: ANSWER.to_owned(), kind });
        let call =
            self.expressions(kata).get(&language).map(|expression| frontend(language).ruling(expression));
        Check {
            name: check.name.clone(),
            params: check.params.iter().cloned().chain(answer).collect(),
            returns: Some(Type::Result(Type::Tuple(Vec::new()).into(), Type::String.into())),
            calls: call.map(|call| (language, call)).into_iter().collect(),
            ..Check::default()
        }
    }
}

/// All of a kata's conditions in one language.
#[derive(Debug)]
pub struct ConditionCode {
    checks: Vec<Check>,
    /// To be tried in turn.
    surroundings: Vec<Standalone>,
}

impl ConditionCode {
    fn of(kata_sources: &KataSources, language: Language) -> ConditionCode {
        let kata = kata_sources.kata;
        let checks: Vec<_> = Question::all(kata).map(|question| question.as_check(kata, language)).collect();
        let job = Job { checks: &checks, ..kata_sources.job(language, Job::empty(language).source) };
        let support = support_without_solution(kata_sources, &job);
        let mut surroundings = job.frontend().standalone(&Job { support: support.as_deref(), ..job });
        // The support code may need a type just as the starter defines it, such as with a type parameter.
        let has_types = !Check::declared_in(job.calls().map(|(_, check, _)| check)).is_empty();
        if let Some(starter) = job.starter.if_any().filter(|_| has_types) {
            surroundings.push(Standalone { source: starter.clone(), support });
        }
        ConditionCode { checks, surroundings }
    }
}

/// What a solution is to define, other than the `[types]`.
fn solution_names(kata_sources: &KataSources, language: Language) -> BTreeSet<String> {
    let sources = kata_sources.sources(language);
    let mut names = BTreeSet::new();
    for text in sources.starter.iter().chain(&sources.reference).flat_map(Source::texts) {
        names.extend(defined_in(text, language));
    }
    for declared in Check::declared_in(&kata_sources.kata.checks) {
        names.remove(declared.name());
        for constructor in declared.constructors() {
            names.retain(|name| *name != constructor.tag.name && !constructor.tag.labels.contains(name));
        }
    }
    names
}

fn defined_in(text: &str, language: Language) -> BTreeSet<String> {
    let declarations = frontend(language).declarations(text);
    let top_level = declarations.iter().filter(|found| found.parent.is_none() && found.defines_names());
    top_level.flat_map(Declaration::all_names).cloned().collect()
}

/// As much of the support file as the conditions need. An instance or an import that needs the solution goes too.
fn support_without_solution(kata_sources: &KataSources, job: &Job) -> Option<String> {
    let (support, frontend) = (job.support?, job.frontend());
    let of_solution = &solution_names(kata_sources, job.language) - &defined_in(support, job.language);
    let mut edits = Edits::default();
    for found in frontend.declarations(support) {
        let is_unnamed = found.parent.is_none() && matches!(found.kind, Kind::Instance | Kind::Import);
        if is_unnamed && !frontend.mentioned(&support[found.bytes.clone()]).is_disjoint(&of_solution) {
            edits.blank(found.bytes);
        }
    }
    let rest = edits.apply(support);
    let job = Job { support: Some(&rest), ..*job };
    let all = Unit { checks: 0..job.checks.len(), rules: &[], limits: job.limits };
    Excerpt::of(&job, &[&all]).job(job).support.map(str::to_owned)
}

pub fn build<'a>(
    grader: &'a Grader,
    kata_sources: &'a KataSources,
    language: Language,
) -> Result<Program<'a>, GradeError> {
    let toolchain = grader.toolchain(language)?;
    toolchain.libraries(&kata_sources.kata.build)?;
    let code =
        kata_sources.sources(language).conditions.get_or_init(|| ConditionCode::of(kata_sources, language));
    let mut first_error = None;
    for Standalone { source, support } in &code.surroundings {
        let job = Job {
            checks: &code.checks,
            parts: &[],
            support: support.as_deref(),
            model: Some(source.root()),
            starter: Job::empty(language).starter,
            ..kata_sources.job(language, source)
        };
        match toolchain.build(job, &grader.course_session) {
            Ok(built) => return Ok(built.program),
            Err(BuildError::Tool(trouble)) => return Err(trouble.into()),
            Err(error) => first_error = first_error.or(Some(error)),
        }
    }
    Err(unbuilt(kata_sources, language, code, first_error))
}

/// Says which condition does not compile, and why.
fn unbuilt(
    kata_sources: &KataSources,
    language: Language,
    code: &ConditionCode,
    error: Option<BuildError>,
) -> GradeError {
    let kata = kata_sources.kata;
    let mut written = Question::all(kata)
        .filter_map(|question| Some((question, code.checks[question.place()].calls.get(&language)?)))
        .peekable();
    let first = written.peek().copied();
    let (blamed, cause, missing) = match &error {
        Some(BuildError::BrokenKata(message)) => {
            let blamed = written.find(|(_, call)| message.starts_with(&format!("`{call}`: ")));
            let cause = blamed.map_or(&message[..], |(_, call)| &message[call.len() + "``: ".len()..]);
            (blamed, cause, None)
        }
        Some(BuildError::Failed(failure, messages)) => {
            let cause = messages
                .iter()
                .find(|message| message.is_error)
                .map_or("its build was stopped", |it| &it.summary);
            match failure {
                BuildFailure::Mismatch(mismatch) => (
                    written.find(|(_, call)| Some(*call) == mismatch.call.as_ref()),
                    cause,
                    mismatch.missing.first(),
                ),
                _ => (None, cause, None),
            }
        }
        _ => (None, "", None),
    };
    let Some((question, _)) = blamed.or(first) else { return GradeError::Internal(cause.to_owned()) };
    let help = match missing {
        Some(name) => help_for_missing(kata_sources, language, &code.checks[question.place()], name),
        None => "mend the expression; it gives a bool, or a result whose failure is a string".to_owned(),
    };
    question.problem(kata, language, &format!("does not compile: {cause}"), &help).into()
}

fn help_for_missing(kata_sources: &KataSources, language: Language, check: &Check, name: &str) -> String {
    let support_file = format!("support.{}", language.extension());
    let support = kata_sources.sources(language).support.as_deref().unwrap_or_default();
    let supplied = defined_in(support, language);
    let known = check.params.iter().map(|param| &param.name).chain(&supplied).map(String::as_str);
    let library = frontend(language).library_names();
    if solution_names(kata_sources, language).contains(name) {
        format!("a condition cannot use the solution's `{name}`; define what it needs in {support_file}")
    } else if library.contains(&name) {
        format!("if `{name}` is a library's, import it in {support_file}")
    } else if let Some(meant) = nearest(name, known).or_else(|| nearest(name, library)) {
        format!("did you mean `{meant}`?")
    } else {
        format!("define or import `{name}` in {support_file}")
    }
}
