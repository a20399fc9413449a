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
    /// Every right result; none if the check has no `returns`.
    pub expected: Vec<Value>,
    /// If the call must panic, a part of the message, which may be empty.
    #[serde(default)]
    pub panics: Option<String>,
    pub stdout: Option<Text>,
    pub hidden: bool,
    /// Made by `generate`, now or before the course was exported.
    pub generated: bool,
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
