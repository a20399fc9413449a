//! Writes specs anew for the learners' copy. They are rebuilt from data, so no comment survives.

use std::path::Path;

use toml::{Table, Value as Toml};

use super::document;
use crate::course::{Case, Check, Course, FileDiagnostic, KATA_FILE, Kata, Part, read_text};
use crate::language_id::Language;
use crate::value::Value;

/// The course's grader.toml, with the settings that `course` has now.
pub fn course_text(course: &Course, file: &Path) -> Result<String, FileDiagnostic> {
    let mut table: Table = document::parse(file, &read_text(file)?)?;
    let languages: Vec<_> = course.languages.iter().map(|language| language.id()).collect();
    table.insert("title".to_owned(), course.title.as_str().into());
    table.insert("languages".to_owned(), languages.into());
    if course.seed == 0 {
        table.remove("seed");
    }
    Ok(table_text(&table))
}

impl Kata {
    /// The kata with these checks, which no longer generate cases, and with a spec that says so.
    pub fn with_fixed_cases(&self, mut checks: Vec<Check>) -> Result<Kata, FileDiagnostic> {
        checks.iter_mut().for_each(|check| check.generate = None);
        let mut table: Table = document::parse(&self.folder.join(KATA_FILE), &self.spec)?;
        table.remove("check");
        let written_parts = table.remove("part");
        let is_called = |checks: &[Check], language: &Language| {
            checks.iter().any(|check| check.calls.contains_key(language))
        };
        let (mut parts, mut tables, mut first) = (Vec::new(), String::new(), 0);
        for (part, written) in
            self.parts.iter().zip(written_parts.iter().filter_map(Toml::as_array).flatten())
        {
            let is_own =
                |check: &&Check| self.checks[part.checks.clone()].iter().any(|own| own.name == check.name);
            let own = first..first + checks.iter().filter(is_own).count();
            if !own.is_empty() {
                first = own.end;
                tables += &part_text(part, written, &checks[own.clone()]);
                let mut tracks = part.tracks.clone();
                tracks.retain(|language, _| is_called(&checks[own.clone()], language));
                parts.push(Part { checks: own, tracks, ..part.clone() });
            }
        }
        let mut points = self.points;
        if !self.is_sheet {
            tables.extend(
                checks.iter().filter(|check| check.test.is_none()).map(|check| check_text("check", check)),
            );
        } else {
            table.remove("points");
            points = parts.iter().map(|part| part.points).sum();
        }
        let mut tracks = self.tracks.clone();
        tracks.retain(|language, _| is_called(&checks, language));
        if !self.is_sheet {
            parts.push(Part::whole(&self.id, points, &checks, &tracks));
        }
        Ok(Kata { checks, parts, points, tracks, spec: table_text(&table) + &tables, ..self.clone() })
    }
}

fn table_text(table: &Table) -> String {
    toml::to_string_pretty(table).expect("a table that was read from TOML can be written as TOML")
}

fn part_text(part: &Part, written: &Toml, checks: &[Check]) -> String {
    let keys = written
        .as_table()
        .into_iter()
        .flatten()
        .filter(|(key, _)| !["name", "check"].contains(&key.as_str()));
    let keys: String = keys.map(|(key, value)| format!("{key} = {value}\n")).collect();
    let checks: String = checks.iter().map(|check| check_text("part.check", check)).collect();
    format!("\n[[part]]\nname = {}\n{keys}{checks}", Toml::from(part.name.as_str()))
}

fn check_text(header: &str, check: &Check) -> String {
    let params = check.params.iter().map(|param| (param.name.clone(), param.kind.to_string().into()));
    let keys = [
        ("name", Some(check.name.as_str().into())),
        ("params", Some(Toml::Table(params.collect())).filter(|_| !check.params.is_empty())),
        ("returns", check.returns.as_ref().map(|kind| kind.to_string().into())),
        ("unordered", check.comparison.unordered.then_some(true.into())),
        ("tolerance", check.comparison.tolerance.map(Toml::Float)),
    ];
    let calls = check.calls.iter().map(|(language, call)| (language.id(), Some(call.as_str().into())));
    let line = |(key, value): (&str, Option<Toml>)| Some(format!("{key} = {}\n", value?));
    let keys: String = keys.into_iter().chain(calls).filter_map(line).collect();
    let cases: String = check.cases.iter().map(|case| format!("  {},\n", case_table(check, case))).collect();
    format!("\n[[{header}]]\n{keys}cases = [\n{cases}]\n")
}

pub fn case_table(check: &Check, case: &Case) -> Toml {
    let named = check.params.iter().zip(&case.input);
    let input = named.filter_map(|(param, value)| Some((param.name.clone(), value.to_toml()?))).collect();
    let mut results: Vec<_> = case.expected.iter().filter_map(Value::to_toml).collect();
    let keys = [
        ("name", case.name.as_deref().map(Toml::from)),
        ("input", Some(Toml::Table(input)).filter(|_| !case.input.is_empty())),
        ("stdin", case.stdin.as_deref().map(Toml::from)),
        ("args", Some(case.args.clone().into()).filter(|_| !case.args.is_empty())),
        if results.len() > 1 { ("any_of", Some(results.into())) } else { ("expected", results.pop()) },
        (
            "panics",
            case.panics.as_deref().map(|part| if part.is_empty() { true.into() } else { part.into() }),
        ),
        ("stdout", case.stdout.as_ref().and_then(|text| Toml::try_from(text).ok())),
        ("hidden", case.hidden.then_some(true.into())),
        ("generated", case.generated.then_some(true.into())),
    ];
    Toml::Table(keys.into_iter().filter_map(|(key, value)| Some((key.to_owned(), value?))).collect())
}
