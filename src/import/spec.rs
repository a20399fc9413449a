//! Writes the kata.toml of an imported exercise.

use toml::Table;

use crate::course::spec::FORMAT;
use crate::language_id::Language;

/// The part that holds a sheet's checks.
const EXAMPLES_PART: &str = "examples";

#[derive(Clone)]
pub struct Spec {
    pub language: Language,
    pub title: String,
    pub hints: Vec<String>,
    pub starter_compiles: bool,
    pub optimise: bool,
    pub time_ms: Option<u32>,
    pub skip: Vec<String>,
    pub rules: Vec<String>,
    pub settings: Table,
    pub checks: Vec<Table>,
    /// Empty unless it is a sheet.
    pub groups: Vec<Group>,
}

#[derive(Clone)]
pub struct Group {
    pub name: String,
    /// What its tests' paths start with.
    pub prefix: String,
}

impl Spec {
    pub fn text(&self) -> String {
        let mut parts: Vec<Table> = Vec::new();
        for Group { name, prefix } in self.groups.iter().cloned() {
            parts.push(toml::toml! { name = name tests = [prefix] });
        }
        let is_sheet = !parts.is_empty();
        if is_sheet && !self.checks.is_empty() {
            let checks = self.checks.clone();
            parts.push(toml::toml! { name = EXAMPLES_PART check = checks });
        }
        let keys = [
            ("format", Some(FORMAT.into())),
            ("title", Some(self.title.as_str().into())),
            ("starter_compiles", (!self.starter_compiles).then_some(false.into())),
            ("optimise", self.optimise.then_some(true.into())),
            ("skip", list(&self.skip)),
            ("rules", list(&self.rules)),
            ("hints", list(&self.hints)),
            ("limits", self.time_ms.map(|time_ms| toml::toml! { time_ms = time_ms }.into())),
            (self.language.id(), Some(self.settings.clone().into())),
            ("check", list(&self.checks).filter(|_| !is_sheet)),
            ("part", list(&parts)),
        ];
        let table: Table =
            keys.into_iter().filter_map(|(key, value)| Some((key.to_owned(), value?))).collect();
        toml::to_string_pretty(&table).expect("a table can be written as TOML")
    }
}

fn list<T: Clone + Into<toml::Value>>(items: &[T]) -> Option<toml::Value> {
    (!items.is_empty()).then(|| items.to_vec().into())
}
