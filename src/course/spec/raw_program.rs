//! What a case says about a program, as it is written.

use schemars::JsonSchema;
use serde::Deserialize;

/// A string, which must match exactly, or a table with one looser form.
#[derive(JsonSchema)]
#[schemars(untagged, deny_unknown_fields, rename = "Text")]
#[expect(dead_code, reason = "it only describes the forms, which are read from plain TOML")]
pub enum RawText {
    Exact(String),
    Words {
        /// The text, apart from white space.
        words: String,
    },
    Contains {
        /// Parts that the text must hold, in any order.
        #[schemars(length(min = 1))]
        contains: Vec<String>,
    },
    Regex {
        /// A regular expression for the whole text.
        regex: String,
    },
}

/// One turn of a dialogue: either `out` or `in`.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
#[schemars(rename = "Turn")]
pub struct RawTurn {
    /// All that is printed before the next read.
    #[schemars(with = "Option<RawText>")]
    pub out: Option<toml::Value>,
    /// A line that is typed, without its line end.
    #[serde(rename = "in")]
    pub typed: Option<String>,
}
