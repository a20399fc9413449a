//! Tests that the bundled course loads.

use std::path::Path;

use super::Course;

#[test]
fn the_bundled_course_loads_and_generates_within_its_shapes() {
    let course = Course::open(Some(Path::new(env!("CARGO_MANIFEST_DIR")))).unwrap();
    let problems: Vec<_> = course.entries.iter().filter_map(|entry| entry.kata.as_ref().err()).collect();
    assert!(problems.is_empty(), "{problems:#?}");
    assert!(course.katas().count() > 50);
    for check in course.katas().flat_map(|kata| &kata.checks) {
        let Some(generate) = &check.generate else { continue };
        let inputs = generate.inputs(&check.params, 0, &check.name);
        let possible = generate.count.min(generate.shape(&check.params).variety());
        assert!(inputs.len() * 2 > possible, "{} has only {} inputs", check.name, inputs.len());
    }
}
