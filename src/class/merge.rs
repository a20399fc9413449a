//! Joins the shards of a class into what a single run would have stored.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use super::download::resolved;
use super::{Extras, Manifest, Shard, Store};
use crate::course::FileDiagnostic;
use crate::report::class::Person;

const MOST_NAMED: usize = 10;
const SAME_SUBMISSIONS: &str = "grade the shards again with the same submissions; they keep what is done";

struct Part<'a> {
    folder: &'a Path,
    store: Store,
    manifest: Manifest,
}

/// Writes nothing unless the shards make up one whole class. There must be at least one folder.
pub fn merge(folders: &[PathBuf], out: &Path, extras: &Extras) -> Result<(Store, Manifest), FileDiagnostic> {
    let mut parts = Vec::new();
    for folder in folders {
        if resolved(folder) == resolved(out) {
            return Err(FileDiagnostic::new(
                out,
                "this is both a shard and the result",
                "give --out a folder of its own",
            ));
        }
        let store = Store::for_reading(folder);
        parts.push(Part { folder, manifest: store.manifest()?, store });
    }
    parts.sort_by_key(|part| part.manifest.shard.index);
    check_shards(&parts)?;
    let learners = whole_class(&parts)?;
    let records = || parts.iter().flat_map(|part| part.store.records(&part.manifest));
    records().try_for_each(|record| record.map(drop))?;

    let strays: BTreeSet<_> = parts.iter().flat_map(|part| part.manifest.overview.strays.clone()).collect();
    let mut manifest = Manifest { shard: Shard::WHOLE, learners, ..parts[0].manifest.clone() };
    manifest.overview.strays = strays.into_iter().collect();
    manifest.overview.people = people(&parts)?;
    check_extras(&parts, extras)?;
    extras.add_to(&mut manifest, out)?;

    let store = Store::for_writing(out)?;
    records().try_for_each(|record| store.put_record(&record?))?;
    Ok((store, manifest))
}

/// A later upload can give a person another name, and so another shard.
fn people(parts: &[Part]) -> Result<BTreeMap<String, Person>, FileDiagnostic> {
    let (mut people, mut accounts) = (BTreeMap::new(), BTreeMap::new());
    for Part { folder, manifest, .. } in parts {
        for learner in manifest.graded() {
            let person = manifest.overview.person(learner);
            if let Some(twin) = accounts.insert(person.account.clone(), learner) {
                let message =
                    format!("`{learner}` and `{twin}` are one person: the shards saw different submissions");
                return Err(FileDiagnostic::new(folder, message, SAME_SUBMISSIONS));
            }
            people.insert(learner.to_owned(), person);
        }
    }
    Ok(people)
}

/// The shards must agree on whatever the command line does not replace.
fn check_extras(parts: &[Part], extras: &Extras) -> Result<(), FileDiagnostic> {
    let first = &parts[0].manifest;
    for Part { folder, manifest, .. } in parts {
        let differences = [
            ("--roster", extras.roster.is_none() && manifest.roster != first.roster),
            (
                "--adjust",
                extras.adjust.is_none() && manifest.overview.adjustments != first.overview.adjustments,
            ),
        ];
        if let Some((flag, _)) = differences.iter().find(|(_, differs)| *differs) {
            let message = format!("this shard and {} did not get the same {flag}", parts[0].folder.display());
            return Err(FileDiagnostic::new(
                folder,
                message,
                format!("give `grader merge` the {flag} that should count"),
            ));
        }
    }
    Ok(())
}

fn check_shards(parts: &[Part]) -> Result<(), FileDiagnostic> {
    let first = &parts[0];
    let count = first.manifest.shard.count;
    let mut seen = BTreeMap::new();
    for Part { folder, manifest, .. } in parts {
        let (shard, other) = (manifest.shard, first.folder.display());
        if manifest.course != first.manifest.course {
            let message = format!("this shard and {other} were graded with different courses or katas");
            return Err(FileDiagnostic::new(
                folder,
                message,
                "grade every shard with the same version of one course, and the same --kata",
            ));
        }
        if shard.count != count {
            let message = format!("this is shard {shard}, but {other} is shard {}", first.manifest.shard);
            return Err(FileDiagnostic::new(folder, message, "use the same N in every --shard I/N"));
        }
        if let Some(twin) = seen.insert(shard.index, folder) {
            let message = format!("shard {shard} is repeated: {} holds it too", twin.display());
            return Err(FileDiagnostic::new(folder, message, "name each shard once"));
        }
    }
    let missing = (1..=count).filter(|index| !seen.contains_key(index));
    let named: Vec<_> = missing.take(MOST_NAMED).map(|index| Shard { index, count }.to_string()).collect();
    if named.is_empty() {
        return Ok(());
    }
    let message = format!("{} of {count} shards missing: {}", count as usize - seen.len(), named.join(", "));
    Err(FileDiagnostic::new(
        first.folder,
        message,
        "grade what is missing, and name the --out folder of every shard",
    ))
}

/// A shard that ran before a late submission arrived does not have it, though the others know of it.
fn whole_class(parts: &[Part]) -> Result<Vec<String>, FileDiagnostic> {
    let graded: BTreeSet<_> = parts.iter().flat_map(|part| part.manifest.graded()).collect();
    let mut known = parts.iter().flat_map(|part| &part.manifest.learners);
    if let Some(learner) = known.find(|learner| !graded.contains(learner.as_str())) {
        let shard = Shard::of(learner, parts[0].manifest.shard.count);
        return Err(FileDiagnostic::new(
            parts[shard.index as usize - 1].folder,
            format!("`{learner}` is missing from shard {shard}: the shards saw different submissions"),
            SAME_SUBMISSIONS,
        ));
    }
    Ok(graded.into_iter().map(str::to_owned).collect())
}
