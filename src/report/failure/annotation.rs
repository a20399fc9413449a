//! What is wrong with a solution, as remarks on its lines. Editors show these.

use super::explanation::Explanation;
use super::location::Location;
use super::words;
use crate::grade::outcome::{GradeError, KataResult, Verdict};
use crate::language::{BuildFailure, Fault};
use crate::report::text::style::unpainted;
use crate::report::text::{clip, paths, plain_line, stack};

const MESSAGE_WIDTH: usize = 480;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
    Note,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// The compiler says this of the file by itself, so the language's own server does too.
    Compiler,
    /// A note on a compiler's error or a failure.
    Diagnosis,
    Grading,
}

/// Its texts are safe to show, and have no paint.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Annotation {
    pub location: Location,
    pub severity: Severity,
    pub origin: Origin,
    /// One line.
    pub message: String,
    /// Further lines, for where there is room.
    pub detail: String,
}

/// For every part of a sheet, with what several parts share said once.
pub fn annotations(explanation: &Explanation) -> Vec<Annotation> {
    let Explanation { result, file } = explanation;
    let mut all = Vec::new();
    for (index, part) in result.each_part().iter().enumerate() {
        let explanation = Explanation { result: part, file: file.clone() };
        let found = match result.grading.parts.get(index).filter(|part| part.untouched) {
            None => explanation.annotations(),
            Some(_) if part.grading.part == result.grading.part => vec![explanation.next_part()],
            Some(_) => Vec::new(),
        };
        for annotation in found {
            if !all.contains(&annotation) {
                all.push(annotation);
            }
        }
    }
    all
}

/// The line to look at first: that of a note, or else of the first finding.
pub fn first_location(result: &KataResult) -> Option<Location> {
    let all = annotations(&Explanation::new(result));
    let note = all.iter().find(|annotation| annotation.origin == Origin::Diagnosis);
    note.or(all.first()).map(|annotation| annotation.location)
}

fn below_first_line(text: &str) -> String {
    unpainted(text.split_once('\n').unwrap_or_default().1)
}

impl Explanation<'_> {
    /// The first compiler error or the crash, or else the function that was called.
    pub fn failure_location(&self) -> Option<Location> {
        let grading = &self.result.grading;
        if let Some(error) = self.errors().find(|error| error.line.is_some()) {
            return Location::new(error.file, error.line, error.column);
        }
        if let Some(BuildFailure::Mismatch(mismatch)) = &grading.build_failure {
            return Location::of_called(self.result, mismatch.call.as_ref()?);
        }
        // A hidden case has no call to go by, but a case that passes does.
        let mut cases = self.leading_failure().into_iter().chain(&grading.cases);
        let detail = cases.find_map(|case| Some((case.failed(), case.detail.as_ref()?)));
        match detail? {
            (true, detail) if let Some(Fault::Panic { file, line: line @ Some(_), .. }) = &detail.fault => {
                Location::new(*file, *line, None)
            }
            (_, detail) => Location::of_called(self.result, &detail.call),
        }
    }

    fn annotations(&self) -> Vec<Annotation> {
        let grading = &self.result.grading;
        let mut all = Vec::new();
        if grading.verdict == Verdict::NotStarted || !self.result.started {
            return all;
        }
        let failure = self.failure_location().unwrap_or(Location::TOP);
        if let Some(obstacle) = &grading.obstacle {
            all.push(self.annotation(Location::TOP, Severity::Warning, &self.not_graded(obstacle)));
        }
        if let Some(sentence) = grading.build_failure.as_ref().and_then(words::build_failure) {
            let (message, detail) = (format!("{sentence} {}", self.needed()), unpainted(&self.build_help()));
            all.push(Annotation { detail, ..self.annotation(failure, Severity::Error, &message) });
        }
        // Errors about a name that is missing would only say so again.
        let lacks_name =
            matches!(&grading.build_failure, Some(BuildFailure::Mismatch(it)) if !it.missing.is_empty());
        for error in self.errors().filter(|error| error.line.is_some() || !lacks_name) {
            // A sheet may pass beside code that does not compile.
            let severity = if grading.verdict == Verdict::Pass { Severity::Warning } else { Severity::Error };
            let location = Location::new(error.file, error.line, error.column);
            let origin = if location.is_some() { Origin::Compiler } else { Origin::Grading };
            let annotation = self.annotation(location.unwrap_or(failure), severity, &error.summary);
            all.push(Annotation { origin, ..annotation });
        }
        if let Some(case) = self.leading_failure().or(self.failures().next()) {
            let mut message = self.case_in_a_line(case, MESSAGE_WIDTH / 2);
            // The line of any other failure tells its verdict.
            if case.verdict == Some(Verdict::Wrong) && case.detail.is_some() {
                message = format!("{}: {message}", words::verdict(Verdict::Wrong));
            }
            let detail = match case.detail {
                Some(_) => below_first_line(&self.case_in_full(case)),
                None => words::ONLY_HIDDEN_CASES.to_owned(),
            };
            all.push(Annotation { detail, ..self.annotation(failure, Severity::Error, &message) });
        }
        for violation in &grading.violations {
            let location = Location::new(violation.file, Some(violation.line), Some(violation.column));
            let message = format!("broken rule: {}: {}", violation.rule, violation.message);
            let annotation = self.annotation(location.unwrap_or(failure), Severity::Error, &message);
            all.push(Annotation { detail: self.in_one_line(&violation.help), ..annotation });
        }
        for note in grading.notes_to_show() {
            let location = Location::new(note.file, note.line, None).unwrap_or(failure);
            let annotation = self.annotation(location, Severity::Note, &note.text);
            all.push(Annotation { origin: Origin::Diagnosis, ..annotation });
        }
        if let Some(mistake) = &grading.mistake {
            all.push(self.annotation(
                failure,
                Severity::Note,
                &format!("likely cause: {}", mistake.feedback),
            ));
        }
        all
    }

    fn next_part(&self) -> Annotation {
        let mut details = self.result.grading.cases.iter().filter_map(|case| case.detail.as_ref());
        let location = details.find_map(|detail| Location::of_called(self.result, &detail.call));
        let message = format!("{}: {}", self.result.title, words::verdict(Verdict::NotStarted));
        self.annotation(location.unwrap_or(Location::TOP), Severity::Note, &message)
    }

    fn needed(&self) -> String {
        match &self.result.grading.build_failure {
            Some(BuildFailure::Mismatch(mismatch)) if !mismatch.signatures.is_empty() => {
                format!("Needed: {}", mismatch.signatures.join("; "))
            }
            _ => String::new(),
        }
    }

    /// A fault of the course is not quoted, as it may hold a hidden case.
    fn not_graded(&self, obstacle: &GradeError) -> String {
        let reason = match obstacle {
            GradeError::Course(problem) => {
                format!("the course has a fault in {}", paths::shown(&problem.file))
            }
            other => words::obstacle(other),
        };
        format!("{}: {reason}", words::verdict(Verdict::Error))
    }

    fn annotation(&self, location: Location, severity: Severity, message: &str) -> Annotation {
        let message = self.in_one_line(message);
        Annotation { location, severity, origin: Origin::Grading, message, detail: String::new() }
    }

    fn in_one_line(&self, text: &str) -> String {
        let text = stack(self.with_file(text).lines().map(|line| line.trim().to_owned()), " ");
        clip(&plain_line(&text), 2 * MESSAGE_WIDTH)
    }
}
