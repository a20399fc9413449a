//! A dialogue as it looks at a terminal, and the place where a run parts from it.

use super::texts::{described, quoted};
use crate::course::{Dialogue, Text};
use crate::language::frontend;
use crate::language_id::Language;
use crate::report::failure::diff::Row;
use crate::report::text::style::{BAD, FAINT, paint};
use crate::report::text::{broken, clip, count, excerpt, fits, plain_line, prose, stack};

/// The lines that are shown before the parting, and in its turn.
const LINES_BEFORE: usize = 10;
const LINES_IN_THE_TURN: usize = 8;

/// A run that parts from its dialogue.
pub struct Parting<'a> {
    pub dialogue: &'a Dialogue,
    /// Before each read, and after the last.
    pub printed: &'a [String],
    pub turn: usize,
    pub language: Language,
}

/// What is printed, with each typed line in «marks».
pub fn transcript(printed: &[String], typed: &[String]) -> String {
    let mut screen = String::new();
    for (turn, text) in printed.iter().enumerate() {
        screen += text;
        if let Some(line) = typed.get(turn).filter(|_| turn + 1 < printed.len()) {
            screen += &format!("«{line}»\n");
        }
    }
    screen
}

/// A pattern stands as its description.
pub fn expected_transcript(dialogue: &Dialogue, language: Language, width: usize) -> String {
    let shown = |text: &Text| match text.example() {
        Some(example) => example.to_owned(),
        None => format!("({})", described(text, language, width)),
    };
    transcript(&Vec::from_iter(dialogue.printed.iter().map(shown)), &dialogue.typed)
}

impl Parting<'_> {
    fn expected(&self) -> Option<&Text> {
        self.dialogue.printed.get(self.turn).filter(|expected| !expected.matches(&self.printed[self.turn]))
    }

    fn has_ended(&self) -> bool {
        self.turn + 1 == self.printed.len()
    }

    /// When the two part.
    fn moment(&self, width: usize) -> String {
        let typed =
            |turn: usize| quoted(self.dialogue.typed.get(turn).map_or("", |line| line), self.language, width);
        match self.turn {
            turn if turn < self.dialogue.typed.len() => format!("before {} is typed", typed(turn)),
            0 => "at the start".to_owned(),
            turn => format!("after {} is typed", typed(turn - 1)),
        }
    }

    /// In one line, the most telling wording first.
    pub fn outcomes(&self, width: usize) -> Vec<String> {
        let moment = self.moment(width / 4);
        let Some(expected) = self.expected() else { return vec![format!("the program ends {moment}")] };
        let printed = match self.printed[self.turn].as_str() {
            "" => "nothing".to_owned(),
            text => quoted(text, self.language, width),
        };
        let telling =
            format!("{moment}: expected {}, saw {printed}", described(expected, self.language, width));
        fits(&telling, width)
            .then_some(telling)
            .into_iter()
            .chain([format!("the dialogue differs {moment}")])
            .collect()
    }

    pub fn rows(&self, width: usize) -> Vec<Row> {
        let event = match (self.has_ended(), self.turn < self.dialogue.typed.len()) {
            (false, _) => "here the program waits for input",
            (true, true) => "here the program ends, and has not read all its input",
            (true, false) => "here the program ends",
        };
        let mut rows =
            vec![("dialogue", stack([self.screen(width), paint(BAD, format!("^ {event}"))], "\n"))];
        match self.expected() {
            Some(expected) => {
                let expected =
                    format!("{} {}", described(expected, self.language, 2 * width), self.moment(width / 2));
                let printed = quoted(&self.printed[self.turn], self.language, 2 * width);
                rows.extend([
                    ("expected", broken(&expected, width)),
                    ("saw", paint(BAD, broken(&printed, width))),
                ]);
            }
            None => rows.push(("expected", "it to read another line".to_owned())),
        }
        if self.is_prompt_late() {
            let flush = frontend(self.language).flush_statement();
            let advice = format!(
                "The prompt appears only later. Print it before you read, and then flush it with `{flush}`: a terminal shows nothing until a line ends."
            );
            rows.push(("", paint(FAINT, prose(&advice, width))));
        }
        rows
    }

    /// Up to the end of the turn in which the two part.
    fn screen(&self, width: usize) -> String {
        let whole = transcript(&self.printed[..=self.turn], &self.dialogue.typed);
        let (before, turn) = whole.split_at(whole.len() - self.printed[self.turn].len());
        let lines: Vec<_> = before.lines().collect();
        let skipped = lines.len().saturating_sub(LINES_BEFORE);
        let fold = (skipped > 0).then(|| paint(FAINT, format!("… {}", count(skipped, "earlier line"))));
        let earlier = lines[skipped..].iter().map(|line| clip(&plain_line(line), width));
        let own = (!turn.is_empty()).then(|| excerpt(turn, LINES_IN_THE_TURN, width));
        fold.into_iter().chain(earlier).chain(own).collect::<Vec<_>>().join("\n")
    }

    /// Whether what is missing comes first after the read.
    fn is_prompt_late(&self) -> bool {
        let expected = self.expected().and_then(Text::example).unwrap_or_default();
        let missing = expected.strip_prefix(self.printed[self.turn].as_str()).unwrap_or_default().trim();
        !missing.is_empty() && self.printed[self.turn + 1..].concat().trim_start().starts_with(missing)
    }
}
