//! grader.toml and kata.toml as they are written. The doc comments become the JSON Schemas' descriptions.

use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::Deserialize;

use super::growth::RawGrowth;
use super::raw_generate::RawGenerate;
use super::raw_program::{RawText, RawTurn};
use super::raw_track::{RawCourseHaskell, RawCourseRust, RawKataHaskell, RawKataRust, RawLimits, RawTrack};
use crate::course::Compilers;
use crate::language_id::Language;

/// The settings of a course.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
#[schemars(title = "grader.toml")]
pub struct RawCourse {
    /// The version of this file's format.
    #[schemars(range(min = 1, max = 1))]
    #[expect(dead_code, reason = "it is checked before the rest is parsed")]
    pub format: u32,
    /// The course's name. By default, that of its folder.
    pub title: Option<String>,
    /// Topic folders in teaching order. Others follow by name.
    #[serde(default)]
    pub topics: Vec<String>,
    /// The languages that are graded. By default, both.
    #[schemars(length(min = 1))]
    pub languages: Option<Vec<Language>>,
    /// Seeds generated cases.
    #[serde(default)]
    pub seed: u64,
    /// Rules for every kata, such as "no unsafe".
    #[serde(default)]
    pub rules: Vec<String>,
    /// Whether a failing solution earns the share of cases that it passes.
    #[serde(default)]
    pub partial_credit: bool,
    /// The versions of the compilers that the course accepts. By default, all that are supported.
    #[serde(default)]
    pub compilers: Compilers,
    /// Whether solutions are built with optimisation. Overflow checks stay on.
    pub optimise: Option<bool>,
    /// The same as `optimise`.
    pub optimize: Option<bool>,
    /// Limits for every kata.
    #[serde(default)]
    pub limits: RawLimits,
    /// Settings for Rust alone.
    #[serde(default)]
    pub rust: RawCourseRust,
    /// Settings for Haskell alone.
    #[serde(default)]
    pub haskell: RawCourseHaskell,
}

/// One exercise: what is called, with which inputs, and what must come back.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
#[schemars(title = "kata.toml")]
pub struct RawKata {
    /// The version of this file's format.
    #[schemars(range(min = 1, max = 1))]
    #[expect(dead_code, reason = "it is checked before the rest is parsed")]
    pub format: u32,
    /// The kata's name in prose. By default, its id.
    pub title: Option<String>,
    /// The kata's place within its topic. Katas without one come last.
    pub order: Option<i64>,
    /// What the kata is worth. By default, 1, or the sum of its parts' points.
    #[schemars(range(min = 0))]
    pub points: Option<f64>,
    /// False if making the starter compile is part of the task. By default, true.
    pub starter_compiles: Option<bool>,
    /// Leaves out the suite's tests whose path holds one of these texts.
    #[serde(default)]
    pub skip: Vec<String>,
    /// Rules for every language, such as "no recursion".
    #[serde(default)]
    pub rules: Vec<String>,
    /// Hints for every language, gentlest first.
    #[serde(default)]
    pub hints: Vec<String>,
    /// Whether solutions are built with optimisation. Overflow checks stay on.
    pub optimise: Option<bool>,
    /// The same as `optimise`.
    pub optimize: Option<bool>,
    /// Limits that replace the course's.
    #[serde(default)]
    pub limits: RawLimits,
    /// Settings for Rust alone.
    #[serde(default)]
    pub rust: RawKataRust,
    /// Settings for Haskell alone.
    #[serde(default)]
    pub haskell: RawKataHaskell,
    /// Types that the solution defines, such as Tree = "Leaf | Node(Tree, int, Tree)".
    #[serde(default)]
    pub types: IndexMap<String, String>,
    /// The calls and their cases.
    #[serde(default)]
    #[schemars(length(min = 1))]
    pub check: Vec<RawCheck>,
    /// The tasks of a sheet, in place of `check`.
    #[serde(default)]
    #[schemars(length(min = 1))]
    pub part: Vec<RawPart>,
}

/// One task of a sheet, with its own verdict and points.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
#[schemars(rename = "Part")]
pub struct RawPart {
    /// Unique in the kata. By default, `part 1`, `part 2` and so on.
    pub name: Option<String>,
    /// The part's name in prose.
    pub title: Option<String>,
    /// What the part is worth. By default, 1.
    #[schemars(range(min = 0))]
    pub points: Option<f64>,
    /// Takes the suite's tests whose path holds one of these texts.
    #[serde(default)]
    pub tests: Vec<String>,
    /// Rules for the code that this part's calls can reach.
    #[serde(default)]
    pub rules: Vec<String>,
    /// Hints for every language, gentlest first.
    #[serde(default)]
    pub hints: Vec<String>,
    /// Limits that replace the kata's.
    #[serde(default)]
    pub limits: RawLimits,
    /// Settings for Rust alone.
    #[serde(default)]
    pub rust: RawTrack,
    /// Settings for Haskell alone.
    #[serde(default)]
    pub haskell: RawTrack,
    /// The calls and their cases.
    #[serde(default)]
    #[schemars(length(min = 1))]
    pub check: Vec<RawCheck>,
}

/// An expression over named params, and the cases to run it on.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
#[schemars(rename = "Check")]
pub struct RawCheck {
    /// Unique in the kata, and shown with each failure.
    pub name: Option<String>,
    /// Each param's name and type, such as { xs = "list<int>" }.
    #[serde(default)]
    pub params: IndexMap<String, String>,
    /// The result's type. Without it, only what is printed is judged.
    pub returns: Option<String>,
    /// The call in Rust, such as "total(&xs)".
    pub rust: Option<String>,
    /// The call in Haskell, such as "total xs". It may be pure or in IO.
    pub haskell: Option<String>,
    /// A condition on the params that every generated input satisfies, such as { haskell = "n > 0" }.
    #[serde(default)]
    pub requires: RawCondition,
    /// Judges the params and `answer` where several answers are right: a bool, or a result with the reason.
    #[serde(default)]
    pub accepts: RawCondition,
    /// The string or list<string> param that is the standard input.
    pub stdin_from: Option<String>,
    /// Listed cases.
    #[serde(default)]
    pub cases: Vec<RawCase>,
    /// Further inputs, answered by the reference.
    pub generate: Option<RawGenerate>,
    /// How fast the work may grow, such as { of = "xs", at_most = "n log n" }.
    pub growth: Option<RawGrowth>,
    /// The answer for every generated input, and for each listed case that gives none.
    #[schemars(with = "Option<serde_json::Value>")]
    pub always: Option<toml::Value>,
    /// Whether the outermost list of the result may come in any order.
    #[serde(default)]
    pub unordered: bool,
    /// Floats match within this, absolutely or relative to the expected value.
    #[schemars(range(min = 0))]
    pub tolerance: Option<f64>,
}

/// An expression in either language or both. One language's serves both.
#[derive(Default, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table with the key `rust` or `haskell`")]
#[schemars(rename = "Condition")]
pub struct RawCondition {
    /// The expression in Rust.
    pub rust: Option<String>,
    /// The expression in Haskell.
    pub haskell: Option<String>,
}

/// One input, and what is right for it.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
#[schemars(rename = "Case")]
pub struct RawCase {
    /// Shown if the case fails.
    pub name: Option<String>,
    /// A value for each param.
    #[serde(default)]
    #[schemars(with = "IndexMap<String, serde_json::Value>")]
    pub input: IndexMap<String, toml::Value>,
    /// The right result.
    #[schemars(with = "Option<serde_json::Value>")]
    pub expected: Option<toml::Value>,
    /// Several right results, in place of `expected`.
    #[schemars(with = "Option<Vec<serde_json::Value>>", length(min = 1))]
    pub any_of: Option<Vec<toml::Value>>,
    /// That the call must panic or throw: true, or a part of the message.
    #[schemars(extend("type" = ["boolean", "string"]), with = "Option<serde_json::Value>")]
    pub panics: Option<toml::Value>,
    /// What the call reads from standard input.
    pub stdin: Option<String>,
    /// The command line's arguments.
    #[serde(default)]
    pub args: Vec<String>,
    /// Files that are put in the case's folder first, by path.
    #[serde(default)]
    pub files: IndexMap<String, String>,
    /// What the call must print.
    #[schemars(with = "Option<RawText>")]
    pub stdout: Option<toml::Value>,
    /// What the call must print on standard error.
    #[schemars(with = "Option<RawText>")]
    pub stderr: Option<toml::Value>,
    /// The code that the program must end with.
    #[schemars(range(min = 0, max = 255))]
    pub exit_code: Option<i64>,
    /// Files that must be in the case's folder afterwards, by path.
    #[serde(default)]
    #[schemars(with = "IndexMap<String, RawText>")]
    pub expected_files: IndexMap<String, toml::Value>,
    /// What is printed and typed in turns, in place of `stdin` and `stdout`.
    #[schemars(length(min = 1))]
    pub dialogue: Option<Vec<RawTurn>>,
    /// Whether the case is shown only with --reveal, and left out of exports.
    #[serde(default)]
    pub hidden: bool,
    /// Marks a generated case that `grader export` froze.
    #[serde(default)]
    pub generated: bool,
}
