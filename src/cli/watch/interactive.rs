//! A watch in a terminal: draws the view, and passes it each piece of news.

use super::editor;
use super::keys::Request;
use super::terminal::Terminal;
use super::view::View;
use crate::cli::output;
use crate::report::Options;
use crate::report::screen::watch::{Notice, Screen};
use crate::watch::{Input, News, Watch};

/// Returns the signal that ended it, if one did.
pub fn run(watch: &mut Watch, first: Option<&str>, options: &Options) -> anyhow::Result<Option<i32>> {
    let mut terminal = Terminal::take(watch.inputs())?;
    let (mut view, mut warm) = (View::new(&watch.state), None);
    loop {
        view.settle(&watch.state, first);
        if let Some(current) = view.current()
            && warm.as_ref() != Some(current)
            && !watch.is_warming()
            && !watch.is_grading(current)
        {
            watch.warm_up(warm.insert(current.clone()));
        }
        let (width, height) = Terminal::size();
        let page = view.page(watch, &Screen { state: &watch.state, options, width, height });
        let cursor = page.cursor.map(|column| (column, height.saturating_sub(2)));
        terminal.draw(view.pager.rows(&page, width, height), cursor)?;
        match watch.wait()? {
            News::Input(Input::End { signal }) => return Ok(signal),
            News::Input(Input::Terminal(event)) => {
                match view.take_in(&event, watch) {
                    None => {}
                    Some(Request::Quit) => break,
                    Some(Request::Suspend) => terminal.suspend()?,
                    Some(Request::Redraw) => terminal.forget(),
                    Some(Request::Edit(exercise)) => {
                        let opened = match editor::command(&watch.state, &exercise) {
                            Ok(command) => terminal.lend(|| editor::run(command))?,
                            Err(failure) => Err(failure),
                        };
                        view.notice = opened.err().map(Notice::NotOpened);
                    }
                }
                terminal.read_on();
            }
            News::Saved(exercise) => view.open(exercise),
            News::Graded(exercise) => view.conclude(exercise, &watch.state),
            News::Explored(exploration) => view.answer(exploration),
            _ => {}
        }
    }
    drop(terminal);
    output::print(&Screen::endless(&watch.state, options).farewell())?;
    Ok(None)
}
