//! Labelled solutions from TOML files, graded together as one course.

use std::collections::BTreeMap;
use std::fs;

use serde::Deserialize;
use serde_json::Value as Json;

use crate::support::{Folder, TOTAL, repository, run};

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Sample {
    pub name: String,
    pub lang: String,
    pub code: String,
    /// The spec that it answers.
    #[serde(default = "total")]
    pub kata: String,
    /// The kata's support file.
    pub support: Option<String>,
    /// Its other files, by name.
    #[serde(default)]
    pub files: BTreeMap<String, String>,
    /// The learner's other files, by their names in the folder that is named like the root.
    #[serde(default)]
    pub modules: BTreeMap<String, String>,
    #[serde(default)]
    pub rules: Vec<String>,
    pub verdict: String,
    /// A second verdict that is as right, where the toolchain or the machine decides.
    pub or: Option<String>,
    /// The major version of GHC before which it is left out.
    pub since_ghc: Option<u32>,
    /// The same for rustc's minor version.
    pub since_rustc: Option<u32>,
    /// The id of the only note that it gets. Without one, a sample named `not-ID..` must not get that note.
    pub note: Option<String>,
    /// Where that note, or else a violation, points.
    pub line: Option<u64>,
    /// The verdict of each part of a sheet.
    pub parts: Option<Vec<String>>,
    /// Text that its result holds.
    #[serde(default)]
    pub mentions: Vec<String>,
    /// Text that its result must not hold.
    #[serde(default)]
    pub omits: Vec<String>,
}

fn total() -> String {
    TOTAL.to_owned()
}

/// One of the numbers in a compiler's version.
fn version_number(program: &str, place: usize) -> Option<u32> {
    let printed = std::process::Command::new(program).arg("--version").output().ok()?.stdout;
    String::from_utf8_lossy(&printed).split('.').nth(place)?.rsplit(' ').next()?.parse().ok()
}

/// Reads the files in `tests/<folder>` whose names start with `prefix`.
pub fn load(folder: &str, prefix: &str) -> Vec<Sample> {
    #[derive(Deserialize)]
    struct File {
        /// Specs, which samples refer to by name.
        #[serde(default)]
        kata: toml::Table,
        sample: Vec<Sample>,
    }
    let entries = fs::read_dir(repository().join("tests").join(folder)).unwrap().map(Result::unwrap);
    let chosen = entries.filter(|entry| entry.file_name().to_string_lossy().starts_with(prefix));
    let mut paths: Vec<_> = chosen.map(|entry| entry.path()).collect();
    paths.sort();
    let mut samples = Vec::new();
    for path in paths {
        let file: File = toml::from_str(&fs::read_to_string(path).unwrap()).unwrap();
        samples.extend(file.sample.into_iter().map(|sample| match file.kata.get(&sample.kata) {
            Some(spec) => Sample { kata: spec.as_str().unwrap().to_owned(), ..sample },
            None => sample,
        }));
    }
    let has = |since: Option<u32>, program, place| {
        since.is_none_or(|since| version_number(program, place).is_none_or(|found| found >= since))
    };
    samples.retain(|sample| has(sample.since_ghc, "ghc", 0) && has(sample.since_rustc, "rustc", 1));
    assert!(!samples.is_empty(), "no samples in tests/{folder}/{prefix}*");
    samples
}

/// Grades the samples in one run, and lists every one whose result is not as labelled.
#[track_caller]
pub fn assert_graded_as_labelled(samples: &[Sample], environment: &[(&str, &str)]) {
    assert_graded_in(&Folder::course(), samples, environment);
}

/// The same, in a course that the caller has prepared.
#[track_caller]
pub fn assert_graded_in(course: &Folder, samples: &[Sample], environment: &[(&str, &str)]) {
    for (index, Sample { kata, lang, support, files, modules, rules, code, .. }) in samples.iter().enumerate()
    {
        let extension = if lang == "rust" { "rs" } else { "hs" };
        let table = Some(format!("\n[{lang}]\n")).filter(|table| !kata.contains(table)).unwrap_or_default();
        course.write(&format!("katas/s{index}/kata.toml"), format!("{kata}{table}rules = {rules:?}\n"));
        if let Some(support) = support {
            course.write(&format!("katas/s{index}/support.{extension}"), support);
        }
        for (name, text) in files {
            course.write(&format!("katas/s{index}/{name}"), text);
        }
        for (name, text) in modules {
            course.write(&format!("solutions/s{index}/{name}"), text);
        }
        course.write(&format!("solutions/s{index}.{extension}"), code);
    }
    let mut command = course.command(&["check", "--format", "json", "--no-cache"]);
    let report = run(command.envs(environment.iter().copied())).json();
    let faults = samples.iter().enumerate().filter_map(|(index, sample)| {
        let mut results = report["results"].as_array().unwrap().iter();
        let result = results.find(|it| it["kata"] == format!("s{index}") && it["language"] == sample.lang);
        let (result, Sample { name, code, .. }) = (result.unwrap(), sample);
        sample.fault(result).map(|fault| format!("{name}: {fault}\n{code}\n{result}\n"))
    });
    let faults: Vec<_> = faults.collect();
    assert!(faults.is_empty(), "{} of {} samples:\n\n{}", faults.len(), samples.len(), faults.join("\n"));
}

impl Sample {
    fn fault(&self, result: &Json) -> Option<String> {
        let each = |list: &str, key: &str| -> Vec<Json> {
            result[list].as_array().unwrap().iter().map(|item| item[key].clone()).collect()
        };
        let notes = each("notes", "id");
        let lines = each(if self.note.is_some() { "notes" } else { "violations" }, "line");
        if !self.or.iter().chain([&self.verdict]).any(|verdict| result["verdict"] == *verdict) {
            Some(format!("the verdict is {}, not {}", result["verdict"], self.verdict))
        } else if let Some(parts) = self.parts.as_ref().filter(|parts| each("parts", "verdict") != **parts) {
            Some(format!("the parts are {:?}, not {parts:?}", each("parts", "verdict")))
        } else if let Some(id) =
            notes.iter().filter_map(Json::as_str).find(|id| self.name.starts_with(&format!("not-{id}-")))
        {
            Some(format!("it gets the note {id}"))
        } else if self.note.is_some() && notes != self.note.as_slice() {
            Some(format!("the notes are {notes:?}, not {:?}", self.note))
        } else if let Some(line) = self.line.filter(|line| !lines.contains(&Json::from(*line))) {
            Some(format!("the lines are {lines:?}, not {line}"))
        } else {
            let text = result.to_string();
            let lacking = self.mentions.iter().find(|wanted| !text.contains(*wanted));
            let leaked = self.omits.iter().find(|unwanted| text.contains(*unwanted));
            lacking.map(|it| format!("no {it:?}")).or(leaked.map(|it| format!("it gives away {it:?}")))
        }
    }
}
