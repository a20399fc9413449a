//! Diagnoses equal code once: that of another learner, or one's own after an edit elsewhere in the file.

use crate::cache::{Cache, Key};
use crate::grade::FailedPart;
use crate::language::{Note, Symptoms};
use crate::source::Source;

/// Where the notes on one slice are kept. There, a note's line counts only the lines that hold code.
pub struct Memory<'a> {
    cache: &'a Cache,
    key: Key,
    /// For each file, the numbers of the lines that hold code.
    code_lines: Vec<Vec<usize>>,
}

impl<'a> Memory<'a> {
    /// Only for code that compiles, as the notes on other code name lines in their text.
    pub fn of(part: FailedPart<'a>, slice: &Source, symptoms: &Symptoms) -> Option<Memory<'a>> {
        let Symptoms::Built(runs) = symptoms else { return None };
        let key = part.grader.suite_key(part.kata_sources, part.job.language).ok()?.with("notes");
        let mut key = key.with(runs.passed.to_le_bytes()).with(runs.faults.len().to_le_bytes());
        for (index, ..) in part.job.calls() {
            key = key.with(index.to_le_bytes());
        }
        let mut code_lines = Vec::new();
        for (file, text) in slice.files() {
            let lines = (1..).zip(text.lines().map(str::trim_end)).filter(|(_, line)| !line.is_empty());
            let (numbers, code): (Vec<usize>, Vec<_>) = lines.unzip();
            key = key.with(slice.module(file).map_or("", |module| &module.name)).with(code.join("\n"));
            code_lines.push(numbers);
        }
        Some(Memory { cache: part.grader.cache(), key, code_lines })
    }

    pub fn recall(&self) -> Option<Vec<Note>> {
        let mut notes: Vec<Note> = self.cache.get(self.key)?;
        for note in &mut notes {
            note.line = note.line.and_then(|place| self.code_lines.get(note.file.0)?.get(place).copied());
        }
        Some(notes)
    }

    pub fn keep(&self, notes: &[Note]) {
        let mut notes = notes.to_vec();
        for note in &mut notes {
            note.line =
                note.line.and_then(|line| self.code_lines.get(note.file.0)?.binary_search(&line).ok());
        }
        self.cache.put(self.key, &notes);
    }
}
