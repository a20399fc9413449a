//! One input to a check, and what must come of it.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::Text;
use crate::value::{Type, Value};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Param {
    pub name: String,
    pub kind: Type,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Case {
    pub name: Option<String>,
    /// In the order of the check's params.
    pub input: Vec<Value>,
    pub stdin: Option<String>,
    pub args: Vec<String>,
    /// Put in the case's folder before it runs, by path.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub files: BTreeMap<String, String>,
    /// Every right result; none if the check has no `returns`, or leaves them to `accepts`.
    pub expected: Vec<Value>,
    /// If the call must panic, a part of the message, which may be empty.
    #[serde(default)]
    pub panics: Option<String>,
    /// If the starter is a stub here, what it says when it panics. That is not the panic which is asked for.
    #[serde(skip)]
    pub stub: Option<String>,
    pub stdout: Option<Text>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub stderr: Option<Text>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub exit_code: Option<u8>,
    /// By path in the case's folder.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub expected_files: BTreeMap<String, Text>,
    /// In place of `stdin` and `stdout`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub dialogue: Option<Dialogue>,
    pub hidden: bool,
    /// Made by `generate`, now or before the course was exported.
    pub generated: bool,
}

/// What a program prints and what is typed to it, in turns.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Dialogue {
    /// What is printed before each typed line, and then what is printed after the last.
    pub printed: Vec<Text>,
    /// Without their line ends.
    pub typed: Vec<String>,
}

impl Case {
    /// Whether the call must end by returning, and not by a panic or a failing exit.
    pub fn must_return(&self) -> bool {
        self.panics.is_none() && self.exit_code.is_none_or(|code| code == 0)
    }

    /// Whether anything is expected of it besides a result or a panic.
    pub fn judges_effects(&self) -> bool {
        self.stdout.is_some()
            || self.stderr.is_some()
            || self.exit_code.is_some()
            || self.dialogue.is_some()
            || !self.expected_files.is_empty()
    }
}

/// Where a case came from. It is stored as the case's number, or 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(from = "usize", into = "usize")]
pub enum Origin {
    Generated,
    /// Counts the check's listed cases from 1.
    Listed(usize),
}

impl Origin {
    pub fn is_generated(self) -> bool {
        self == Origin::Generated
    }

    pub fn is_listed(self) -> bool {
        !self.is_generated()
    }

    pub fn number(self) -> Option<usize> {
        if let Origin::Listed(number) = self { Some(number) } else { None }
    }
}

impl From<usize> for Origin {
    fn from(number: usize) -> Origin {
        if number == 0 { Origin::Generated } else { Origin::Listed(number) }
    }
}

impl From<Origin> for usize {
    fn from(origin: Origin) -> usize {
        origin.number().unwrap_or(0)
    }
}
