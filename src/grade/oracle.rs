//! Asks the kata's reference what generated inputs should give.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::path::Path;

use super::cases::{Conditions, answered, question};
use super::outcome::{GradeError, Grading, Verdict};
use super::support_types::confirm_types_are_in_reach;
use super::{Grader, KataSources};
use crate::course::spec::at_call;
use crate::course::{Case, Check, FileDiagnostic, KATA_FILE, read_optional};
use crate::language::{BuildError, BuildFailure, Fault, Job, Mismatch, Program, Run, SOLUTION_FILE, words};
use crate::language_id::Language;
use crate::parallel::isolated;
use crate::source::Source;
use crate::value::{Value, show};

/// The kata's time limit is for solutions. `verify` holds the reference to it.
const TIME_FACTOR: u64 = 4;
const LONGEST_QUOTATION: usize = 300;

/// Builds a reference only when it is first asked something.
pub struct Oracle<'a> {
    pub(super) grader: &'a Grader,
    pub(super) kata_sources: &'a KataSources<'a>,
    /// The solution's.
    pub(super) language: Language,
    pub conditions: Conditions<'a>,
    programs: BTreeMap<Language, Program<'a>>,
}

/// Why an input makes no case.
#[derive(Debug)]
pub enum Unanswered {
    /// It does not satisfy the check's `requires`.
    RuledOut,
    Fault(Fault),
    /// The check's `accepts` refuses the reference's answer, for this reason.
    Refused(String),
}

impl<'a> Oracle<'a> {
    pub fn new(grader: &'a Grader, kata_sources: &'a KataSources, language: Language) -> Oracle<'a> {
        let conditions = Conditions::new(grader, kata_sources, language);
        Oracle { grader, kata_sources, language, conditions, programs: BTreeMap::new() }
    }

    pub fn generate(&mut self, index: usize) -> Result<Vec<Case>, GradeError> {
        let check = &self.kata_sources.kata.checks[index];
        let mut inputs = self.conditions.inputs(index)?;
        inputs.retain(|input| !is_hidden(check, input));
        if let Some(cases) = inputs.iter().map(|input| self.known_case(check, input)).collect() {
            return Ok(cases);
        }
        let language = self.reference_for(check)?;
        let file = self.kata_sources.kata.reference(language);
        // A wrong reference would accuse right code.
        for (place, case) in check.cases.iter().enumerate() {
            let mut run = self.run(index, case)?;
            if self.conditions.verdict(index, case, &mut run)? != Verdict::Pass {
                let message = format!("the reference fails case {} of the check `{}`", place + 1, check.name);
                return Err(course_fault(
                    &file,
                    message,
                    "mend the reference or the case; `grader verify` shows how they differ",
                ));
            }
        }
        let mut cases = Vec::new();
        for input in inputs {
            let answer = self.ask_reference(index, &input)?;
            cases.push(answer.map_err(|cause| no_answer(&file, check, &input, language, &cause))?);
        }
        Ok(cases)
    }

    /// The case that the input makes.
    pub fn answer(&mut self, index: usize, input: &[Value]) -> Result<Result<Case, Unanswered>, GradeError> {
        if !self.conditions.allows(index, input)? {
            return Ok(Err(Unanswered::RuledOut));
        }
        match self.known_case(&self.kata_sources.kata.checks[index], input) {
            Some(case) => Ok(Ok(case)),
            None => self.ask_reference(index, input),
        }
    }

    /// Whether a reference in the solution's language panics with these words.
    pub(super) fn panics_with(
        &mut self,
        index: usize,
        case: &Case,
        message: &str,
    ) -> Result<bool, GradeError> {
        let has_reference = self.kata_sources.sources(self.language).reference.is_some();
        match has_reference.then(|| self.run(index, case)) {
            Some(Ok(run)) => Ok(run.thrown.as_deref() == Some(message)),
            // A broken reference is for `verify` to report.
            None | Some(Err(GradeError::Course(_))) => Ok(false),
            Some(Err(trouble)) => Err(trouble),
        }
    }

    /// The case that an input makes, if that takes no reference.
    fn known_case(&self, check: &Check, input: &[Value]) -> Option<Case> {
        let is_judged_alone = !check.accepts.is_empty() && self.reference_for(check).is_err();
        let bare = || Case { input: input.to_vec(), generated: true, ..Case::default() };
        let known = check.generate.as_ref().and_then(|generate| generate.known_case(input));
        known.or_else(|| is_judged_alone.then(bare))
    }

    fn ask_reference(
        &mut self,
        index: usize,
        input: &[Value],
    ) -> Result<Result<Case, Unanswered>, GradeError> {
        let check = &self.kata_sources.kata.checks[index];
        let case = question(check, input.to_vec());
        let mut run = self.run(index, &case)?;
        // A constructor that the kata does not declare is no answer.
        let is_garbled = run.value.iter().any(|value| !value.is_complete());
        if let Some(fault) = run.fault.take().or(is_garbled.then_some(Fault::Garbled)) {
            return Ok(Err(Unanswered::Fault(fault)));
        }
        self.conditions.verdict(index, &case, &mut run)?;
        Ok(match run.ruling.take() {
            Some(Err(reason)) => Err(Unanswered::Refused(reason)),
            _ => Ok(answered(check, case, run)),
        })
    }

    fn run(&mut self, index: usize, case: &Case) -> Result<Run, GradeError> {
        let (grader, kata_sources) = (self.grader, self.kata_sources);
        let language = self.reference_for(&kata_sources.kata.checks[index])?;
        let program = match self.programs.entry(language) {
            Entry::Occupied(built) => built.into_mut(),
            Entry::Vacant(slot) => {
                let source =
                    kata_sources.sources(language).reference.as_ref().unwrap_or(Job::empty(language).source);
                let built = grader.build_for_course(kata_sources, language, source)?;
                slot.insert(built.map_err(|error| unbuilt(&kata_sources.kata.reference(language), error))?)
            }
        };
        let time_ms = program.limits().time_ms.saturating_mul(TIME_FACTOR);
        let mut run = program.run_alone(index, case, time_ms)?;
        let has_failed = match case.generated {
            true => run.fault.is_some(),
            false => self.conditions.verdict(index, case, &mut run)? != Verdict::Pass,
        };
        Ok(if has_failed { program.repeat_alone(index, case, time_ms)?.unwrap_or(run) } else { run })
    }

    /// The solution's own language if it can be, since its toolchain is known to be there.
    fn reference_for(&self, check: &Check) -> Result<Language, GradeError> {
        let can_answer = |language: &Language| {
            check.calls.contains_key(language) && self.kata_sources.sources(*language).reference.is_some()
        };
        [self.language].into_iter().chain(Language::ALL).find(can_answer).ok_or_else(|| {
            let message =
                format!("the check `{}` has `generate`, but no reference can answer it", check.name);
            let help =
                format!("add reference.{} beside this file, or remove `generate`", self.language.extension());
            let problem = FileDiagnostic::new(self.kata_sources.kata.folder.join(KATA_FILE), message, help);
            let spec = &self.kata_sources.kata.spec;
            GradeError::Course(match spec.find("\ngenerate").or_else(|| spec.find("\n[check.generate")) {
                Some(start) => problem.at(spec, start + 1..spec.len()),
                None => problem,
            })
        })
    }
}

impl Grader {
    /// Builds a reference, a starter or a mistake.
    pub(super) fn build_for_course<'a>(
        &'a self,
        kata_sources: &'a KataSources,
        language: Language,
        source: &'a Source,
    ) -> Result<Result<Program<'a>, BuildError>, GradeError> {
        let toolchain = self.toolchain(language)?;
        toolchain.libraries(&kata_sources.kata.build)?;
        let job = kata_sources.job(language, source);
        let built = toolchain.build(job, &self.course_session);
        if let Err(BuildError::Failed(BuildFailure::Rejected, messages)) = &built {
            confirm_types_are_in_reach(kata_sources, &job, messages)?;
        }
        if let Err(BuildError::Failed(BuildFailure::Mismatch(mismatch), _)) = &built {
            confirm_libraries_are_imported(kata_sources, &job, mismatch)?;
        }
        Ok(built.map(|built| built.program))
    }

    /// The compiler's whole complaint about one of those files, if it has one.
    pub fn compile_error(
        &self,
        kata_sources: &KataSources,
        language: Language,
        source: &Source,
    ) -> Result<Option<Grading>, GradeError> {
        let build = || match self.build_for_course(kata_sources, language, source)? {
            Ok(_) => Ok(None),
            Err(BuildError::Failed(failure, compiler)) => Ok(Some(Grading {
                build_failure: Some(failure),
                compiler,
                ..Grading::new(Verdict::CompileError)
            })),
            Err(error) => Err(unbuilt(&kata_sources.kata.folder.join(KATA_FILE), error)),
        };
        isolated(build).map_err(GradeError::Internal)?
    }
}

/// A name that the kata's own answer lacks, and that a library has, is not the solution's to define.
fn confirm_libraries_are_imported(
    kata_sources: &KataSources,
    job: &Job,
    mismatch: &Mismatch,
) -> Result<(), FileDiagnostic> {
    let (kata, sources) = (kata_sources.kata, kata_sources.sources(job.language));
    let is_complete = match &sources.reference {
        Some(reference) => reference == job.source,
        None => kata.starter_compiles && sources.starter.as_ref() == Some(job.source),
    };
    let library = job.frontend().library_names();
    // A starter may leave a whole definition to the learner, and then names it in a comment or in the task.
    let task = read_optional(&kata.task())?.unwrap_or_default();
    let is_set_as_task = |name: &String| {
        sources.reference.is_none()
            && job.source.texts().chain([&task[..]]).any(|text| words(text).contains(name))
    };
    let is_librarys = |name: &&String| library.contains(&name.as_str()) && !is_set_as_task(name);
    let Some(name) = mismatch.missing.iter().find(is_librarys).filter(|_| is_complete) else { return Ok(()) };
    let problem = FileDiagnostic::new(
        kata.folder.join(KATA_FILE),
        format!("the kata's own code uses `{name}`, which nothing imports"),
        format!(
            "import it in support.{} beside this file; if it is a task, define it in the reference",
            job.language.extension()
        ),
    );
    Err(at_call(problem, |call| Some(call) == mismatch.call.as_deref()))
}

/// A generated case is shown, so it must not repeat a hidden one.
pub fn is_hidden(check: &Check, input: &[Value]) -> bool {
    check.cases.iter().any(|case| case.hidden && case.input == input)
}

/// Why the instructor's file does not build. It quotes none of that file, which a learner may not see.
pub fn unbuilt(file: &Path, error: BuildError) -> GradeError {
    let name = file.file_stem().unwrap_or_default().display();
    let help = "`grader verify` shows the compiler's whole message";
    match error {
        BuildError::Tool(trouble) => trouble.into(),
        BuildError::BrokenKata(message) => {
            let said = format!("the kata's own code does not compile: {message}");
            let problem = FileDiagnostic::new(
                file.with_file_name(KATA_FILE),
                said,
                "mend that call, the support file or the given module",
            );
            GradeError::Course(at_call(problem, |call| message.starts_with(&format!("`{call}`"))))
        }
        BuildError::Failed(failure, messages) => {
            let error = messages.iter().find(|message| message.is_error);
            let line =
                error.and_then(|error| error.line).map(|line| format!(" at line {line}")).unwrap_or_default();
            let reason = error.map(|error| format!(": {}", error.summary)).unwrap_or_default();
            match failure {
                BuildFailure::Mismatch(_) => course_fault(
                    file,
                    format!("the kata's calls do not compile with its {name}{reason}"),
                    help,
                ),
                _ => course_fault(file, format!("the {name} does not compile{line}{reason}"), help),
            }
        }
    }
}

fn no_answer(
    file: &Path,
    check: &Check,
    input: &[Value],
    language: Language,
    cause: &Unanswered,
) -> GradeError {
    let bindings = check
        .params
        .iter()
        .zip(input)
        .map(|(param, value)| format!("{} = {}", param.name, show(value, language)));
    let input: String = bindings.collect::<Vec<_>>().join(", ").chars().take(LONGEST_QUOTATION).collect();
    let failure = match cause {
        Unanswered::Refused(reason) if reason.is_empty() => "is refused by `accepts`".to_owned(),
        Unanswered::Refused(reason) => {
            format!(
                "is refused by `accepts` ({})",
                reason.chars().take(LONGEST_QUOTATION).collect::<String>()
            )
        }
        Unanswered::Fault(Fault::Panic { message, .. }) => {
            let message = message.lines().next().unwrap_or_default().replace(SOLUTION_FILE, "reference");
            format!("crashes ({})", message.chars().take(LONGEST_QUOTATION).collect::<String>())
        }
        _ => "gives no answer".to_owned(),
    };
    let message =
        format!("the reference {failure} on an input generated for the check `{}`: {input}", check.name);
    course_fault(
        file,
        message,
        "mend the reference, or bound the inputs with `requires` or the table form of `generate`",
    )
}

fn course_fault(file: &Path, message: String, help: &str) -> GradeError {
    GradeError::Course(FileDiagnostic::new(file, message, help))
}
