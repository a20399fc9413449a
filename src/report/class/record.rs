//! One learner's results, as they are stored. These are released formats: add only fields that have a default.

use serde::{Deserialize, Serialize};

use super::Attempt;
use crate::language_id::Language;
use crate::report::text::plain_line;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Record {
    pub learner: String,
    /// One for each kata and language that was started.
    pub attempts: Vec<Attempt>,
    /// The katas whose answer may be in a file that could not be placed.
    #[serde(default)]
    pub unmatched: Vec<String>,
    pub ungraded: Vec<Ungraded>,
    /// How many further files were not graded.
    pub unlisted: usize,
    /// Nothing that they handed in is, or could hold, a source file of theirs.
    #[serde(default)]
    pub has_no_source: bool,
}

/// A file that was handed in and not graded.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Ungraded {
    pub file: String,
    pub reason: Reason,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Reason {
    /// With advice, if it looks like a misnamed answer.
    NoKata(Option<String>),
    /// Its kata is not set in this language.
    OtherLanguage(Language),
    /// A file in `solutions/` answers the same kata.
    Outranked,
    /// It does not lead to a file of the submission.
    Link,
    /// A folder, which may hold answers, and the system's reason.
    Unreadable(String),
    /// An archive or a file, and why.
    Unopened(String),
    /// Such as a PDF.
    NoSource,
    /// This other file is more plainly the answer.
    PassedOver(String),
    /// Another file is as likely to be the answer to this kata.
    Rival(String),
    /// It fits these equally well.
    SeveralKatas(Vec<String>),
    /// Its name or a definition suggests this kata, but it has little of what the kata's starter defines.
    Unlike(String),
}

/// How likely a file is to be a missing answer, from the likeliest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Relevance {
    Unread,
    Suspected,
    /// Source code in which nothing points to a kata.
    Unrelated,
    Irrelevant,
}

impl Record {
    /// The order in which results arrive leaves no trace.
    pub fn add(&mut self, attempt: Attempt) {
        self.attempts.push(attempt);
        self.attempts.sort_by(|a, b| (&a.kata, a.language).cmp(&(&b.kata, b.language)));
    }

    /// The files that leave a kata `unmatched`.
    pub(super) fn doubts(&self, kata: &str) -> impl Iterator<Item = &Ungraded> + Clone {
        let is_rival = move |each: &&Ungraded| matches!(&each.reason, Reason::Rival(own) if own == kata);
        let has_rivals = self.ungraded.iter().any(|each| is_rival(&each));
        let may_matter = move |each: &&Ungraded| {
            if has_rivals { is_rival(each) } else { each.reason.may_hide_an_answer() }
        };
        let has_suspects = self
            .ungraded
            .iter()
            .filter(may_matter)
            .any(|each| each.reason.relevance() < Relevance::Unrelated);
        let matters = move |each: &&Ungraded| !has_suspects || each.reason.relevance() < Relevance::Unrelated;
        self.ungraded.iter().filter(may_matter).filter(matters)
    }

    /// Earlier versions stored only the files.
    pub(super) fn has_no_source(&self) -> bool {
        self.has_no_source || self.ungraded.iter().any(|each| matches!(each.reason, Reason::NoSource))
    }
}

impl Reason {
    pub fn relevance(&self) -> Relevance {
        match self {
            Reason::Unreadable(_) | Reason::Unopened(_) => Relevance::Unread,
            Reason::NoKata(None) => Relevance::Unrelated,
            Reason::NoKata(Some(_))
            | Reason::OtherLanguage(_)
            | Reason::Rival(_)
            | Reason::SeveralKatas(_)
            | Reason::Unlike(_) => Relevance::Suspected,
            Reason::Outranked | Reason::Link | Reason::NoSource | Reason::PassedOver(_) => {
                Relevance::Irrelevant
            }
        }
    }

    /// Whether the file could hold the answer to any kata.
    pub fn may_hide_an_answer(&self) -> bool {
        self.relevance() != Relevance::Irrelevant && !matches!(self, Reason::Rival(_))
    }
}

impl Ungraded {
    pub(super) fn in_words(&self) -> String {
        let reason = match &self.reason {
            Reason::NoKata(None) => "matches no kata".to_owned(),
            Reason::NoKata(Some(advice)) => format!("matches no kata; {advice}"),
            Reason::OtherLanguage(language) => format!("this kata is not set in {language}"),
            Reason::Outranked => "the answer in solutions/ was graded instead".to_owned(),
            Reason::Link => "a link that does not lead to a file of the submission".to_owned(),
            Reason::Unreadable(cause) => format!("cannot be read: {cause}"),
            Reason::Unopened(cause) => format!("cannot be opened: {cause}"),
            Reason::NoSource => "not a source file".to_owned(),
            Reason::PassedOver(file) => format!("{file} was graded instead"),
            Reason::Rival(kata) => format!("more than one file answers `{kata}`"),
            Reason::SeveralKatas(katas) => format!("could be the answer to `{}`", katas.join("` or `")),
            Reason::Unlike(kata) => format!("defines too little of what `{kata}` asks for to be its answer"),
        };
        plain_line(&format!("{}: {reason}", self.file))
    }
}
