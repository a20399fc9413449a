//! The `[limits]`, `[rust]` and `[haskell]` tables as they are written.
//!
//! Serde cannot refuse unknown keys in a flattened struct, so each table lists all of its own.

use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::Deserialize;

/// What a solution may use up.
#[derive(Default, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
#[schemars(rename = "Limits")]
pub struct RawLimits {
    /// CPU time for each case, in milliseconds. By default, 2000.
    #[schemars(range(min = 1))]
    pub time_ms: Option<u64>,
    /// Memory for each case, in megabytes. By default, 512.
    #[schemars(range(min = 1))]
    pub memory_mb: Option<u64>,
    /// What each case may print, in kilobytes. By default, 1024.
    #[schemars(range(min = 1))]
    pub output_kb: Option<u64>,
    /// The compiler's CPU time, in milliseconds. By default, 30000.
    #[schemars(range(min = 1))]
    pub build_time_ms: Option<u64>,
    /// The compiler's memory, in megabytes. By default, 2048.
    #[schemars(range(min = 1))]
    pub build_memory_mb: Option<u64>,
}

/// What holds for every kata in Rust.
#[derive(Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields, expecting = "a table")]
#[schemars(rename = "Rust")]
pub struct RawCourseRust {
    /// Rules in addition to the shared ones.
    pub rules: Vec<String>,
    /// Limits that replace the shared ones.
    pub limits: RawLimits,
    /// The edition that solutions are built in. By default, "2024".
    pub edition: Option<String>,
    /// Crates that solutions may use, in Cargo's syntax.
    #[schemars(with = "IndexMap<String, serde_json::Value>")]
    pub dependencies: IndexMap<String, toml::Value>,
}

/// What holds for every kata in Haskell.
#[derive(Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields, expecting = "a table")]
#[schemars(rename = "Haskell")]
pub struct RawCourseHaskell {
    /// Rules in addition to the shared ones.
    pub rules: Vec<String>,
    /// Limits that replace the shared ones.
    pub limits: RawLimits,
    /// The packages that solutions may use, besides those that ship with GHC.
    pub packages: Option<Vec<String>>,
}

/// What holds for this kata in Rust.
#[derive(Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields, expecting = "a table")]
#[schemars(rename = "Rust")]
pub struct RawKataRust {
    /// Rules in addition to the shared ones.
    pub rules: Vec<String>,
    /// Hints that follow the shared ones.
    pub hints: Vec<String>,
    /// Limits that replace the shared ones.
    pub limits: RawLimits,
    /// The edition that solutions are built in. By default, "2024".
    pub edition: Option<String>,
    /// Crates that solutions may use, in Cargo's syntax.
    #[schemars(with = "IndexMap<String, serde_json::Value>")]
    pub dependencies: IndexMap<String, toml::Value>,
    /// What the suite calls the solution's crate. By default, the kata's id.
    #[serde(rename = "crate")]
    pub crate_name: Option<String>,
    /// The path that the solution has in a larger crate, such as "week1::lists".
    pub module: Option<String>,
    /// The Cargo features that are on for the solution and its tests.
    pub features: Vec<String>,
}

/// What holds for this kata in Haskell.
#[derive(Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields, expecting = "a table")]
#[schemars(rename = "Haskell")]
pub struct RawKataHaskell {
    /// Rules in addition to the shared ones.
    pub rules: Vec<String>,
    /// Hints that follow the shared ones.
    pub hints: Vec<String>,
    /// Limits that replace the shared ones.
    pub limits: RawLimits,
    /// The packages that solutions may use, besides those that ship with GHC.
    pub packages: Option<Vec<String>>,
    /// Language extensions for every module, such as "LambdaCase".
    pub extensions: Vec<String>,
}

/// What holds for this part in one language.
#[derive(Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields, expecting = "a table")]
#[schemars(rename = "Track")]
pub struct RawTrack {
    /// Rules in addition to the shared ones.
    pub rules: Vec<String>,
    /// Hints that follow the shared ones.
    pub hints: Vec<String>,
    /// Limits that replace the shared ones.
    pub limits: RawLimits,
}
