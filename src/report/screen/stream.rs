//! What `grader watch` prints for a person when there is no terminal to draw on.

use super::watch::Screen;
use super::{ALL_DONE, MEASURING, task};
use crate::report::Options;
use crate::report::failure::problem::problem;
use crate::report::failure::words;
use crate::report::format::human;
use crate::report::text::style::{ADVICE, GOOD, STRONG, paint};
use crate::report::text::{WIDTH, paths, plain_line, prose, stack};
use crate::workspace::{Exercise, Status};

impl Screen<'_> {
    /// At the start, and after a change to the course.
    pub fn survey(&self, current: Option<&Exercise>) -> String {
        let report = self.state.report();
        let has_sound_spec = |id: &str| self.state.course.katas().any(|kata| kata.id == id);
        let verdicts = report.results.iter().filter(|result| result.started && has_sound_spec(&result.kata));
        let verdicts = stack(verdicts.map(|result| human::result(result, &report, self.options)), "");
        let broken = self.state.course.entries.iter().filter_map(|entry| entry.kata.as_ref().err()).flatten();
        let folder = paths::shown(&self.state.course.solutions_folder());
        self.with_progress([
            verdicts,
            stack(broken.map(problem), "\n"),
            self.troubles(),
            self.next_task(current),
            format!("Watching {folder}/ for saves. Ctrl-C stops."),
        ])
    }

    pub fn answer(&self, saved: &Exercise) -> String {
        let report = self.state.report_on(std::slice::from_ref(saved));
        let options = Options { named_katas: true, ..self.options.clone() };
        let verdict = stack(report.results.iter().map(|result| human::result(result, &report, &options)), "");
        let is_passed = self.state.status(saved) == Status::Passed;
        let next = is_passed.then(|| self.next_task(self.state.resume_after(saved)));
        self.with_progress([verdict, self.troubles(), next.unwrap_or_default()])
    }

    /// One line, while the grading goes on.
    pub fn early_verdict(&self, saved: &Exercise) -> String {
        let Some(result) = self.state.result(saved) else { return String::new() };
        let news = match self.state.is_being_measured(saved) {
            true => MEASURING.to_owned(),
            false => format!("{}. Looking for the cause…", words::outcome(result)),
        };
        format!("{} ({}): {news}\n", plain_line(&saved.kata), saved.language)
    }

    fn with_progress<const N: usize>(&self, blocks: [String; N]) -> String {
        let blocks = blocks.into_iter().map(|block| block.trim_end().to_owned());
        stack(blocks.chain([self.progress(|progress| progress.bars())]), "\n\n") + "\n\n"
    }

    fn next_task(&self, next: Option<&Exercise>) -> String {
        let Some(next) = next else { return paint(GOOD, ALL_DONE) };
        let Some(stage) = self.state.stage(next) else { return String::new() };
        let kata = stage.kata;
        let name = format!("Next: {} ({})", plain_line(&kata.id), next.language);
        let title = if kata.title == kata.id { String::new() } else { prose(&kata.title, WIDTH) };
        let blocks = [
            paint(
                STRONG,
                stack([name, title, prose(&task::part_title(&stage).unwrap_or_default(), WIDTH)], "\n"),
            ),
            task::briefly(&stage, WIDTH),
            task::rules(&stage, WIDTH),
            self.missing_toolchain(next).unwrap_or_default(),
            format!("Write your answer in {}", paint(ADVICE, paths::link(&self.state.path(next)))),
        ];
        stack(blocks, "\n\n")
    }
}
