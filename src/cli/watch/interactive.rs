//! A watch in a terminal: what is on the screen, and how saves and keys change that.

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};

use super::pager::Pager;
use super::terminal::Terminal;
use crate::cli::output;
use crate::report::learner::screen::{Notice, Page, Part, Screen};
use crate::report::{Options, WIDTH};
use crate::watch::{Board, Input, News, Watch};
use crate::workspace::{Exercise, Hints, Standing};

enum Focus {
    /// Too little is graded to tell where the learner left off.
    Undecided,
    On(Exercise),
    Finished,
}

struct View {
    focus: Focus,
    /// While the list is open.
    selected: Option<Exercise>,
    notice: Option<Notice>,
    hints: Hints,
    pager: Pager,
}

/// Returns the signal that ended it, if one did.
pub fn run(watch: &mut Watch, first: Option<&str>, options: &Options) -> anyhow::Result<Option<i32>> {
    let mut terminal = Terminal::take(watch.inputs())?;
    let hints = Hints::read(&watch.board.course.root);
    let mut view =
        View { focus: Focus::Undecided, selected: None, notice: None, hints, pager: Pager::default() };
    let mut warm = None;
    loop {
        view.settle(&watch.board, first);
        if let Focus::On(current) = &view.focus
            && warm.as_ref() != Some(current)
            && !watch.is_warming()
            && !watch.is_grading(current)
        {
            watch.warm_up(warm.insert(current.clone()));
        }
        let (width, height) = Terminal::size();
        let page = view.page(watch, &Screen { board: &watch.board, options, width });
        terminal.draw(view.pager.rows(&page, width, height))?;
        match watch.wait()? {
            News::Input(Input::End { signal }) => return Ok(signal),
            News::Input(Input::Terminal(Event::Resize(..))) => terminal.forget(),
            News::Input(Input::Terminal(Event::Key(key))) if !key.is_release() => match command(key) {
                Some('c' | 'd') => break,
                Some('z') => terminal.suspend()?,
                Some('l') => terminal.forget(),
                Some(_) => {}
                None if matches!(key.code, KeyCode::Char('q' | 'Q')) => break,
                None => view.press(key.code, &watch.board),
            },
            News::Saved(exercise) => view.open(exercise),
            News::Graded(exercise) => view.conclude(exercise, &watch.board),
            _ => {}
        }
    }
    drop(terminal);
    output::print(&Screen { board: &watch.board, options, width: WIDTH }.farewell())?;
    Ok(None)
}

/// The letter that was pressed with Ctrl.
fn command(key: KeyEvent) -> Option<char> {
    key.code.as_char().filter(|_| key.modifiers.contains(KeyModifiers::CONTROL))
}

impl View {
    /// Finds a kata to show, at the start or when the course has changed.
    fn settle(&mut self, board: &Board, first: Option<&str>) {
        self.selected.take_if(|selected| !board.route.in_order.contains(selected));
        let first = match &self.focus {
            Focus::On(current) if board.route.in_order.contains(current) => return,
            Focus::Undecided => first,
            _ => None,
        };
        self.focus = match board.resume(first) {
            Some(next) if board.standing(next) == Standing::Unknown => Focus::Undecided,
            Some(next) => Focus::On(next.clone()),
            None => Focus::Finished,
        };
    }

    fn page(&self, watch: &Watch, screen: &Screen) -> Page {
        match (&self.selected, &self.focus) {
            (Some(selected), _) => screen.list(selected),
            (None, Focus::Undecided) => screen.waiting(),
            (None, Focus::Finished) => screen.finished(self.notice.as_ref()),
            (None, Focus::On(current)) => screen.kata(
                current,
                self.hints.shown(&current.kata),
                watch.is_grading(current),
                self.notice.as_ref(),
            ),
        }
    }

    fn open(&mut self, exercise: Exercise) {
        (self.focus, self.selected, self.notice) = (Focus::On(exercise), None, None);
        self.pager = Pager::default();
    }

    /// After a save has been graded.
    fn conclude(&mut self, saved: Exercise, board: &Board) {
        if !matches!(&self.focus, Focus::On(current) if *current == saved) || self.selected.is_some() {
            return;
        }
        self.pager = Pager::default();
        self.notice = match board.standing(&saved) {
            Standing::Passed => {
                self.focus = board.resume_after(&saved).cloned().map_or(Focus::Finished, Focus::On);
                Some(Notice::Passed(saved))
            }
            Standing::Untouched => Some(Notice::StillTheStarter),
            _ => None,
        };
    }

    fn press(&mut self, key: KeyCode, board: &Board) {
        // A pass stays in sight while the next task is read.
        self.notice.take_if(|notice| !matches!(notice, Notice::Passed(_)));
        let key = key.as_char().map_or(key, |letter| KeyCode::Char(letter.to_ascii_lowercase()));
        let distance = match key {
            KeyCode::Up | KeyCode::Char('k') => -1,
            KeyCode::Down | KeyCode::Char('j') => 1,
            KeyCode::PageUp | KeyCode::Char('b') => -self.pager.page_height(),
            KeyCode::PageDown | KeyCode::Char(' ') => self.pager.page_height(),
            KeyCode::Home => isize::MIN,
            KeyCode::End => isize::MAX,
            _ => 0,
        };
        match (self.selected.clone(), &self.focus, key) {
            (Some(selected), _, KeyCode::Enter) => self.open(selected),
            (Some(_), _, KeyCode::Char('l') | KeyCode::Esc) => {
                (self.selected, self.pager) = (None, Pager::default())
            }
            (Some(selected), _, _) => self.select(moved(&selected, distance, board)),
            (None, Focus::On(current), KeyCode::Char('l')) => self.select(Some(current.clone())),
            (None, _, KeyCode::Char('l')) => self.select(board.route.in_order.first().cloned()),
            (None, Focus::On(current), _) if distance == 0 => self.press_on(&current.clone(), key, board),
            (None, _, _) => self.pager.scroll(distance),
        }
    }

    fn press_on(&mut self, current: &Exercise, key: KeyCode, board: &Board) {
        let mut go = |to: Option<&Exercise>, otherwise| match to {
            Some(exercise) => self.open(exercise.clone()),
            None => self.notice = Some(otherwise),
        };
        match key {
            KeyCode::Char('n') => go(board.after(current), Notice::NothingElseToDo),
            KeyCode::Tab => {
                let is_twin = |other: &&Exercise| other.kata == current.kata && *other != current;
                go(board.route.in_order.iter().find(is_twin), Notice::OnlyOneLanguage);
            }
            KeyCode::Char('t') => self.pager.bring_into_view(Part::Task),
            KeyCode::Char('h') => self.reveal_hint(current, board),
            _ => {}
        }
    }

    fn reveal_hint(&mut self, current: &Exercise, board: &Board) {
        let track =
            board.entry(current).and_then(|entry| entry.kata.as_ref().ok()?.tracks.get(&current.language));
        let total = track.map_or(0, |track| track.hints.len());
        if self.hints.shown(&current.kata) >= total {
            self.notice = Some(Notice::NoMoreHints);
        }
        // If it cannot be stored, it is only forgotten when the watch ends.
        let _ = self.hints.reveal(&board.course.root, &current.kata, total);
        self.pager.bring_into_view(Part::LatestHint);
    }

    fn select(&mut self, exercise: Option<Exercise>) {
        if self.selected.is_none() {
            self.pager = Pager::default();
        }
        self.selected = exercise;
        self.pager.bring_into_view(Part::Selection);
    }
}

/// The kata so far up or down the list, in the same language if it has that.
fn moved(from: &Exercise, distance: isize, board: &Board) -> Option<Exercise> {
    let katas: Vec<_> = board.route.in_order.chunk_by(|a, b| a.kata == b.kata).collect();
    let place = katas.iter().position(|kata| kata.contains(from))?;
    let kata = katas[place.saturating_add_signed(distance).min(katas.len() - 1)];
    kata.iter().find(|exercise| exercise.language == from.language).or(kata.first()).cloned()
}
