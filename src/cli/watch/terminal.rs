//! Takes over the terminal, and gives it back however the program ends.

use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Sender};
use std::{panic, thread};

use anstream::{AutoStream, ColorChoice};
use crossterm::event::{DisableBracketedPaste, EnableBracketedPaste};
use crossterm::terminal::{self, Clear, ClearType, EnterAlternateScreen, LeaveAlternateScreen};
use crossterm::{cursor, event, execute, queue};

use crate::watch::{Input, Inputs};

/// For a terminal that does not say.
const USUAL_SIZE: (u16, u16) = (80, 24);

static IS_TAKEN: AtomicBool = AtomicBool::new(false);
static IS_LENT: AtomicBool = AtomicBool::new(false);

pub struct Terminal {
    has_colour: bool,
    shown: Vec<String>,
    /// Each lets one event be read, so that no key is taken from a program that has the terminal.
    permits: Sender<()>,
}

impl Terminal {
    pub fn take(inputs: Inputs) -> io::Result<Terminal> {
        let (usual_hook, owner) = (panic::take_hook(), thread::current().id());
        // A panic in a grading comes back as its result, and must not scribble on the screen.
        panic::set_hook(Box::new(move |panic| {
            if thread::current().id() == owner {
                give_back();
            }
            if !IS_TAKEN.load(Ordering::SeqCst) {
                usual_hook(panic);
            }
        }));
        let (permits, permitted) = mpsc::channel();
        let terminal = Terminal {
            has_colour: AutoStream::choice(&io::stdout()) != ColorChoice::Never,
            shown: Vec::new(),
            permits,
        };
        take_over()?;
        thread::spawn(move || {
            while event::read().is_ok_and(|event| inputs.send(Input::Terminal(event)))
                && permitted.recv().is_ok()
            {}
            inputs.send(Input::End { signal: None });
        });
        Ok(terminal)
    }

    /// Call this once the last event has been dealt with.
    pub fn read_on(&self) {
        // The reader is gone only if the terminal is.
        let _ = self.permits.send(());
    }

    /// Columns and rows.
    pub fn size() -> (usize, usize) {
        let (columns, rows) =
            terminal::size().ok().filter(|size| size.0 > 0 && size.1 > 0).unwrap_or(USUAL_SIZE);
        (columns.into(), rows.into())
    }

    /// The cursor's place is a column and a row, from 0.
    pub fn draw(&mut self, rows: Vec<String>, cursor: Option<(usize, usize)>) -> io::Result<()> {
        let mut frame = Vec::new();
        for (number, (index, row)) in (0..).zip(rows.iter().enumerate()) {
            if self.shown.get(index) != Some(row) {
                queue!(frame, cursor::MoveTo(0, number), Clear(ClearType::CurrentLine))?;
                match self.has_colour {
                    true => write!(frame, "{row}{}", anstyle::Reset)?,
                    false => write!(frame, "{}", anstream::adapter::strip_str(row))?,
                }
            }
        }
        match cursor {
            Some((column, row)) => queue!(frame, cursor::MoveTo(column as u16, row as u16), cursor::Show)?,
            None => queue!(frame, cursor::Hide)?,
        }
        self.shown = rows;
        io::stdout().write_all(&frame).and_then(|()| io::stdout().flush())
    }

    /// Has the next frame drawn in full.
    pub fn forget(&mut self) {
        self.shown.clear();
    }

    /// Lets another program use the terminal, in the time between an event and [`Terminal::read_on`].
    pub fn lend<T>(&mut self, borrower: impl FnOnce() -> T) -> io::Result<T> {
        IS_LENT.store(true, Ordering::SeqCst);
        give_back();
        let outcome = borrower();
        self.forget();
        let taken = take_over();
        IS_LENT.store(false, Ordering::SeqCst);
        taken.map(|()| outcome)
    }

    /// What Ctrl-Z does outside raw mode.
    pub fn suspend(&mut self) -> io::Result<()> {
        give_back();
        #[cfg(unix)]
        signal_hook::low_level::raise(signal_hook::consts::SIGTSTP)?;
        self.forget();
        take_over()
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        give_back();
    }
}

fn take_over() -> io::Result<()> {
    terminal::enable_raw_mode()?;
    IS_TAKEN.store(true, Ordering::SeqCst);
    // Code that is pasted here by mistake must not be read as keys.
    execute!(io::stdout(), EnterAlternateScreen, cursor::Hide, EnableBracketedPaste)
}

fn give_back() {
    if IS_TAKEN.swap(false, Ordering::SeqCst) {
        stop_raw_mode();
        // The terminal may be gone.
        let _ = execute!(io::stdout(), DisableBracketedPaste, cursor::Show, LeaveAlternateScreen);
    }
}

#[cfg(unix)]
pub fn is_lent() -> bool {
    IS_LENT.load(Ordering::SeqCst)
}

pub fn stop_raw_mode() {
    let _ = terminal::disable_raw_mode();
}
