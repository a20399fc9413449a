//! Validates a kata.toml and applies the course's settings to it.

use std::collections::BTreeMap;
use std::path::Path;

use super::place::{Place, locate_all};
use super::raw::RawKata;
use super::settings::Settings;
use super::track::{self, Written};
use super::{build, document, part, test_suite, types};
use crate::course::test_suite::{Selection, TestSuite};
use crate::course::{BuildSettings, FileDiagnostic, KATA_FILE, Kata, Part, Track, read_text};
use crate::language_id::Language;

/// One slip in a param's type breaks every case, and the first few say enough.
const MOST_PROBLEMS: usize = 5;

/// The kata's `order` key, if it can be told, and the kata.
pub fn read_kata(
    id: &str,
    topic: Option<&str>,
    folder: &Path,
    settings: &Settings,
) -> (Option<i64>, Result<Kata, Vec<FileDiagnostic>>) {
    let file = folder.join(KATA_FILE);
    let parsed = read_text(&file).and_then(|text| Ok((document::parse::<RawKata>(&file, &text)?, text)));
    let (raw, spec) = match parsed {
        Ok(parsed) => parsed,
        Err(problem) => return (None, Err(vec![problem])),
    };
    let types = match types::validate(&raw.types) {
        Ok(types) => types,
        Err(flaw) => return (raw.order, Err(vec![flaw.locate(&file, &spec)])),
    };
    let suites = match TestSuite::read_all(id, folder, &raw.skip) {
        Ok(suites) => suites,
        Err(problem) => return (raw.order, Err(vec![problem])),
    };
    let mut flaws = Vec::from_iter(test_suite::validate_kata(&raw, &suites).err());
    let top = Place::Top;
    let every_check = || raw.check.iter().chain(raw.part.iter().flat_map(|part| &part.check));
    let mut graded = track::languages(&settings.languages, every_check());
    graded.extend(settings.languages.iter().filter(|language| suites.contains_key(language)));
    let shared = Written { rules: &raw.rules, hints: &raw.hints, limits: &raw.limits };
    let own = [
        Written { rules: &raw.rust.rules, hints: &raw.rust.hints, limits: &raw.rust.limits },
        Written { rules: &raw.haskell.rules, hints: &raw.haskell.hints, limits: &raw.haskell.limits },
    ];
    let inherited = |language| settings.defaults[&language].limits;
    let tracks = track::tracks(&top, shared, own, &graded, inherited)
        .map_err(|flaw| flaws.push(flaw))
        .unwrap_or_default();
    let written = build::Written {
        optimise: raw.optimise,
        optimize: raw.optimize,
        edition: raw.rust.edition.as_deref(),
        dependencies: &raw.rust.dependencies,
        packages: raw.haskell.packages.as_deref(),
    };
    let build = build::settings(&file, &written, &settings.build)
        .and_then(|build| build::with_own(build, &raw))
        .map_err(|flaw| flaws.push(flaw));
    let mut checks = Vec::new();
    let (points, parts) = if raw.part.is_empty() {
        if !raw.check.is_empty() || suites.is_empty() {
            part::add_checks(&top, id, None, &raw.check, &types, &mut checks, &mut flaws);
        }
        checks.extend((!suites.is_empty()).then(|| Selection::new(&suites, &[], 0).into_check(id)));
        (part::points(&top, raw.points).map_err(|flaw| flaws.push(flaw)).unwrap_or_default(), Vec::new())
    } else {
        part::sheet(&raw, &types, &suites, &tracks, &mut checks, &mut flaws)
    };
    if !flaws.is_empty() {
        flaws.truncate(MOST_PROBLEMS);
        return (raw.order, Err(locate_all(flaws, &file, &spec)));
    }
    let is_sheet = !raw.part.is_empty();
    let parts = if is_sheet { parts } else { vec![Part::whole(id, points, &checks, &tracks)] };
    let kata = with_course_rules(tracks, settings).map(|tracks| Kata {
        id: id.to_owned(),
        title: raw.title.filter(|title| !title.trim().is_empty()).unwrap_or_else(|| id.to_owned()),
        topic: topic.map(str::to_owned),
        folder: folder.to_owned(),
        course_root: settings.root.clone(),
        build: build.unwrap_or(BuildSettings::USUAL),
        points,
        tracks,
        checks,
        parts,
        is_sheet,
        starter_compiles: raw.starter_compiles.unwrap_or(true),
        spec,
    });
    (raw.order, kata.map_err(|problem| vec![problem]))
}

fn with_course_rules(
    mut tracks: BTreeMap<Language, Track>,
    settings: &Settings,
) -> Result<BTreeMap<Language, Track>, FileDiagnostic> {
    for (language, track) in &mut tracks {
        let all = [settings.defaults[language].rules.clone()?, std::mem::take(&mut track.rules)];
        for rule in all.into_iter().flatten() {
            if !track.rules.contains(&rule) {
                track.rules.push(rule);
            }
        }
    }
    Ok(tracks)
}
