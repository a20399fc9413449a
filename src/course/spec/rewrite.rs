//! Writes specs anew for the learners' copy. They are rebuilt from data, so no comment survives.

use std::collections::BTreeMap;
use std::path::Path;

use toml::{Table, Value as Toml};

use super::document;
use super::locate::is_written;
use crate::course::{Case, Check, Course, Dialogue, FileDiagnostic, KATA_FILE, Kata, Part, Text, read_text};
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
        let written_checks = self.written_checks(&table);
        let checks_text = |header: &str, checks: &[Check]| -> String {
            let text =
                |check: &Check| Some(check_text(header, check, written_checks.get(check.name.as_str())?));
            checks.iter().filter_map(text).collect()
        };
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
                tables += &(part_text(part, written) + &checks_text("part.check", &checks[own.clone()]));
                let mut tracks = part.tracks.clone();
                tracks.retain(|language, _| is_called(&checks[own.clone()], language));
                parts.push(Part { checks: own, tracks, ..part.clone() });
            }
        }
        let mut points = self.points;
        if !self.is_sheet {
            tables += &checks_text("check", &checks);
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

    /// Each check's table in the spec, by its name.
    fn written_checks(&self, spec: &Table) -> BTreeMap<&str, Table> {
        fn tables<'t>(owner: &'t Table, key: &str) -> impl Iterator<Item = &'t Table> + use<'t> {
            owner.get(key).and_then(Toml::as_array).into_iter().flatten().filter_map(Toml::as_table)
        }
        let written = tables(spec, "part").chain([spec]).flat_map(|owner| tables(owner, "check"));
        let names = self.checks.iter().filter(|check| is_written(check)).map(|check| check.name.as_str());
        names.zip(written.cloned()).collect()
    }
}

fn table_text(table: &Table) -> String {
    toml::to_string_pretty(table).expect("a table that was read from TOML can be written as TOML")
}

fn part_text(part: &Part, written: &Toml) -> String {
    let keys = written
        .as_table()
        .into_iter()
        .flatten()
        .filter(|(key, _)| !["name", "check"].contains(&key.as_str()));
    let keys: String = keys.map(|(key, value)| format!("{key} = {value}\n")).collect();
    format!("\n[[part]]\nname = {}\n{keys}", Toml::from(part.name.as_str()))
}

/// Its keys stay as they are written, but for its cases and the calls that it has lost.
fn check_text(header: &str, check: &Check, written: &Table) -> String {
    let mut table = Table::from_iter([("name".to_owned(), check.name.as_str().into())]);
    for (key, value) in written {
        let is_lost_call = Language::ALL.iter().any(|it| it.id() == key && !check.calls.contains_key(it));
        if !is_lost_call && !["name", "cases", "generate", "always"].contains(&key.as_str()) {
            table.insert(key.clone(), value.clone());
        }
    }
    // Growth is measured on inputs of these shapes.
    if let Some(Toml::Table(generate)) = written.get("generate").filter(|_| written.contains_key("growth")) {
        let mut generate = generate.clone();
        generate.insert("count".to_owned(), 0.into());
        table.insert("generate".to_owned(), generate.into());
    }
    let keys: String = table.iter().map(|(key, value)| format!("{key} = {value}\n")).collect();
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
        ("files", Toml::try_from(&case.files).ok().filter(|_| !case.files.is_empty())),
        if results.len() > 1 { ("any_of", Some(results.into())) } else { ("expected", results.pop()) },
        (
            "panics",
            case.panics.as_deref().map(|part| if part.is_empty() { true.into() } else { part.into() }),
        ),
        ("stdout", case.stdout.as_ref().and_then(text)),
        ("stderr", case.stderr.as_ref().and_then(text)),
        ("exit_code", case.exit_code.map(Toml::from)),
        (
            "expected_files",
            Toml::try_from(&case.expected_files).ok().filter(|_| !case.expected_files.is_empty()),
        ),
        ("dialogue", case.dialogue.as_ref().map(turns)),
        ("hidden", case.hidden.then_some(true.into())),
        ("generated", case.generated.then_some(true.into())),
    ];
    Toml::Table(keys.into_iter().filter_map(|(key, value)| Some((key.to_owned(), value?))).collect())
}

fn text(text: &Text) -> Option<Toml> {
    Toml::try_from(text).ok()
}

fn turns(dialogue: &Dialogue) -> Toml {
    let turn = |key: &str, value: Toml| Toml::Table(Table::from_iter([(key.to_owned(), value)]));
    let mut turns = Vec::new();
    for (index, printed) in dialogue.printed.iter().enumerate() {
        turns.extend(text(printed).map(|printed| turn("out", printed)));
        turns.extend(dialogue.typed.get(index).map(|line| turn("in", line.as_str().into())));
    }
    turns.into()
}
