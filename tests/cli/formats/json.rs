//! The format for programs.

use serde_json::Value as Json;

use super::*;

/// Other than the names of params.
fn field_names(json: &Json) -> Vec<&str> {
    match json {
        Json::Array(items) => items.iter().flat_map(field_names).collect(),
        Json::Object(fields) => {
            let inner =
                fields.iter().filter(|(name, _)| *name != "input").flat_map(|(_, value)| field_names(value));
            fields.keys().map(String::as_str).chain(inner).collect()
        }
        _ => Vec::new(),
    }
}

#[test]
fn the_manual_names_every_field() {
    let course = every_verdict();
    course.write("solutions/untouched.rs", "fn other() {}").write("solutions/stray.rs", "");
    let report = check_as(&course, "json").json();
    let names = field_names(&report);
    assert!(
        ["cycle", "signatures", "severity", "panic"].iter().all(|name| names.contains(name)),
        "{names:?}"
    );
    for name in names {
        assert_has(include_str!("../../../docs/reports.md"), &format!("`{name}`"));
    }
}

#[test]
fn equal_gradings_give_equal_bytes() {
    let course = every_verdict();
    assert_eq!(course.check(&[]).exits(1).stdout, course.check(&["--no-cache"]).stdout);
}
