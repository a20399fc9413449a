//! What each key does in a watch.

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};

use super::line_editor::Typing;
use super::view::{Cover, Prompt, View};
use crate::explore::Question;
use crate::language_id::Language;
use crate::report::screen::watch::{Notice, Section};
use crate::watch::{CourseState, Watch};
use crate::workspace::{self, Exercise};

/// What a key asks of the terminal.
pub enum Request {
    Quit,
    Suspend,
    Redraw,
    Edit(Exercise),
}

impl View {
    pub fn take_in(&mut self, event: &Event, watch: &mut Watch) -> Option<Request> {
        let is_typing = matches!(self.prompt, Some(Prompt::Expression(_)));
        match event {
            Event::Resize(..) => return Some(Request::Redraw),
            // Pasted text is never read as keys.
            Event::Paste(text) if is_typing => self.line.paste(text),
            Event::Key(key) if !key.is_release() => match control_letter(key) {
                Some('z') => return Some(Request::Suspend),
                Some('l') => return Some(Request::Redraw),
                Some('c' | 'd') if !is_typing => return Some(Request::Quit),
                _ if let Some(prompt) = self.prompt.take() => self.reply(prompt, key, watch),
                Some(_) => {}
                None => return self.press(key.code, watch),
            },
            _ => {}
        }
        None
    }

    fn press(&mut self, key: KeyCode, watch: &mut Watch) -> Option<Request> {
        // A pass stays in sight while the next task is read.
        self.notice.take_if(|notice| !matches!(notice, Notice::Passed(_)));
        let key = key.as_char().map_or(key, |letter| KeyCode::Char(letter.to_ascii_lowercase()));
        let (distance, state) = (self.distance(key), &watch.state);
        match (&self.cover, key) {
            (_, KeyCode::Char('q')) => return Some(Request::Quit),
            (Some(Cover::List(selected)), KeyCode::Char('o')) => {
                return Some(Request::Edit(selected.clone()));
            }
            (Some(Cover::Exploring(exercise, _)), KeyCode::Char('o')) => {
                return Some(Request::Edit(exercise.clone()));
            }
            (_, KeyCode::Char('o')) => return self.current().cloned().map(Request::Edit),
            (Some(Cover::List(selected)), KeyCode::Enter) => self.open(selected.clone()),
            (Some(Cover::List(_)), KeyCode::Char('l')) | (Some(Cover::Help), KeyCode::Char('?')) => {
                self.cover_with(None)
            }
            (Some(_), KeyCode::Esc | KeyCode::Enter) => {
                watch.stop_exploring();
                self.cover_with(None);
            }
            (_, KeyCode::Char('?')) => self.cover_with(Some(Cover::Help)),
            (Some(Cover::List(selected)), _) => {
                let language = self.current().unwrap_or(selected).language;
                self.select(moved(selected, distance, language, state));
            }
            _ if distance != 0 => self.pager.scroll(distance),
            (_, KeyCode::Char('l')) => self.select(self.current().or(state.route.in_order.first()).cloned()),
            (_, KeyCode::Char(letter @ ('e' | 'x' | 'v'))) => self.look_into(letter, watch),
            _ => self.press_on_kata(key, state),
        }
        None
    }

    fn distance(&self, key: KeyCode) -> isize {
        match key {
            KeyCode::Up | KeyCode::Char('k') => -1,
            KeyCode::Down | KeyCode::Char('j') => 1,
            KeyCode::PageUp | KeyCode::Char('b') => -self.pager.page_height(),
            KeyCode::PageDown | KeyCode::Char(' ') => self.pager.page_height(),
            KeyCode::Home => isize::MIN,
            KeyCode::End => isize::MAX,
            _ => 0,
        }
    }

    /// Keeps the prompt open unless the key ends it.
    fn reply(&mut self, prompt: Prompt, key: &KeyEvent, watch: &mut Watch) {
        match prompt {
            Prompt::Reset(exercise) if matches!(key.code, KeyCode::Char('y' | 'Y')) => {
                self.reset(exercise, &watch.state);
            }
            Prompt::Reset(_) => {}
            Prompt::Expression(exercise) => match self.line.press(key) {
                Typing::GoesOn => self.prompt = Some(Prompt::Expression(exercise)),
                Typing::Entered(expression) => self.ask(exercise, Question::Try(expression), watch),
                Typing::Cancelled => {}
            },
        }
    }

    /// Just after a pass, the code to look into is the one that passed.
    fn look_into(&mut self, letter: char, watch: &mut Watch) {
        let (exercise, tried) = match (&self.cover, &self.notice) {
            (Some(Cover::Exploring(exercise, found)), _) => {
                (Some(exercise), found.as_ref().and_then(|found| found.question.expression()))
            }
            (_, Some(Notice::Passed(passed))) => (Some(passed), None),
            _ => (self.current(), None),
        };
        let Some(exercise) = exercise.cloned() else { return };
        match letter {
            'e' => {
                self.line.begin();
                self.prompt = Some(Prompt::Expression(exercise));
            }
            'x' => self.ask(exercise, Question::Trace(tried.map(str::to_owned)), watch),
            _ => self.ask(exercise, Question::Review, watch),
        }
    }

    fn ask(&mut self, exercise: Exercise, question: Question, watch: &mut Watch) {
        watch.explore(&exercise, question);
        self.cover_with(Some(Cover::Exploring(exercise, None)));
    }

    fn press_on_kata(&mut self, key: KeyCode, state: &CourseState) {
        let Some(current) = self.current().cloned() else { return };
        if self.cover.is_some() && matches!(key, KeyCode::Tab | KeyCode::Char('n' | 't' | 'h' | 'r')) {
            self.cover_with(None);
        }
        let has_just_passed = matches!(self.notice, Some(Notice::Passed(_)));
        let mut go = |to: Option<&Exercise>, otherwise| match to {
            Some(exercise) => self.open(exercise.clone()),
            None => self.notice = Some(otherwise),
        };
        match key {
            // The screen already names the next kata, so that is the one to go to.
            KeyCode::Char('n') | KeyCode::Enter if has_just_passed => self.open(current),
            KeyCode::Char('n') => go(state.after(&current), Notice::NothingElseToDo),
            KeyCode::Tab => {
                let is_twin = |other: &&Exercise| other.kata == current.kata && **other != current;
                go(state.route.in_order.iter().find(is_twin), Notice::OnlyOneLanguage);
            }
            KeyCode::Char('t') => self.pager.bring_into_view(Section::Task),
            KeyCode::Char('h') => self.reveal_hint(&current, state),
            KeyCode::Char('r') => self.prompt = Some(Prompt::Reset(current)),
            _ => {}
        }
    }

    fn reset(&mut self, exercise: Exercise, state: &CourseState) {
        let Some(Ok(kata)) = state.entry(&exercise).map(|entry| &entry.kata) else { return };
        let outcome = workspace::reset(&state.course, kata, exercise.language);
        self.notice = Some(Notice::Reset(exercise, outcome));
    }

    fn reveal_hint(&mut self, current: &Exercise, state: &CourseState) {
        let Some(stage) = state.stage(current) else { return };
        if self.hints.shown(&stage) >= stage.hints().len() {
            self.notice = Some(Notice::NoMoreHints);
        }
        // If it cannot be stored, it is only forgotten when the watch ends.
        let _ = self.hints.reveal(&state.course.root, &stage);
        self.pager.bring_into_view(Section::LatestHint);
    }

    fn select(&mut self, exercise: Option<Exercise>) {
        if !matches!(self.cover, Some(Cover::List(_))) {
            self.cover_with(None);
        }
        self.cover = exercise.map(Cover::List);
        self.pager.bring_into_view(Section::Selection);
    }
}

/// The letter that was pressed with Ctrl. On Windows, AltGr arrives as Ctrl with Alt.
pub fn control_letter(key: &KeyEvent) -> Option<char> {
    let is_command =
        key.modifiers.contains(KeyModifiers::CONTROL) && !key.modifiers.contains(KeyModifiers::ALT);
    key.code.as_char().filter(|_| is_command)
}

/// The kata so far up or down the list, in the language if it has that.
fn moved(from: &Exercise, distance: isize, language: Language, state: &CourseState) -> Option<Exercise> {
    let katas: Vec<_> = state.route.in_order.chunk_by(|a, b| a.kata == b.kata).collect();
    let place = katas.iter().position(|kata| kata.contains(from))?;
    let kata = katas[place.saturating_add_signed(distance).min(katas.len() - 1)];
    kata.iter().find(|exercise| exercise.language == language).or(kata.first()).cloned()
}
