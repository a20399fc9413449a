//! Takes over the terminal, and gives it back however the program ends.

use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::{panic, thread};

use anstream::{AutoStream, ColorChoice};
use crossterm::event::{DisableBracketedPaste, EnableBracketedPaste};
use crossterm::terminal::{self, Clear, ClearType, EnterAlternateScreen, LeaveAlternateScreen};
use crossterm::{cursor, event, execute, queue};

use crate::watch::{Input, Inputs};

/// For a terminal that does not say.
const USUAL_SIZE: (u16, u16) = (80, 24);

static IS_TAKEN: AtomicBool = AtomicBool::new(false);

pub struct Terminal {
    has_colour: bool,
    shown: Vec<String>,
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
        let terminal = Terminal {
            has_colour: AutoStream::choice(&io::stdout()) != ColorChoice::Never,
            shown: Vec::new(),
        };
        take_over()?;
        thread::spawn(move || {
            while event::read().is_ok_and(|event| inputs.send(Input::Terminal(event))) {}
            inputs.send(Input::End { signal: None });
        });
        Ok(terminal)
    }

    /// Columns and rows.
    pub fn size() -> (usize, usize) {
        let (columns, rows) =
            terminal::size().ok().filter(|size| size.0 > 0 && size.1 > 0).unwrap_or(USUAL_SIZE);
        (columns.into(), rows.into())
    }

    pub fn draw(&mut self, rows: Vec<String>) -> io::Result<()> {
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
        self.shown = rows;
        io::stdout().write_all(&frame).and_then(|()| io::stdout().flush())
    }

    /// Has the next frame drawn in full.
    pub fn forget(&mut self) {
        self.shown.clear();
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

pub fn stop_raw_mode() {
    let _ = terminal::disable_raw_mode();
}
