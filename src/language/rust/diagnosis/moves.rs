//! A value that is used after its move. The note names a cure only if that cure compiles.

use crate::language::diagnosis::{Candidate, Proof, Symptoms, line_at, replace, surround};
use crate::language::names::first_quoted;

const MOVED: &str = "E0382";

pub fn candidates(source: &str, symptoms: &Symptoms) -> Vec<Candidate> {
    let Some(error) = symptoms.complaint().filter(|error| error.code.as_deref() == Some(MOVED)) else {
        return Vec::new();
    };
    let Some(name) = first_quoted(&error.summary) else { return Vec::new() };
    // In a loop, the move and the next use are one place.
    let elsewhere = error.complaint.related.iter().find(|(_, label)| label.contains("moved"));
    let place = elsewhere.map_or(&error.complaint.bytes, |(place, _)| place);
    let start = source
        .get(..place.end)
        .and_then(|before| before.rfind(name))
        .filter(|_| source[place.clone()] != *name);
    let moved = start.map_or(place.clone(), |start| start..start + name.len());
    let line = line_at(source, moved.start).to_string();
    let suspect = |key, cure| Candidate::new(key, error.line, &[name, &line, cure]);
    let mut found =
        vec![suspect("moved-value/lend", "&").tested_by(surround(moved.clone(), "&", ""), Proof::Compiles)];
    if let Some(at) = source.get(place.clone()).and_then(|call| call.find("into_iter")) {
        let method = place.start + at..place.start + at + "into_".len();
        found.push(suspect("moved-value/lend", ".iter()").tested_by([replace(method, "")], Proof::Compiles));
    }
    found.push(
        suspect("moved-value/copy", "").tested_by(surround(moved.clone(), "", ".clone()"), Proof::Compiles),
    );
    let is_looped_over = source.get(..moved.start).is_some_and(|before| before.ends_with(" in "));
    found.push(suspect(if is_looped_over { "moved-value/loop" } else { "moved-value" }, ""));
    found
}
