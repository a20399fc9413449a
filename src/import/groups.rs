//! Finds the groups of tests that become a sheet's parts, or that a kata skips.

use indexmap::IndexMap;

use super::spec::Group;
use crate::course::test_suite::ListedTest;

/// The innermost groups that together hold every test. Empty if there are not two.
pub fn parts(tests: &[&ListedTest]) -> Vec<Group> {
    let mut groups = Vec::new();
    divide(tests, 0, &mut groups);
    let names: Vec<_> = groups.iter().map(|group| group.name.clone()).collect();
    for group in &mut groups {
        if names.iter().filter(|name| **name == group.name).count() > 1 || group.name == "examples" {
            group.name = group.prefix.trim_end_matches([':', '/']).to_owned() + " tests";
        }
    }
    // A part takes every test whose path holds its text, wherever that stands.
    let is_exact = |group: &Group| {
        tests.iter().all(|test| test.path.contains(&group.prefix) == test.path.starts_with(&group.prefix))
    };
    if groups.len() > 1 && groups.iter().all(is_exact) { groups } else { Vec::new() }
}

/// The tests share their first `depth` labels.
fn divide(tests: &[&ListedTest], depth: usize, groups: &mut Vec<Group>) {
    let has_loose_test = tests.iter().any(|test| test.labels.len() <= depth + 1);
    match tests.first() {
        Some(first) if has_loose_test && depth > 0 => {
            groups.push(Group {
                name: first.labels[depth - 1].trim().to_owned(),
                prefix: prefix(first, depth),
            });
        }
        _ if has_loose_test => {}
        _ => by_label(tests, depth).values().for_each(|inner| divide(inner, depth + 1, groups)),
    }
}

/// The fewest texts that name the unwanted tests, and no other.
pub fn skipping(all: &[ListedTest], is_unwanted: impl Fn(&ListedTest) -> bool) -> Vec<String> {
    let (unwanted, wanted): (Vec<_>, Vec<_>) = all.iter().partition(|test| is_unwanted(test));
    let mut texts = Vec::<String>::new();
    for test in unwanted {
        let mut candidates =
            (1..test.labels.len()).map(|depth| prefix(test, depth)).chain([test.path.clone()]);
        if !texts.iter().any(|text| test.path.contains(text)) {
            texts.extend(candidates.find(|text| !wanted.iter().any(|other| other.path.contains(text))));
        }
    }
    texts
}

fn by_label<'a>(tests: &[&'a ListedTest], depth: usize) -> IndexMap<&'a str, Vec<&'a ListedTest>> {
    let mut inner = IndexMap::<_, Vec<_>>::new();
    for test in tests {
        inner.entry(test.labels[depth].as_str()).or_default().push(*test);
    }
    inner
}

/// The path's first labels, with the mark after each.
fn prefix(test: &ListedTest, depth: usize) -> String {
    let length = |labels: &[String]| labels.iter().map(String::len).sum::<usize>();
    let mark = (test.path.len() - length(&test.labels)) / (test.labels.len() - 1);
    test.path[..length(&test.labels[..depth]) + depth * mark].to_owned()
}
