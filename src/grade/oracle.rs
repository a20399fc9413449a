//! Asks the kata's reference what generated inputs should give.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::path::Path;

use super::case_runner::verdict_of;
use super::outcome::{GradeError, Grading, Verdict};
use super::support_types::confirm_types_are_in_reach;
use super::{Grader, KataSources};
use crate::course::spec::at_call;
use crate::course::{Case, Check, FileDiagnostic, KATA_FILE, Text};
use crate::language::{BuildError, BuildFailure, Fault, Job, Program, Run, SOLUTION_FILE};
use crate::language_id::Language;
use crate::parallel::isolated;
use crate::source::Source;
use crate::value::{Value, show};

/// The kata's time limit is for solutions. `verify` holds the reference to it.
const TIME_FACTOR: u64 = 4;
const LONGEST_QUOTATION: usize = 300;

/// Builds a reference only when it is first asked something.
pub struct Oracle<'a> {
    grader: &'a Grader,
    kata_sources: &'a KataSources<'a>,
    /// The solution's.
    language: Language,
    programs: BTreeMap<Language, Program<'a>>,
}

impl<'a> Oracle<'a> {
    pub fn new(grader: &'a Grader, kata_sources: &'a KataSources, language: Language) -> Oracle<'a> {
        Oracle { grader, kata_sources, language, programs: BTreeMap::new() }
    }

    pub fn generate(&mut self, index: usize) -> Result<Vec<Case>, GradeError> {
        let check = &self.kata_sources.kata.checks[index];
        let Some(generate) = &check.generate else { return Ok(Vec::new()) };
        let mut inputs = generate.inputs(&check.params, self.grader.settings.seed, &check.name);
        inputs.retain(|input| !is_hidden(check, input));
        if let Some(cases) = inputs.iter().map(|input| generate.known_case(input)).collect() {
            return Ok(cases);
        }
        let language = self.reference_for(check)?;
        let file = self.kata_sources.kata.reference(language);
        // A wrong reference would accuse right code.
        for (place, case) in check.cases.iter().enumerate() {
            if verdict_of(check, case, &self.run(index, case)?) != Verdict::Pass {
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
            let answer = self.answer(index, &input)?;
            cases.push(answer.map_err(|fault| no_answer(&file, check, &input, language, &fault))?);
        }
        Ok(cases)
    }

    /// The case that the input makes, unless the reference fails on it.
    pub fn answer(&mut self, index: usize, input: &[Value]) -> Result<Result<Case, Fault>, GradeError> {
        let check = &self.kata_sources.kata.checks[index];
        if let Some(case) = check.generate.as_ref().and_then(|generate| generate.known_case(input)) {
            return Ok(Ok(case));
        }
        let case = Case { input: input.to_vec(), generated: true, ..Case::default() };
        let Run { value, fault, printed } = self.run(index, &case)?;
        // A constructor that the kata does not declare is no answer.
        let fault = fault.or(value.iter().any(|value| !value.is_complete()).then_some(Fault::Garbled));
        let judges_output = check.returns.is_none() || check.cases.iter().any(|case| case.stdout.is_some());
        let stdout = judges_output.then_some(Text::Exact(printed.stdout));
        Ok(fault.map_or(Ok(Case { expected: Vec::from_iter(value), stdout, ..case }), Err))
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
        let run = program.run(index, case, time_ms)?;
        let has_failed = match case.generated && case.expected.is_empty() && case.stdout.is_none() {
            true => run.fault.is_some(),
            false => verdict_of(program.check(index), case, &run) != Verdict::Pass,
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

fn no_answer(file: &Path, check: &Check, input: &[Value], language: Language, fault: &Fault) -> GradeError {
    let bindings = check
        .params
        .iter()
        .zip(input)
        .map(|(param, value)| format!("{} = {}", param.name, show(value, language)));
    let input: String = bindings.collect::<Vec<_>>().join(", ").chars().take(LONGEST_QUOTATION).collect();
    let failure = match fault {
        Fault::Panic { message, .. } => {
            let message = message.lines().next().unwrap_or_default().replace(SOLUTION_FILE, "reference");
            format!("crashes ({})", message.chars().take(LONGEST_QUOTATION).collect::<String>())
        }
        _ => "gives no answer".to_owned(),
    };
    let message =
        format!("the reference {failure} on an input generated for the check `{}`: {input}", check.name);
    course_fault(file, message, "mend the reference, or bound the inputs with the table form of `generate`")
}

fn course_fault(file: &Path, message: String, help: &str) -> GradeError {
    GradeError::Course(FileDiagnostic::new(file, message, help))
}
