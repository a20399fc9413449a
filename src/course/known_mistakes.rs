//! How a kata's mistakes behave. An exported course has this in place of their source.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::spec::{FORMAT, document};
use super::{FileDiagnostic, Kata, read_optional};
use crate::language_id::Language;

pub const FEEDBACK_FILE: &str = "feedback.toml";

/// For each check, by name, one word for each of its visible cases. The words are a released format.
pub type Behaviour = BTreeMap<String, String>;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct KnownMistake {
    pub name: String,
    pub language: Language,
    pub feedback: String,
    pub behaviour: Behaviour,
}

#[derive(Serialize, Deserialize)]
struct FeedbackFile {
    format: u32,
    mistake: Vec<KnownMistake>,
}

pub fn feedback_text(mistakes: Vec<KnownMistake>) -> String {
    toml::to_string(&FeedbackFile { format: FORMAT, mistake: mistakes })
        .expect("tables of strings are valid TOML")
}

impl Kata {
    pub fn exported_mistakes(&self) -> Result<Vec<KnownMistake>, FileDiagnostic> {
        let file = self.folder.join(FEEDBACK_FILE);
        let Some(text) = read_optional(&file)? else { return Ok(Vec::new()) };
        Ok(document::parse::<FeedbackFile>(&file, &text)?.mistake)
    }
}
