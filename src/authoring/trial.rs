//! Tries a draft on its reference, and keeps what works.

use std::collections::BTreeMap;
use std::path::Path;

use toml::toml;

use super::cases::{CaseWriter, input_of};
use super::draft::{CheckDraft, Draft, Generation, Task};
use super::probe::{Input, Probe, SIZES, shapes};
use super::{Remark, RemarkKind};
use crate::course::{Check, Kata, Scaffold};
use crate::grade::outcome::{GradeError, Verdict};
use crate::grade::{Grader, KataSources, Oracle, unbuilt};
use crate::language::answers::Untestable;
use crate::language::{Session, frontend};
use crate::language_id::Language;
use crate::source::Source;

const SAMPLE_SIZE: usize = 300;
const MOST_EXAMPLE_CHECKS: usize = 2;

pub struct Trial<'a> {
    pub grader: &'a Grader,
    pub course_flag: Option<&'a Path>,
    pub placed: &'a Scaffold,
    pub draft: Draft,
    pub remarks: Vec<Remark>,
}

impl Trial<'_> {
    /// Leaves the draft with the tasks that verify, if any do.
    pub fn run(&mut self) -> Result<(), GradeError> {
        for check in self.draft.tasks.iter_mut().flat_map(|task| &mut task.checks) {
            check.make_open();
        }
        let tasks = std::mem::take(&mut self.draft.tasks);
        self.draft.tasks = self.those_that_build(tasks)?;
        let steps = [
            Trial::add_example_checks,
            Trial::write_all_cases,
            Trial::confirm_generated,
            Trial::confirm_reference,
            Trial::try_starters,
        ];
        for step in steps {
            if !self.draft.tasks.is_empty() {
                step(self)?;
            }
        }
        Ok(())
    }

    fn open(&self, tasks: &[Task]) -> Result<Kata, GradeError> {
        let draft = Draft { tasks: tasks.to_vec(), ..self.draft.clone() };
        Ok(self.placed.reopen_with(&draft.spec(), self.course_flag)?)
    }

    fn remark(&mut self, task: &Task, kind: RemarkKind) {
        self.remarks.push(Remark {
            language: task.language,
            line: task.line,
            function: task.name.clone(),
            kind,
        });
    }

    /// What the spec's reader or a compiler has against these tasks.
    fn complaint(&self, tasks: &[Task]) -> Result<Option<String>, GradeError> {
        let complaint = || {
            let kata = self.open(tasks)?;
            let kata_sources = KataSources::read(&kata)?;
            for &language in kata.tracks.keys() {
                if let Some(grading) =
                    self.grader.compile_error(&kata_sources, language, reference(&kata_sources, language))?
                {
                    let error = grading.compiler.into_iter().find(|message| message.is_error);
                    return Ok(Some(error.map(|error| error.summary).unwrap_or_default()));
                }
            }
            Ok(None)
        };
        match complaint() {
            Err(GradeError::Course(problem)) => Ok(Some(problem.message)),
            other => other,
        }
    }

    /// Halves the tasks until each complaint is about one.
    fn those_that_build(&mut self, mut tasks: Vec<Task>) -> Result<Vec<Task>, GradeError> {
        let Some(complaint) = self.complaint(&tasks)? else { return Ok(tasks) };
        if let [task] = &mut tasks[..] {
            if task.checks.len() > 1 {
                task.checks.pop();
                return self.those_that_build(tasks);
            }
            self.remark(task, RemarkKind::Untested(Untestable::Refused(complaint)));
            return Ok(Vec::new());
        }
        let later = tasks.split_off(tasks.len() / 2);
        Ok([self.those_that_build(tasks)?, self.those_that_build(later)?].concat())
    }

    /// An example with an argument such as `even` becomes a check with no params.
    fn add_example_checks(&mut self) -> Result<(), GradeError> {
        let (kata, mut tasks) = (self.open(&self.draft.tasks)?, self.draft.tasks.clone());
        let kata_sources = KataSources::read(&kata)?;
        for (task, check) in tasks.iter_mut().zip(&kata.checks) {
            let frontend = frontend(task.language);
            let declarations = frontend.declarations(reference(&kata_sources, task.language).root());
            // Any other function may be missing, or be wrong.
            let others = declarations.iter().filter(|it| it.parent.is_none() && it.type_names.is_empty());
            let others = others
                .filter(|it| it.defines_names() && !it.names.contains(&task.name))
                .flat_map(|it| &it.names);
            let mut examples = task.examples.clone();
            examples.retain(|it| {
                let mentioned = frontend.mentioned(&it.call);
                input_of(it, check, frontend.answers()).is_none()
                    && !others.clone().any(|name| mentioned.contains(name))
            });
            for example in examples.into_iter().take(MOST_EXAMPLE_CHECKS) {
                let (name, returns) =
                    (format!("{} example {}", task.name, task.checks.len()), task.checks[0].returns.clone());
                let mut own = CheckDraft {
                    name,
                    returns,
                    calls: [(task.language, example.call)].into(),
                    ..CheckDraft::default()
                };
                own.make_open();
                task.checks.push(own);
            }
        }
        if tasks.iter().any(|task| task.checks.len() > 1) {
            self.draft.tasks = self.those_that_build(tasks)?;
        }
        Ok(())
    }

    /// For each check, inputs of each size.
    fn samples(&self, kata: &Kata) -> Result<Vec<Vec<Vec<Input>>>, GradeError> {
        let (mut tasks, mut samples) = (self.draft.tasks.clone(), vec![Vec::new(); kata.checks.len()]);
        for size in 0..SIZES.len() {
            for (draft, check) in tasks.iter_mut().flat_map(|task| &mut task.checks).zip(&kata.checks) {
                if let Generation::On { shapes: own, .. } = &mut draft.generate {
                    *own = shapes(&check.params, size);
                }
            }
            for (sample, Check { generate, params, name, .. }) in
                samples.iter_mut().zip(self.open(&tasks)?.checks)
            {
                let seed = self.grader.settings().seed;
                sample.push(generate.map_or(vec![Input::new()], |it| it.inputs(&params, seed, &name)));
            }
        }
        Ok(samples)
    }

    /// A list that has no end is tested by its start.
    fn write_all_cases(&mut self) -> Result<(), GradeError> {
        let mut endless = self.draft.tasks.clone();
        self.write_cases()?;
        endless.retain(|task| {
            task.call_of_start.is_some() && self.draft.tasks.iter().all(|it| it.name != task.name)
        });
        if !endless.is_empty() {
            for task in &mut endless {
                task.checks.truncate(1);
                task.checks[0].calls.extend(task.call_of_start.take().map(|call| (task.language, call)));
                self.remarks.retain(|remark| remark.function != task.name);
            }
            let others = std::mem::replace(&mut self.draft.tasks, endless);
            self.write_cases()?;
            self.draft.tasks.extend(others);
            self.draft.tasks.sort_by_key(|task| (task.language, task.line));
        }
        Ok(())
    }

    fn write_cases(&mut self) -> Result<(), GradeError> {
        let (kata, session) = (self.open(&self.draft.tasks)?, Session::default());
        let (kata_sources, samples) = (KataSources::read(&kata)?, self.samples(&kata)?);
        let mut programs = BTreeMap::new();
        for &language in kata.tracks.keys() {
            let job = kata_sources.job(language, reference(&kata_sources, language));
            let built = self.grader.toolchain(language)?.build(job, &session);
            programs
                .insert(language, built.map_err(|error| unbuilt(&kata.reference(language), error))?.program);
        }
        let mut indices = 0..;
        for mut task in std::mem::take(&mut self.draft.tasks) {
            let Some(program) = programs.get_mut(&task.language) else { continue };
            let mut remarks = Vec::new();
            for (place, (draft, index)) in task.checks.iter_mut().zip(&mut indices).enumerate() {
                let mut examples = task.examples.clone();
                examples.retain(|it| place == 0 || it.call == draft.calls[&task.language]);
                let probe = Probe { program, index, known: BTreeMap::new(), runaways: 0 };
                let mut writer = CaseWriter {
                    probe,
                    check: &kata.checks[index],
                    language: task.language,
                    remarks: Vec::new(),
                };
                writer.fill(draft, &examples, &samples[index])?;
                writer.remarks.retain(|remark| place == 0 || matches!(remark, RemarkKind::WrongExample(_)));
                remarks.append(&mut writer.remarks);
            }
            remarks.into_iter().for_each(|remark| self.remark(&task, remark));
            if !task.checks[0].cases.is_empty() {
                task.checks.retain(|check| !check.cases.is_empty());
                self.draft.tasks.push(task);
            }
        }
        Ok(())
    }

    /// With a `requires`, other inputs are drawn than those that were tried.
    fn confirm_generated(&mut self) -> Result<(), GradeError> {
        let kata = self.open(&self.draft.tasks)?;
        let (kata_sources, mut indices) = (KataSources::read(&kata)?, 0..);
        let mut oracles =
            BTreeMap::from(Language::ALL.map(|it| (it, Oracle::new(self.grader, &kata_sources, it))));
        for task in &mut self.draft.tasks {
            let Some(oracle) = oracles.get_mut(&task.language) else { continue };
            for (check, index) in
                task.checks.iter_mut().zip(&mut indices).filter(|(it, _)| it.requires.is_some())
            {
                match oracle.generate(index) {
                    Err(GradeError::Course(_)) => {
                        let input =
                            format!("some inputs, also where {}", check.requires.take().unwrap_or_default());
                        check.generate = Generation::LeftOpen { input };
                    }
                    other => drop(other?),
                }
            }
        }
        Ok(())
    }

    /// An answer may depend on the order of a hash map, or differ between the two languages.
    fn confirm_reference(&mut self) -> Result<(), GradeError> {
        let mut failures = self.failures(&self.draft.tasks)?;
        if failures.contains(&true) && self.draft.tasks.len() > 1 {
            let each = self
                .draft
                .tasks
                .chunks(1)
                .zip(failures)
                .map(|(task, may_fail)| Ok(may_fail && self.failures(task)?[0]));
            failures = each.collect::<Result<_, GradeError>>()?;
        }
        for (task, fails) in std::mem::take(&mut self.draft.tasks).into_iter().zip(failures) {
            if fails {
                self.remark(&task, RemarkKind::Untested(Untestable::Unrepeatable));
            } else {
                self.draft.tasks.push(task);
            }
        }
        Ok(())
    }

    /// For each task, whether a reference may fail it.
    fn failures(&self, tasks: &[Task]) -> Result<Vec<bool>, GradeError> {
        let (kata, mut failures) = (self.open(tasks)?, vec![false; tasks.len()]);
        let kata_sources = KataSources::read(&kata)?;
        for &language in kata.tracks.keys() {
            let source = reference(&kata_sources, language);
            let grading = self.grader.grade_source(&kata_sources, language, source, &Session::default());
            for (fails, task) in
                failures.iter_mut().zip(tasks).filter(|(_, it)| it.checks[0].calls.contains_key(&language))
            {
                let own = grading.parts.iter().find(|part| part.name == task.name);
                *fails |= !matches!(
                    own.map_or(grading.verdict, |part| part.grading.verdict),
                    Verdict::Pass | Verdict::Rule
                );
            }
        }
        Ok(failures)
    }

    fn try_starters(&mut self) -> Result<(), GradeError> {
        let kata = self.open(&self.draft.tasks)?;
        let kata_sources = KataSources::read(&kata)?;
        for &language in kata.tracks.keys() {
            if let Some(starter) = &kata_sources.sources(language).starter {
                self.draft.starter_compiles &=
                    self.grader.compile_error(&kata_sources, language, starter)?.is_none();
            }
        }
        Ok(())
    }
}

impl CheckDraft {
    /// Makes it a valid check before any of its answers is known.
    fn make_open(&mut self) {
        match self.params.is_empty() {
            true => self.cases = vec![toml! { panics = true }.into()],
            false => self.generate = Generation::On { count: SAMPLE_SIZE, shapes: Default::default() },
        }
    }
}

fn reference<'k>(kata_sources: &'k KataSources, language: Language) -> &'k Source {
    kata_sources.sources(language).reference.as_ref().unwrap_or(crate::language::Job::empty(language).source)
}
