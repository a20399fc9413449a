//! Validates grader.toml, and the rules and limits that both files can hold.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::place::{Place, SpecError};
use super::raw::RawCourse;
use super::raw_track::RawLimits;
use super::{build, document};
use crate::course::{BuildSettings, Compilers, FileDiagnostic, Limits, read_text};
use crate::language_id::Language;
use crate::rules::{Rule, RuleError};

const HOUR_MS: u64 = 3_600_000;
const TERABYTE_MB: u64 = 1 << 20;
const GIGABYTE_KB: u64 = 1 << 20;

pub struct Settings {
    pub title: Option<String>,
    pub topics: Vec<String>,
    pub languages: Vec<Language>,
    pub seed: u64,
    pub partial_credit: bool,
    pub compilers: Compilers,
    pub(super) root: PathBuf,
    pub(super) build: BuildSettings,
    pub(super) defaults: BTreeMap<Language, Defaults>,
}

/// What every kata in one language starts from.
pub(super) struct Defaults {
    /// A shared rule that is impossible in the language is a problem only for katas in that language.
    pub rules: Result<Vec<Rule>, FileDiagnostic>,
    pub limits: Limits,
}

impl Settings {
    pub fn read(file: &Path) -> Result<Settings, FileDiagnostic> {
        Settings::parse(file, &read_text(file)?)
    }

    pub(in crate::course) fn parse(file: &Path, text: &str) -> Result<Settings, FileDiagnostic> {
        let raw: RawCourse = document::parse(file, text)?;
        let locate = |flaw: SpecError| flaw.locate(file, text);
        let top = Place::Top;
        let listed = raw.languages.as_deref().unwrap_or(&Language::ALL);
        let languages: Vec<_> =
            Language::ALL.into_iter().filter(|language| listed.contains(language)).collect();
        if languages.is_empty() {
            let help = "list \"rust\", \"haskell\" or both, or remove the key";
            return Err(locate(top.key("languages").flaw("the course has no languages", help)));
        }
        if Language::ALL.into_iter().any(|language| raw.compilers.of(language).is_empty()) {
            return Err(locate(top.key("compilers").flaw("a `min` is above its `max`", "swap the two")));
        }
        rules(&top, &raw.rules, None).map_err(locate)?;
        let shared_limits = limits(&top, &raw.limits, Limits::default()).map_err(locate)?;
        let mut defaults = BTreeMap::new();
        let tables = [(&raw.rust.rules, &raw.rust.limits), (&raw.haskell.rules, &raw.haskell.limits)];
        for (language, (own_rules, own_limits)) in Language::ALL.into_iter().zip(tables) {
            let table = top.key(language.id());
            let own = rules(&table, own_rules, Some(language)).map_err(locate)?;
            let rules =
                rules(&top, &raw.rules, Some(language)).map(|shared| [shared, own].concat()).map_err(locate);
            let limits = limits(&table, own_limits, shared_limits).map_err(locate)?;
            defaults.insert(language, Defaults { rules, limits });
        }
        let written = build::Written {
            optimise: raw.optimise,
            optimize: raw.optimize,
            edition: raw.rust.edition.as_deref(),
            dependencies: &raw.rust.dependencies,
            packages: raw.haskell.packages.as_deref(),
        };
        let build = build::settings(file, &written, &BuildSettings::USUAL).map_err(locate)?;
        let root = file.parent().unwrap_or(file).to_owned();
        let RawCourse { title, topics, seed, partial_credit, compilers, .. } = raw;
        Ok(Settings { title, topics, languages, seed, partial_credit, compilers, root, build, defaults })
    }
}

/// The `rules` of a table, all of which a solution in `language` must be able to keep.
pub(super) fn rules(
    table: &Place,
    texts: &[String],
    language: Option<Language>,
) -> Result<Vec<Rule>, SpecError> {
    let list = table.key("rules");
    let parse = |(index, text): (usize, &String)| {
        let place = list.index(index);
        let rule = parse_rule(text, language).map_err(|error| place.flaw(error.to_string(), error.help()))?;
        let Some(language) = language.filter(|language| rule.impossible_in(*language)) else {
            return Ok(rule);
        };
        let help = match Language::ALL.into_iter().find(|other| !rule.impossible_in(*other)) {
            Some(other) => format!("move it to the `rules` of the [{}] table", other.id()),
            None => "split it between the `rules` of the [rust] and [haskell] tables".to_owned(),
        };
        Err(place.flaw(format!("no {language} solution can keep the rule `{rule}`"), help))
    };
    texts.iter().enumerate().map(parse).collect()
}

/// `for` is a loop in Rust but a library function in Haskell, which a rule can name in backticks.
fn parse_rule(text: &str, language: Option<Language>) -> Result<Rule, RuleError> {
    match Rule::parse(text) {
        Err(RuleError::NotInLibrary { word, .. }) if word == "for" && language == Some(Language::Haskell) => {
            let quote = |piece: &str| match piece.trim_end_matches([' ', ',']) {
                "for" => piece.replace("for", "`for`"),
                _ => piece.to_owned(),
            };
            Rule::parse(&text.split_inclusive([' ', ',']).map(quote).collect::<String>())
        }
        parsed => parsed,
    }
}

/// `inherited`, with the `limits` of a table laid over it.
pub(super) fn limits(table: &Place, raw: &RawLimits, inherited: Limits) -> Result<Limits, SpecError> {
    let limit = |key: &str, given: Option<u64>, inherited: u64, most: u64| match given {
        None => Ok(inherited),
        Some(given) if (1..=most).contains(&given) => Ok(given),
        Some(given) => Err(table.key("limits").key(key).flaw(
            format!("`{key}` cannot be {given}"),
            format!("give a number from 1 to {most}, or remove the key to get {inherited}"),
        )),
    };
    Ok(Limits {
        time_ms: limit("time_ms", raw.time_ms, inherited.time_ms, HOUR_MS)?,
        memory_mb: limit("memory_mb", raw.memory_mb, inherited.memory_mb, TERABYTE_MB)?,
        output_kb: limit("output_kb", raw.output_kb, inherited.output_kb, GIGABYTE_KB)?,
        build_time_ms: limit("build_time_ms", raw.build_time_ms, inherited.build_time_ms, HOUR_MS)?,
        build_memory_mb: limit(
            "build_memory_mb",
            raw.build_memory_mb,
            inherited.build_memory_mb,
            TERABYTE_MB,
        )?,
    })
}
