//! A watch that prints one report after another. Each returns the signal that ended it, if one did.

use std::io::{self, Write};

use crate::grade::outcome::Report;
use crate::report::Options;
use crate::report::screen::watch::Screen;
use crate::watch::{Input, News, Watch};
use crate::workspace::{Exercise, Status};

#[derive(PartialEq, Eq)]
enum Stage {
    Surveying,
    WarmingUp,
    Reporting,
}

/// Reports on the whole course, for a program. `format` is told whether a fuller report will follow.
/// Unless a save comes sooner, the first report waits until the compilers are warm.
pub fn reports(
    watch: &mut Watch,
    first: Option<&str>,
    format: fn(&Report, bool) -> String,
) -> anyhow::Result<Option<i32>> {
    let (mut stage, mut was_pending) = (Stage::Surveying, false);
    loop {
        match (watch.wait()?, &stage) {
            (News::Input(Input::End { signal }), _) => return Ok(signal),
            (News::Surveyed, Stage::Surveying) => {
                warm_up_each_language(watch, first);
                stage = Stage::WarmingUp;
                continue;
            }
            (News::Early(_) | News::Graded(_) | News::Surveyed, Stage::Reporting)
            | (News::Warm | News::Saved(_) | News::Graded(_), Stage::WarmingUp) => {}
            // The last word on a result that a pending report has told.
            (News::Progress(_), Stage::Reporting) if was_pending && !watch.state.has_pending() => {}
            _ => continue,
        }
        was_pending = watch.state.has_pending();
        stage = Stage::Reporting;
        let mut out = io::stdout();
        out.write_all(format(&watch.state.report(), was_pending).as_bytes())?;
        out.flush()?;
    }
}

pub fn plain(watch: &mut Watch, first: Option<&str>, options: &Options) -> anyhow::Result<Option<i32>> {
    let mut stage = Stage::Surveying;
    loop {
        let news = watch.wait()?;
        let (state, mut out) = (&watch.state, anstream::stdout());
        let screen = Screen::endless(state, options);
        let next = match news {
            News::Input(Input::End { signal }) => return Ok(signal),
            News::Surveyed => {
                let current = state.resume(first.filter(|_| stage == Stage::Surveying));
                out.write_all(screen.survey(current).as_bytes())?;
                stage = Stage::Reporting;
                current
            }
            News::Early(saved) if stage == Stage::Reporting => {
                out.write_all(screen.early_verdict(&saved).as_bytes())?;
                None
            }
            News::Graded(saved) if stage == Stage::Reporting => {
                out.write_all(screen.answer(&saved).as_bytes())?;
                state.after(&saved).filter(|_| state.status(&saved) == Status::Passed)
            }
            _ => None,
        };
        if let Some(next) = next.cloned() {
            watch.warm_up(&next);
        }
    }
}

fn warm_up_each_language(watch: &mut Watch, first: Option<&str>) {
    let (state, all) = (&watch.state, &watch.state.route.by_recency);
    let current = state.resume(first).map(|exercise| &exercise.kata);
    let likeliest = |language| {
        let own = || all.iter().filter(move |exercise| exercise.language == language);
        own().find(|exercise| Some(&exercise.kata) == current).or(own().next()).cloned()
    };
    let chosen: Vec<Exercise> = state.languages.iter().copied().filter_map(likeliest).collect();
    chosen.iter().for_each(|exercise| watch.warm_up(exercise));
}
