//! One part of a class.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

/// Written `I/N`, where `I` counts from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Shard {
    pub index: u32,
    pub count: u32,
}

impl Shard {
    pub const WHOLE: Shard = Shard { index: 1, count: 1 };

    /// Goes by the name alone, so that a late submission moves nobody else. Stored runs rely on this split.
    pub fn of(learner: &str, count: u32) -> Shard {
        let [a, b, c, d, ..] = *blake3::hash(learner.as_bytes()).as_bytes();
        Shard { index: u32::from_le_bytes([a, b, c, d]) % count + 1, count }
    }

    pub fn holds(self, learner: &str) -> bool {
        Shard::of(learner, self.count) == self
    }
}

impl FromStr for Shard {
    type Err = String;

    fn from_str(text: &str) -> Result<Shard, String> {
        let numbers =
            text.split_once('/').and_then(|(index, count)| index.parse().ok().zip(count.parse().ok()));
        match numbers {
            Some((index, count)) if (1..=count).contains(&index) => Ok(Shard { index, count }),
            _ => Err("write I/N with I from 1 to N, such as 1/4".to_owned()),
        }
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.count)
    }
}

impl TryFrom<String> for Shard {
    type Error = String;

    fn try_from(text: String) -> Result<Shard, String> {
        text.parse()
    }
}

impl From<Shard> for String {
    fn from(shard: Shard) -> String {
        shard.to_string()
    }
}
