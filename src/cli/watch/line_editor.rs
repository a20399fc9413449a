//! The line on which an expression is typed, with a shell's keys and a history.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use tui_input::{Input, InputRequest};

use super::keys::control_letter;

pub enum Typing {
    GoesOn,
    Entered(String),
    Cancelled,
}

#[derive(Default)]
pub struct LineEditor {
    input: Input,
    /// Oldest first.
    history: Vec<String>,
    /// How far back in the history the line is. At 0 it is the new line.
    steps_back: usize,
    /// The new line, while an old one is shown.
    draft: String,
}

impl LineEditor {
    pub fn begin(&mut self) {
        self.input.reset();
        self.steps_back = 0;
    }

    /// The text before the cursor, and after it.
    pub fn halves(&self) -> (&str, &str) {
        let text = self.input.value();
        text.split_at(text.char_indices().nth(self.input.cursor()).map_or(text.len(), |(offset, _)| offset))
    }

    pub fn paste(&mut self, text: &str) {
        let pasted: String = text.trim_end().chars().map(|c| if c.is_control() { ' ' } else { c }).collect();
        let (before, after) = self.halves();
        let cursor = self.input.cursor() + pasted.chars().count();
        self.input = Input::new(format!("{before}{pasted}{after}")).with_cursor(cursor);
    }

    pub fn press(&mut self, key: &KeyEvent) -> Typing {
        let is_blank = self.input.value().trim().is_empty();
        match (control_letter(key), key.code) {
            (Some('c'), _) | (_, KeyCode::Esc) => return Typing::Cancelled,
            (Some('d'), _) | (_, KeyCode::Enter) if is_blank => return Typing::Cancelled,
            (_, KeyCode::Enter) => {
                let line = self.input.value_and_reset();
                self.history.retain(|earlier| *earlier != line);
                self.history.push(line.clone());
                return Typing::Entered(line);
            }
            (Some('p'), _) | (_, KeyCode::Up) => self.recall(self.history.len().min(self.steps_back + 1)),
            (Some('n'), _) | (_, KeyCode::Down) => self.recall(self.steps_back.saturating_sub(1)),
            _ => _ = edit(key).map(|edit| self.input.handle(edit)),
        }
        Typing::GoesOn
    }

    fn recall(&mut self, steps_back: usize) {
        if self.steps_back == 0 {
            self.draft = self.input.value().to_owned();
        }
        self.steps_back = steps_back;
        let line = self.history.get(self.history.len() - steps_back).unwrap_or(&self.draft);
        self.input = Input::new(line.clone());
    }
}

fn edit(key: &KeyEvent) -> Option<InputRequest> {
    let is_by_word = key.modifiers.intersects(KeyModifiers::CONTROL | KeyModifiers::ALT);
    let is_alt = key.modifiers == KeyModifiers::ALT;
    Some(match (control_letter(key), key.code) {
        (_, KeyCode::Left) if is_by_word => InputRequest::GoToPrevWord,
        (_, KeyCode::Right) if is_by_word => InputRequest::GoToNextWord,
        (_, KeyCode::Backspace) if is_by_word => InputRequest::DeletePrevWord,
        (_, KeyCode::Char('b')) if is_alt => InputRequest::GoToPrevWord,
        (_, KeyCode::Char('f')) if is_alt => InputRequest::GoToNextWord,
        (Some('b'), _) | (_, KeyCode::Left) => InputRequest::GoToPrevChar,
        (Some('f'), _) | (_, KeyCode::Right) => InputRequest::GoToNextChar,
        (Some('a'), _) | (_, KeyCode::Home) => InputRequest::GoToStart,
        (Some('e'), _) | (_, KeyCode::End) => InputRequest::GoToEnd,
        (Some('h'), _) | (_, KeyCode::Backspace) => InputRequest::DeletePrevChar,
        (Some('d'), _) | (_, KeyCode::Delete) => InputRequest::DeleteNextChar,
        (Some('w'), _) => InputRequest::DeletePrevWord,
        (Some('u'), _) => InputRequest::DeleteLine,
        (Some('k'), _) => InputRequest::DeleteTillEnd,
        (Some('y'), _) => InputRequest::Yank,
        (None, KeyCode::Char(letter)) => InputRequest::InsertChar(letter),
        _ => return None,
    })
}
